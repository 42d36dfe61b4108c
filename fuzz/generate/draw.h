// What every construction works with: the request, random numbers, and a guess at the subject's
// radix.
#ifndef QUOREM_FUZZ_GENERATE_DRAW_H
#define QUOREM_FUZZ_GENERATE_DRAW_H

#include "fuzz/generate/distributions.h"
#include "fuzz/generate/radix.h"

// A closer description of the case that is wanted.
typedef struct {
  qr_op op;
  const qr_contract *contract; // which prevails over the rest
  size_t bits;         // the most that qr_case_bits may be; at least 1, or 64 for polynomials
  size_t divisor_bits; // the same for an integer divisor; 1 <= divisor_bits <= bits
  bool fills;          // `bits` is all that the subject takes, so use all of it more often
  bool negative[QR_FIELD_ROLES]; // whether the operand of each role may be
  uint64_t modulus;              // 0 for any of up to `modulus_bits`
  unsigned modulus_bits;         // from 2 to 64
} qr_request;

// Primes of each bit length, found on first use. An entry depends on its indices alone.
enum { QR_PRIME_KINDS = 4, QR_PRIMES_PER_KIND = 8 };
typedef uint64_t qr_prime_table[65][QR_PRIME_KINDS][QR_PRIMES_PER_KIND];

// The prime factors of 2^k - 1 and 2^k + 1, likewise.
typedef n_factor_t *qr_factor_table[65][2];

// Scratch space for the generators.
typedef struct {
  uint64_t *digits;
  size_t digit_capacity;
  qr_prime_table primes;
  qr_factor_table factors;
} qr_generator;

// The state of drawing one case. Lengths are counted in places, as in radix.h.
typedef struct {
  qr_generator *generator;
  qr_random *random;
  const qr_request *request;
  unsigned base, width;
  bool odd_modulus; // the operation needs one
} qr_draw;

// Draws a radix of which the request holds `digits` digits, if there is a usual one.
void qr_draw_radix(qr_draw *d, unsigned digits);
unsigned qr_draw_binary_width(qr_random *random);

// Adds or subtracts a few, stopping at 0.
void qr_nudge(const qr_draw *d, mpz_t x);

// Draws a radix, and returns the places of a lone operand.
size_t qr_draw_lone_length(qr_draw *d);

// The lengths of a dividend and its divisor.
typedef struct {
  size_t whole, part;
} qr_lengths;

// 1 <= part <= whole <= most, often in an exact ratio or one off it. The whole is close to `most`.
qr_lengths qr_draw_lengths(qr_random *random, size_t most);

// The same in places, within the request, with top digits that are often full or nearly empty.
qr_lengths qr_draw_shape(const qr_draw *d);

// Shortens one top digit to match the other, so that normalising the divisor fills the dividend.
qr_lengths qr_align_shape(const qr_draw *d, qr_lengths shape);

// Fills in the operands of `c`, whose operation is set. Integers are left without signs.
typedef void qr_builder(qr_draw *d, qr_case *c);

// Requests that may fit a machine type, those below any threshold, and the rest.
enum { QR_TINY_BITS = 160, QR_SMALL_BITS = 2048 };

// A table of these ends with {0}.
typedef struct {
  const char *name;
  qr_builder *build;
  uint8_t weights[3]; // for tiny, small and larger requests
} qr_construction;

// Runs one construction of the table, and returns its name.
const char *qr_construct(qr_draw *d, qr_case *c, const qr_construction *table);

#endif
