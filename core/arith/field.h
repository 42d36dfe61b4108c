// The prime fields in which the transform works, and the kernels that do its arithmetic.
//
// Every prime is below 2^30, so that a residue may grow to 4p in 32 bits before it is reduced, and
// is 1 modulo 2^20, so that it has roots of unity of that order.
#ifndef QUOREM_CORE_ARITH_FIELD_H
#define QUOREM_CORE_ARITH_FIELD_H

#include "core/arith/word.h"
#include "core/arith/workspace.h"

enum {
  QR_PRIME_COUNT = QR_TABLE_COUNT,
  QR_ROOT_ORDER_LOG = 20,
  QR_LANES = 8,
  QR_MAX_LEAF = 8,
  QR_CHUNK = 256, // coefficients recombined at a time
};

// The product of the first k primes exceeds 2^(30k-1).
extern const uint32_t qr_primes[QR_PRIME_COUNT];

// A constant w < p with floor(2^32 w / p), which turns a product by w into three multiplications.
typedef struct {
  uint32_t value, quotient;
} qr_constant;

// Eight of them.
typedef struct {
  uint32_t value[QR_LANES], quotient[QR_LANES];
} qr_twiddle;

// For the forward transform, or with every root inverted for the inverse.
typedef struct {
  qr_constant unity[QR_ROOT_ORDER_LOG + 1]; // of order 2^i, each the square of the next
  qr_constant top[4];                       // w(0) to w(3), in the terms of kernels.inc
  qr_twiddle *tree;                         // lane l of tree[2^e + j] is w(2^e l + j)
} qr_roots;

typedef struct {
  uint32_t p;
  uint32_t p_inverse; // modulo 2^32
  qr_constant two_32;
  qr_constant prime_inverses[QR_PRIME_COUNT]; // of the primes before p
  qr_roots forward, inverse;
} qr_field;

// A transform has 8 * leaf * 2^levels coefficients.
typedef struct {
  size_t length;
  size_t leaf;     // 5 to 8
  unsigned levels; // at least 1
  bool wide;       // whether a coefficient may reach 2^30; if so it is loaded times 2^-32
} qr_shape;

// Arrays of residues are aligned to 32 bytes.
typedef struct {
  // Fills tree[2^e + 1, 2^(e+1)), and the quotients, from the values of tree[2^e].
  void (*fill_row)(const qr_field *field, const qr_roots *roots, unsigned e);

  // spectrum = the transform of b, times `scale`.
  void (*prepare)(const qr_field *field, const qr_shape *shape, uint32_t *spectrum,
                  qr_constant scale, const uint64_t *b, size_t bn);

  // product = a b modulo x^length - 1, as residues below 2p, times 8 * 2^levels * 2^-32.
  void (*multiply)(const qr_field *field, const qr_shape *shape, uint32_t *product,
                   uint32_t *scratch, const uint32_t *spectrum, const uint64_t *a, size_t an);

  // From residues[i * stride + c] modulo each prime p_i, the number that has them, for c < count:
  // parts[0][c] + p_0 p_1 (parts[1][c] + p_2 p_3 parts[2][c]). Parts with no prime are left alone.
  void (*recombine)(const qr_field *const *fields, unsigned primes, uint64_t parts[][QR_CHUNK],
                    const uint32_t *residues, size_t stride, size_t count);
} qr_kernels;

extern const qr_kernels qr_portable_kernels;

// The AVX2 kernels if this processor has them, or else the portable ones.
const qr_kernels *qr_fastest_kernels(void);

// The field of a prime, with roots for this many levels. It lasts until the next call for it.
const qr_field *qr_field_of(qr_workspace *ws, const qr_kernels *kernels, unsigned prime,
                            unsigned levels);

static inline uint32_t qr_field_mul(uint32_t p, uint32_t a, uint32_t b) {
  return (uint32_t)((uint64_t)a * b % p);
}

static inline qr_constant qr_constant_of(uint32_t p, uint32_t value) {
  return (qr_constant){value, (uint32_t)(((uint64_t)value << 32) / p)};
}

// The next address that is a multiple of 64, at most 7 words on.
static inline void *qr_aligned(uint64_t *words) { return words + (-(uintptr_t)words / 8) % 8; }

#endif
