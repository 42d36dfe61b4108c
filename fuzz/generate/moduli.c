#include "fuzz/generate/moduli.h"

#include <flint/ulong_extras.h>

#include "fuzz/generate/sets.h"

#define BIT(k) (UINT64_C(1) << (k))

static const uint64_t well_known[] = {
    // Contests.
    998244353, 1000000007, 1000000009, 167772161, 469762049, 754974721, 1004535809, 1224736769,
    924844033, 985661441, 1012924417, 104857601, 7340033, 786433, 1000003, 10007,
    // Lattices and codes.
    2, 3, 5, 7, 17, 101, 251, 256, 257, 929, 2048, 3329, 4591, 7681, 8192, 12289, 32003, 40961,
    65521, 65536, 65537, 8380417,
    // Proof systems.
    BIT(31) - 1, BIT(31) - BIT(27) + 1, BIT(31) - BIT(24) + 1, 3 * BIT(30) + 1, BIT(61) - 1,
    UINT64_MAX - BIT(32) + 2,
    // Words.
    BIT(32) - 5, BIT(32), BIT(32) + 15, 63 * BIT(44) + 1, 29 * BIT(57) + 1, BIT(62) - 57,
    BIT(63) - 25, BIT(63), UINT64_MAX - 58, UINT64_MAX, 1000000000, 1000000000000000003};

uint64_t qr_well_known_modulus(size_t index) { return well_known[index % QR_COUNT(well_known)]; }

typedef enum { FIRST_PRIMES, LAST_PRIMES, SCATTERED_PRIMES, TRANSFORM_PRIMES } prime_kind;

static uint64_t greatest_of(unsigned bits) { return UINT64_MAX >> (64 - bits); }

// The first prime among start, start + step, ..., which wrap round within their bit length.
static uint64_t search_prime(uint64_t start, uint64_t step, unsigned bits) {
  uint64_t candidate = start;
  do {
    if (n_is_prime(candidate))
      return candidate;
    candidate = ((candidate + step) & greatest_of(bits)) | BIT(bits - 1);
  } while (candidate != start);
  return 0;
}

static uint64_t prime_at(const qr_draw *d, unsigned bits, prime_kind kind, unsigned index) {
  uint64_t *entry = &d->generator->primes[bits][kind][index];
  if (*entry)
    return *entry;
  qr_random fixed = {bits * QR_PRIMES_PER_KIND + index};
  uint64_t start = qr_between(&fixed, BIT(bits - 1), greatest_of(bits));
  if (kind == FIRST_PRIMES || kind == LAST_PRIMES) {
    uint64_t step = kind == FIRST_PRIMES ? 1 : UINT64_MAX;
    start = kind == FIRST_PRIMES ? BIT(bits - 1) : greatest_of(bits);
    if (index > 0)
      start = ((prime_at(d, bits, kind, index - 1) + step) & greatest_of(bits)) | BIT(bits - 1);
    return *entry = search_prime(start, step, bits);
  }
  // Some transform primes have so few twos in p - 1 that a long product outgrows them.
  uint64_t twos =
      kind == TRANSFORM_PRIMES ? qr_between(&fixed, qr_least(bits - 1, 6), bits - 1) : 1;
  for (; !*entry; twos = qr_most(twos, 2) - 1)
    *entry = search_prime((start >> twos << twos) + 1, BIT(twos), bits);
  return *entry;
}

static uint64_t draw_prime(const qr_draw *d, unsigned bits, prime_kind kind) {
  uint64_t index = kind == FIRST_PRIMES || kind == LAST_PRIMES
                       ? qr_few(d->random) % QR_PRIMES_PER_KIND
                       : qr_random_below(d->random, QR_PRIMES_PER_KIND);
  return prime_at(d, bits, kind, (unsigned)index);
}

static unsigned draw_bits(const qr_draw *d) {
  static const uint8_t edges[] = {8,  9,  16, 17, 23, 24, 26, 27, 29, 30, 31, 31, 32, 32, 32, 33,
                                  33, 50, 51, 52, 53, 54, 60, 61, 62, 62, 63, 63, 64, 64, 64, 64};
  unsigned most = d->request->modulus_bits, bits = QR_PICK(d->random, edges);
  return bits <= most && qr_one_in(d->random, 2) ? bits : (unsigned)qr_between(d->random, 2, most);
}

// A prime power, or a product of small primes: rich in zero divisors.
static uint64_t draw_smooth(const qr_draw *d, unsigned bits) {
  static const uint8_t primes[] = {2, 2, 3, 3, 3, 5, 5, 7, 11, 13};
  bool mixed = qr_one_in(d->random, 2);
  uint64_t factor = QR_PICK(d->random, primes);
  if (bits >= 8 && qr_one_in(d->random, 4))
    factor = draw_prime(d, bits / 2, SCATTERED_PRIMES);
  uint64_t product = factor;
  for (;; product *= factor) {
    factor = mixed ? QR_PICK(d->random, primes) : factor;
    if (product > greatest_of(bits) / factor)
      return product;
  }
}

// Euclid's algorithm is at its longest on two of these.
static uint64_t greatest_fibonacci(unsigned bits) {
  uint64_t previous = 1, number = 2;
  while (previous <= greatest_of(bits) - number) {
    number += previous;
    previous = number - previous;
  }
  return number;
}

static bool suits(const qr_draw *d, uint64_t modulus) {
  const qr_contract *contract = d->request->contract;
  mpz_t n;
  return modulus >= 2 && (modulus % 2 || !d->odd_modulus) &&
         modulus <= greatest_of(d->request->modulus_bits) &&
         qr_set_contains(contract->sets[QR_MODULUS], mpz_roinit_n(n, &modulus, 1)) &&
         (!contract->prime || n_is_prime(modulus));
}

// No two primes below 2^64 are further apart.
enum { WIDEST_GAP = 1600 };

static uint64_t draw_listed(const qr_draw *d, uint64_t like) {
  QR_LOCAL(n);
  mpz_set_ui(n, like);
  (qr_one_in(d->random, 2) ? qr_move_into : qr_draw_member)(d, n,
                                                            d->request->contract->sets[QR_MODULUS]);
  return mpz_sgn(n) < 0 ? 2 : mpz_size(n) > 1 ? like : mpz_get_ui(n);
}

uint64_t qr_fit_modulus(const qr_draw *d, uint64_t modulus) {
  const qr_request *request = d->request;
  const qr_set *set = request->contract->sets[QR_MODULUS];
  if (suits(d, request->modulus))
    return request->modulus;
  if (modulus > greatest_of(request->modulus_bits))
    modulus = draw_prime(d, request->modulus_bits, LAST_PRIMES);
  for (size_t tries = set ? 4 * qr_least(set->count, 256) : 0; tries > 0 && !suits(d, modulus);
       tries--)
    modulus = draw_listed(d, modulus);
  for (uint64_t distance = 0; distance < WIDEST_GAP; distance++) {
    if (suits(d, modulus + distance))
      return modulus + distance;
    if (suits(d, modulus - distance))
      return modulus - distance;
  }
  return 3; // the contract has none, and will refuse the case
}

static uint64_t draw_any(const qr_draw *d) {
  qr_random *random = d->random;
  unsigned bits = draw_bits(d);
  if (d->request->contract->sets[QR_MODULUS] && qr_one_in(random, 4))
    return draw_listed(d, 2);
  switch (qr_random_below(random, 22)) {
  case 0:
    return 2;
  case 1:
    return qr_between(random, 2, 16);
  case 2:
    return draw_prime(d, (unsigned)qr_between(random, 2, 6), SCATTERED_PRIMES);
  case 3:
  case 4:
    return well_known[0];
  case 5:
  case 6:
  case 7:
    return QR_PICK(random, well_known);
  case 8:
  case 9:
    return draw_prime(d, bits, FIRST_PRIMES);
  case 10:
  case 11:
  case 12:
    return draw_prime(d, bits, LAST_PRIMES);
  case 13:
    return draw_prime(d, bits, SCATTERED_PRIMES);
  case 14:
  case 15:
    return draw_prime(d, bits, TRANSFORM_PRIMES);
  case 16:
    return BIT(bits - 1) + qr_few(random);
  case 17:
    return qr_excess(greatest_of(bits), qr_few(random));
  case 18:
    return draw_smooth(d, bits);
  case 19:
    return well_known[1];
  case 20:
    return greatest_fibonacci(bits);
  default:
    return qr_between(random, BIT(bits - 1), greatest_of(bits));
  }
}

uint64_t qr_draw_modulus(const qr_draw *d) { return qr_fit_modulus(d, draw_any(d)); }

uint64_t qr_overflowing_modulus(const qr_draw *d, size_t terms) {
  // Words, mantissas, and the products of two or three transform primes of 30, 50 or 62 bits.
  static const uint8_t capacities[] = {31, 32, 32,  50,  52,  53,  53,  56, 58, 59,
                                       60, 62, 63,  64,  64,  64,  64,  85, 86, 88,
                                       89, 90, 100, 124, 127, 128, 128, 128};
  if (d->request->modulus || qr_one_in(d->random, 3))
    return qr_draw_modulus(d);
  QR_LOCAL(least);
  mpz_set_ui(least, qr_between(d->random, 64, 64 + qr_any_scale(d->random, 255)));
  mpz_mul_2exp(least, least, QR_PICK(d->random, capacities) - 6U);
  mpz_tdiv_q_ui(least, least, terms);
  mpz_sqrt(least, least);
  mpz_add_ui(least, least, 2);
  unsigned bits = (unsigned)qr_least(mpz_sizeinbase(least, 2), 64);
  if (bits == 64 || qr_one_in(d->random, 2)) // the worst for a bound that counts bits
    return qr_fit_modulus(d, draw_prime(d, bits, LAST_PRIMES));
  uint64_t modulus = mpz_get_ui(least);
  return qr_fit_modulus(d, terms >= 32 || qr_one_in(d->random, 8) ? n_nextprime(modulus - 1, 1)
                                                                  : modulus);
}
