// Reductions modulo one prime, as cryptographic code has them. They give the remainder alone.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum {
  SECOND_CARRY_DROPPED = 1,
  SECOND_BORROW_DROPPED,
  NO_FINAL_SUBTRACTION,
  STRICT_SUBTRACTION,
  SHORT_CARRY,
  SHORT_BORROW,
  EXTRA_CARRY_LOST,
  SHORT_MULTIPLIER,
};

static bool serves(const qr_case *c, const char *prime, size_t dividend_bits) {
  mpz_t p;
  mpz_init_set_str(p, prime, 16);
  bool served = mpz_cmp(c->divisor.integer, p) == 0 && mpz_sgn(c->dividend.integer) >= 0 &&
                mpz_sizeinbase(c->dividend.integer, 2) <= dividend_bits;
  mpz_clear(p);
  return served;
}

static void subtract_once(const qr_divider *d, mpz_t r, const mpz_t p) {
  int order = mpz_cmp(r, p);
  if (d->slip != NO_FINAL_SUBTRACTION && order >= (d->slip == STRICT_SUBTRACTION))
    mpz_sub(r, r, p);
}

// Solinas's reduction on n words of 32 bits. `excess` is 2^(32 n) modulo p, in signed digits. The
// words are summed without carries; then the carry out of the top is folded back in, twice.
static qr_conduct reduce_words(const qr_divider *d, qr_answer *answer, const qr_case *c,
                               const int8_t *excess, size_t n) {
  uint32_t words[24] = {0};
  int64_t sums[24], carry = 0;
  mpz_export(words, NULL, -1, sizeof *words, 0, 0, c->dividend.integer);
  for (size_t i = 0; i < 2 * n; i++)
    sums[i] = words[i];
  for (size_t high = 2 * n; high-- > n;) {
    for (size_t i = 0; i < n; i++)
      sums[high - n + i] += excess[i] * sums[high];
  }
  for (int pass = 0; pass < 3; pass++) {
    int64_t top = carry;
    if (pass == 2 && d->slip == (top > 0 ? SECOND_CARRY_DROPPED : SECOND_BORROW_DROPPED))
      break;
    carry = 0;
    for (size_t i = 0; i < n; i++) {
      carry += sums[i] + excess[i] * top;
      sums[i] = words[i] = (uint32_t)carry;
      carry >>= 32;
    }
  }
  mpz_import(answer->result[1].integer, n, -1, sizeof *words, 0, 0, words);
  subtract_once(d, answer->result[1].integer, c->divisor.integer);
  return QR_ANSWERS;
}

#define P256 "ffffffff00000001000000000000000000000000ffffffffffffffffffffffff"
#define P384                                                                                       \
  "fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe"                               \
  "ffffffff0000000000000000ffffffff"
#define SECP256K1 "fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f"
#define P256_ORDER "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551"

static qr_conduct p256(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  static const int8_t excess[8] = {1, 0, 0, -1, 0, 0, -1, 1};
  return serves(c, P256, 512) ? reduce_words(d, answer, c, excess, 8) : QR_REFUSES;
}

static qr_conduct p384(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  static const int8_t excess[12] = {1, -1, 0, 1, 1};
  return serves(c, P384, 768) ? reduce_words(d, answer, c, excess, 12) : QR_REFUSES;
}

// The two halves are added, and then the carry out of that sum.
static qr_conduct p521(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  mpz_srcptr a = c->dividend.integer, p = c->divisor.integer;
  mpz_ptr high = answer->result[0].integer, r = answer->result[1].integer;
  if (mpz_popcount(p) != 521 || mpz_sizeinbase(p, 2) != 521 || mpz_sgn(a) < 0 ||
      mpz_sizeinbase(a, 2) > 1042)
    return QR_REFUSES;
  mpz_tdiv_q_2exp(high, a, 521);
  mpz_tdiv_r_2exp(r, a, 521);
  mpz_add(r, r, high);
  if (mpz_tstbit(r, 521)) {
    bool stops = d->slip == SHORT_CARRY && mpz_scan0(r, 0) >= 116;
    mpz_clrbit(r, 521);
    mpz_add_ui(r, r, 1);
    mpz_set_ui(high, stops);
    mpz_mul_2exp(high, high, 116);
    mpz_sub(r, r, high);
  }
  subtract_once(d, r, p);
  return QR_ANSWERS;
}

// Folds 512 bits by 2^256 = excess, on 64-bit limbs.
static void fold_limbs(const qr_divider *d, mpz_t r, const mpz_t a, uint64_t excess) {
  mp_limb_t limbs[8] = {0};
  mpz_export(limbs, NULL, -1, sizeof *limbs, 0, 0, a);
  qr_u128 folded = (qr_u128)mpn_addmul_1(limbs, limbs + 4, 4, excess) * excess;
  mp_limb_t addend[2] = {(mp_limb_t)folded, (mp_limb_t)(folded >> 64)};
  if (mpn_add(limbs, limbs, 4, addend, 2) && d->slip != SECOND_CARRY_DROPPED)
    mpn_add_1(limbs, limbs, d->slip == SHORT_CARRY ? 1 : 4, excess);
  mpz_import(r, 4, -1, sizeof *limbs, 0, 0, limbs);
}

static qr_conduct p25519(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  if (!serves(c, "7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed", 512))
    return QR_REFUSES;
  mpz_ptr r = answer->result[1].integer;
  fold_limbs(d, r, c->dividend.integer, 38);
  if (mpz_tstbit(r, 255))
    mpz_sub(r, r, c->divisor.integer);
  subtract_once(d, r, c->divisor.integer);
  return QR_ANSWERS;
}

static qr_conduct secp256k1(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  if (!serves(c, SECP256K1, 512))
    return QR_REFUSES;
  fold_limbs(d, answer->result[1].integer, c->dividend.integer, UINT64_C(0x1000003d1));
  subtract_once(d, answer->result[1].integer, c->divisor.integer);
  return QR_ANSWERS;
}

// 2^64 = 2^32 - 1 and 2^96 = -1.
static qr_conduct goldilocks(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  if (!serves(c, "ffffffff00000001", 128))
    return QR_REFUSES;
  uint64_t high = mpz_getlimbn(c->dividend.integer, 1), r;
  if (__builtin_sub_overflow(mpz_getlimbn(c->dividend.integer, 0), high >> 32, &r) &&
      d->slip != SECOND_BORROW_DROPPED)
    r -= UINT32_MAX;
  if (__builtin_add_overflow(r, (high & UINT32_MAX) * UINT32_MAX, &r))
    r += UINT32_MAX;
  mpz_set_ui(answer->result[1].integer, r);
  subtract_once(d, answer->result[1].integer, c->divisor.integer);
  return QR_ANSWERS;
}

// r / 2^256 modulo n, a limb at a time.
static void montgomery_reduce(const qr_divider *d, mpz_t r, const mpz_t n) {
  mp_limb_t t[9] = {0}, inverse = mpz_getlimbn(n, 0), extra = 0;
  for (int i = 0; i < 5; i++)
    inverse *= 2 - inverse * mpz_getlimbn(n, 0);
  mpz_export(t, NULL, -1, sizeof *t, 0, 0, r);
  for (size_t i = 0; i < 4; i++) {
    mp_limb_t carry = mpn_addmul_1(t + i, mpz_limbs_read(n), 4, -inverse * t[i]);
    bool first = __builtin_add_overflow(t[i + 4], carry, &t[i + 4]);
    bool second = __builtin_add_overflow(t[i + 4], extra, &t[i + 4]);
    extra = first || (second && d->slip != EXTRA_CARRY_LOST);
  }
  t[8] = extra;
  mpz_import(r, 5, -1, sizeof *t, 0, 0, t + 4);
  if (mpz_cmp(r, n) >= 0)
    mpz_sub(r, r, n);
}

static qr_conduct montgomery(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  if (!serves(c, P256_ORDER, 511))
    return QR_REFUSES;
  mpz_ptr r = answer->result[1].integer;
  mpz_set(r, c->dividend.integer);
  montgomery_reduce(d, r, c->divisor.integer);
  mpz_mul_2exp(r, r, 256);
  mpz_mod(r, r, c->divisor.integer);
  return QR_ANSWERS;
}

// Barrett's estimate is at most 1 short for this modulus. The last subtraction decides by its
// borrow.
static qr_conduct barrett(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  if (!serves(c, P256_ORDER, 512))
    return QR_REFUSES;
  mpz_srcptr a = c->dividend.integer, n = c->divisor.integer;
  mpz_ptr q = answer->result[0].integer, r = answer->result[1].integer;
  mpz_ui_pow_ui(r, 2, 512);
  mpz_tdiv_q(r, r, n);
  mpz_tdiv_q_2exp(q, a, 192);
  mpz_mul(q, q, r);
  mpz_tdiv_q_2exp(q, q, 320);
  mpz_set(r, a);
  mpz_submul(r, q, n);
  // The slip loses a borrow that comes into a limb where the two are equal.
  bool lost = d->slip == SHORT_BORROW && mpz_getlimbn(r, 1) == mpz_getlimbn(n, 1) &&
              mpz_getlimbn(r, 0) < mpz_getlimbn(n, 0) && mpz_cmp(r, n) > 0;
  subtract_once(d, r, n);
  mpz_set_ui(q, lost);
  mpz_mul_2exp(q, q, 128);
  mpz_add(r, r, q);
  return QR_ANSWERS;
}

// Sums of seven products of residues. The short multiplier is right below 77,517,490.
static qr_conduct kyber(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  if (!serves(c, "d01", 27) || mpz_cmp_ui(c->dividend.integer, 7 * 3328 * 3328) > 0)
    return QR_REFUSES;
  uint64_t a = mpz_get_ui(c->dividend.integer);
  uint64_t q = d->slip == SHORT_MULTIPLIER ? a * 20642679 >> 36 : a * 330282857 >> 40;
  mpz_set_ui(answer->result[1].integer, (uint32_t)(a - q * 3329));
  return QR_ANSWERS;
}

#define FIELD(function, contract)                                                                  \
  static const qr_planted_shape function##_shape = {"--op=tdiv " contract, function,               \
                                                    .remainder_only = true}

FIELD(p256, "--dividend=u512 --divisor=2^256-2^224+2^192+2^96-1");
FIELD(p384, "--dividend=u768 --divisor=2^384-2^128-2^96+2^32-1");
FIELD(p521, "--dividend=u1042 --divisor=2^521-1");
FIELD(p25519, "--dividend=u512 --divisor=2^255-19");
FIELD(secp256k1, "--dividend=u512 --divisor=2^256-2^32-977");
FIELD(goldilocks, "--dividend=u128 --divisor=2^64-2^32+1");
FIELD(montgomery, "--dividend=u511 --divisor=0x" P256_ORDER);
FIELD(barrett, "--dividend=u512 --divisor=0x" P256_ORDER);
FIELD(kyber, "--dividend=0..7*3328^2 --divisor=3329");

static const qr_divider dividers[] = {
    {"p256-carry", QR_KIND_CORRECTION, SECOND_CARRY_DROPPED, 2, 32, 0,
     "modulo P-256, the carry out of the last fold is dropped", &p256_shape},
    {"p256-borrow", QR_KIND_CORRECTION, SECOND_BORROW_DROPPED, 2, 32, 0,
     "modulo P-256, the borrow out of the last fold is dropped", &p256_shape},
    {"p384-carry", QR_KIND_CORRECTION, SECOND_CARRY_DROPPED, 2, 32, 0,
     "modulo P-384, the carry out of the last fold is dropped", &p384_shape},
    {"p384-unreduced", QR_KIND_CORRECTION, NO_FINAL_SUBTRACTION, 2, 32, 0,
     "a result between P-384 and 2^384 is left", &p384_shape},
    {"p521-equal", QR_KIND_DEGENERATE, STRICT_SUBTRACTION, 2, 58, 0,
     "a result of 2^521 - 1 is left", &p521_shape},
    {"p521-ripple", QR_KIND_OVERFLOW, SHORT_CARRY, 2, 58, 0,
     "modulo 2^521 - 1, the folded carry stops after two limbs", &p521_shape},
    {"p25519-carry", QR_KIND_CORRECTION, SECOND_CARRY_DROPPED, 2, 64, 0,
     "modulo 2^255 - 19, the carry out of the second fold is dropped", &p25519_shape},
    {"secp256k1-ripple", QR_KIND_OVERFLOW, SHORT_CARRY, 2, 64, 0,
     "modulo 2^256 - 2^32 - 977, the third fold does not carry out of its limb", &secp256k1_shape},
    {"goldilocks-borrow", QR_KIND_CORRECTION, SECOND_BORROW_DROPPED, 2, 64, 0,
     "modulo 2^64 - 2^32 + 1, the rare borrow is not mended", &goldilocks_shape},
    {"montgomery-carry", QR_KIND_OVERFLOW, EXTRA_CARRY_LOST, 2, 64, 0,
     "Montgomery's reduction loses a carry that the carry before it causes", &montgomery_shape},
    {"order-borrow", QR_KIND_CORRECTION, SHORT_BORROW, 2, 64, 0,
     "Barrett's last subtraction loses a borrow across equal limbs", &barrett_shape},
    {"kyber-multiplier", QR_KIND_RECIPROCAL, SHORT_MULTIPLIER, 2, 32, 0,
     "modulo 3329, the multiplier is too short for the last few sums", &kyber_shape},
};

const qr_divider_family qr_field_dividers = {.name = "one modulus",
                                             .batch = 3,
                                             .ops = QR_OP_BIT(QR_OP_TDIV),
                                             .dividers = dividers,
                                             .count = QR_COUNT(dividers)};
