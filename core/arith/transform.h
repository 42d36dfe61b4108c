// Cyclic products of vectors of words, by number-theoretic transforms modulo up to six primes.
//
// The largest length is 2^23: the primes have roots of unity of order 2^20, and each root serves a
// leaf of at most 8 coefficients. A coefficient of a cyclic product is a sum of at most 2^23
// products of two words, so it is below 2^151. The six primes multiply to more than 2^179, so its
// residues determine it. Smaller words and shorter factors take only the primes that they need.
#ifndef QUOREM_CORE_ARITH_TRANSFORM_H
#define QUOREM_CORE_ARITH_TRANSFORM_H

#include "core/arith/field.h"

enum { QR_TRANSFORM_MAX = QR_MAX_LEAF << QR_ROOT_ORDER_LOG };

// One factor of several products, with its transform if one pays. It lies in the workspace, and
// refers to the words that it was made from.
typedef struct {
  const uint64_t *words;
  size_t length;
  qr_shape shape; // of length 0 if there is no transform
  unsigned primes;
  const qr_kernels *kernels;
  uint32_t *spectra;
} qr_factor;

// The least length of a transform that is at least n: one of 128, 192, 256, or 5 to 8 times a power
// of two beyond.
size_t qr_transform_length(size_t n);

// How many primes it takes to hold a sum of `terms` products of words up to `largest`.
unsigned qr_primes_needed(uint64_t largest, size_t terms);

// Plans products of b modulo x^length - 1 for some length >= n, where the schoolbook method would
// take `work` products of words. The workspace's method and the sizes decide on a transform.
qr_factor qr_factor_plan(const qr_workspace *ws, const uint64_t *b, size_t bn, size_t n,
                         unsigned primes, uint64_t largest, qr_wide work);

// Computes the planned transform, from the factor modulo x^length - 1.
void qr_factor_transform(qr_workspace *ws, qr_factor *factor, const uint64_t *b, size_t bn);

// Whether a product with a factor of `an` words should use the transform.
bool qr_factor_suits(const qr_workspace *ws, const qr_factor *factor, size_t an);

// A cyclic product, read a chunk at a time. Coefficient c of the chunk is
// parts[0][c] + weights[0] (parts[1][c] + weights[1] parts[2][c]), all five being below 2^60.
typedef struct {
  const qr_factor *factor;
  const qr_field *fields[QR_PRIME_COUNT];
  const uint32_t *residues;
  uint64_t weights[2];
  uint64_t parts[QR_PRIME_COUNT / 2][QR_CHUNK];
} qr_cyclic;

// For an <= length. Takes the residues from the workspace.
void qr_cyclic_multiply(qr_workspace *ws, qr_cyclic *product, const uint64_t *a, size_t an,
                        const qr_factor *factor);

// Reads the chunk that starts at `from`, and returns how many of its coefficients lie below `to`.
size_t qr_cyclic_read(qr_cyclic *product, size_t from, size_t to);

#endif
