#include "fuzz/ops/large_moduli.h"

#include "fuzz/generate/sets.h"
#include "oracle/case/text/parse.h"
#include "oracle/types/poly.h"
#include "oracle/types/value.h"

static const char *const well_known[] = {
    // Proof systems: the scalar fields of BN254, BLS12-381 and BLS12-377; Pallas; Starknet; a
    // field of 128 bits; and the base fields of BN254 and BLS12-381.
    "0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001",
    "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001",
    "0x12ab655e9a2ca55660b44d1e5c37b00159aa76fed00000010a11800000000001",
    "2^254+0x224698fc094cf91b992d30ed00000001", "2^251+17*2^192+1", "2^128-45*2^40+1",
    "0x30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47",
    ("0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf*2^192"
     "+0x6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab"),
    // The fields and orders of curves, and Poly1305.
    "2^255-19", "2^252+0x14def9dea2f79cd65812631a5cf5d3ed", "2^256-2^32-977",
    "2^256-0x14551231950b75fc4402da1732fc9bebf", "2^224-2^96+1", "2^256-2^224+2^192+2^96-1",
    "2^256-2^224+2^192-0x4319055258e8617b0c46353d039cdaaf", "2^384-2^128-2^96+2^32-1",
    "2^448-2^224-1", "2^521-1", "2^130-5",
    // Beside the ends of limbs.
    "2^64+13", "2^65-49", "2^89-1", "2^96-17", "2^127-1", "2^128-159", "2^128+51", "2^192-237",
    "2^192+133", "2^256-189", "2^256+297", "2^320-197", "2^512-569", "2^512+75", "2^768-825",
    "2^1024-105", "2^1024+643", "2^2048-1557", "2^3072-47", "2^4096-2549"};

mpz_srcptr qr_well_known_prime(size_t index) {
  static mpz_t primes[QR_COUNT(well_known)];
  if (index >= QR_COUNT(well_known))
    return NULL;
  if (mpz_sgn(primes[index]) == 0) {
    mpz_init(primes[index]);
    qr_parse_integer(primes[index], well_known[index], &(qr_buffer){0});
  }
  return primes[index];
}

bool qr_draw_well_known_prime(const qr_draw *d, mpz_t n, const qr_set *set, size_t bits) {
  mpz_srcptr fitting[QR_COUNT(well_known)];
  size_t count = 0;
  for (size_t i = 0; bits > 64 && i < QR_COUNT(well_known); i++) {
    fitting[count] = qr_well_known_prime(i);
    count += mpz_sizeinbase(fitting[count], 2) <= bits && qr_set_contains(set, fitting[count]);
  }
  if (count > 0)
    mpz_set(n, fitting[qr_random_below(d->random, count)]);
  return count > 0;
}

// The least prime of one of the set's intervals, or else its last member. Finding it takes far
// longer than a case, so the latest are kept.
static mpz_srcptr first_prime(const qr_set *set, size_t interval) {
  enum { KEPT = 16 };
  static struct {
    const qr_interval *interval;
    mpz_t prime;
  } kept[KEPT];
  static size_t count;
  const qr_interval *wanted = &set->intervals[interval];
  for (size_t i = 0; i < qr_least(count, KEPT); i++) {
    if (kept[i].interval == wanted)
      return kept[i].prime;
  }
  mpz_ptr prime = kept[count % KEPT].prime;
  (count < KEPT ? mpz_init_set : mpz_set)(prime, wanted->low);
  kept[count++ % KEPT].interval = wanted;
  if (mpz_sgn(prime) < 0)
    mpz_set_ui(prime, 2);
  while (mpz_cmp(prime, wanted->high) < 0 && !qr_is_prime(prime))
    mpz_add_ui(prime, prime, 1);
  return prime;
}

void qr_draw_modulus_in(const qr_draw *d, mpz_t n, const qr_set *set, size_t bits) {
  enum { QUICK_PRIME_BITS = 128, SLOW_PRIME_BITS = 1100 };
  bool must = d->request->contract->prime, prime = must || qr_one_in(d->random, 2);
  if (prime && !qr_one_in(d->random, 4) && qr_draw_well_known_prime(d, n, set, bits))
    return;
  qr_draw_member(d, n, set);
  mpz_abs(n, n);
  if (mpz_cmp_ui(n, 2) < 0)
    mpz_set_ui(n, 2);
  if (mpz_sizeinbase(n, 2) > bits)
    qr_keep_length(2, n, bits);
  if (d->odd_modulus)
    mpz_setbit(n, 0);
  qr_move_into(d, n, set);
  if (!prime || (set && mpz_cmp_ui(set->members, set->count) == 0))
    return; // a list's members are taken as they are
  if (mpz_sizeinbase(n, 2) <= 64 ||
      (mpz_sizeinbase(n, 2) <= QUICK_PRIME_BITS && qr_one_in(d->random, 8))) {
    while (mpz_cmp_ui(n, 2) > 0 && !qr_is_prime(n))
      mpz_sub_ui(n, n, 1);
    if (qr_set_contains(set, n))
      return;
  }
  if (!qr_draw_well_known_prime(d, n, set, bits) && set &&
      (must || qr_least_bits_in(set) <= SLOW_PRIME_BITS))
    mpz_set(n, first_prime(set, qr_random_below(d->random, set->count)));
}

static const qr_set *large_moduli(void) {
  static const qr_set *set;
  if (!set) {
    QR_LOCAL(low);
    QR_LOCAL(high);
    qr_set_power(2, low, 64);
    qr_set_power(2, high, QR_MAX_MODULUS_BITS);
    mpz_sub_ui(high, high, 1);
    set = qr_set_between(low, high);
  }
  return set;
}

bool qr_draw_large_modulus(const qr_draw *d, mpz_t n) {
  enum { PERIOD = 8, LEAST_LENGTH = 4 };
  const qr_request *request = d->request;
  const qr_set *set = request->contract->sets[QR_MODULUS];
  size_t bits = qr_least(request->bits / LEAST_LENGTH, request->contract->max_bits);
  if (request->contract->word_parameters || (set && qr_set_bits(set) <= 64))
    return false;
  if (!set)
    return !request->modulus && qr_one_in(d->random, PERIOD) &&
           qr_draw_well_known_prime(d, n, NULL, bits / 64 * 64);
  const qr_set *large = qr_set_meet(set, large_moduli());
  bool has_words = qr_least_bits_in(set) <= 64;
  if (large->count == 0 || (has_words && qr_one_in(d->random, 2)))
    return false;
  qr_draw_modulus_in(d, n, large, qr_set_bits(large));
  return true;
}
