// What every construction works with: the request, the dice, and a guess at the subject's radix.
#ifndef QUOREM_FUZZ_GENERATE_DRAFT_H
#define QUOREM_FUZZ_GENERATE_DRAFT_H

#include "fuzz/generate/chance.h"
#include "fuzz/generate/generate.h"

// A big integer that is cleared at the end of its block.
#define QR_LOCAL(name)                                                                             \
  mpz_t name __attribute__((cleanup(qr_clear_local)));                                             \
  mpz_init(name)

static inline void qr_clear_local(mpz_t *x) { mpz_clear(*x); }

// Primes of each bit length, found on first use. An entry depends on its indices alone.
enum { QR_PRIME_KINDS = 4, QR_PRIMES_PER_KIND = 8 };
typedef uint64_t qr_prime_table[65][QR_PRIME_KINDS][QR_PRIMES_PER_KIND];

struct qr_generator {
  uint64_t *digits;
  size_t digit_capacity;
  qr_prime_table primes;
};

// Lengths are counted in places: bits if the base is 2, decimal figures if it is 10.
// A digit is `width` places, so the radix is B = base^width.
typedef struct {
  qr_generator *generator;
  qr_random *random;
  const qr_request *request;
  unsigned base, width;
} qr_draft;

// Draws a radix of which the request holds `digits` digits, if there is a usual one.
void qr_draw_radix(qr_draft *d, unsigned digits);
unsigned qr_draw_binary_width(qr_random *random);

// The most places that always fit in `bits`.
size_t qr_places_in(const qr_draft *d, size_t bits);

// The length of x > 0.
size_t qr_places_of(const qr_draft *d, const mpz_t x);

// base^places, modulo 2^64.
uint64_t qr_word_power(const qr_draft *d, size_t places);

void qr_set_power(const qr_draft *d, mpz_t x, size_t places);
void qr_move_up(const qr_draft *d, mpz_t to, const mpz_t x, size_t places);
void qr_move_down(const qr_draft *d, mpz_t to, const mpz_t x, size_t places);

// Pads or cuts the low end of x, which has `has` places, so that it has `wanted`.
void qr_resize(const qr_draft *d, mpz_t to, const mpz_t x, size_t has, size_t wanted);

// Adds or subtracts a few, stopping at 0.
void qr_nudge(const qr_draft *d, mpz_t x);

// The lengths of a dividend and its divisor.
typedef struct {
  size_t whole, part;
} qr_lengths;

// 1 <= part <= whole <= most, often in an exact ratio or one off it. The whole is close to `most`.
qr_lengths qr_draw_lengths(qr_random *random, size_t most);

// The same in places, within the request, with top digits that are often full or nearly empty.
qr_lengths qr_draw_shape(const qr_draft *d);

// Shortens one top digit to match the other, so that normalising the divisor fills the dividend.
qr_lengths qr_align_shape(const qr_draft *d, qr_lengths shape);

// Fills in the operands of `c`, whose operation is set. Integers are left without signs.
typedef void qr_construction(qr_draft *d, qr_case *c);

#endif
