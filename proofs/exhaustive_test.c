// Every algorithm on every small operand at B = 2 and 3, with the bounds on, against the machine's
// own arithmetic. The sweep prints how close it came to each bound, which README.md records.
#include <criterion/criterion.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "core/events.h"
#include "proofs/sweep.h"

#define WORD(x) ((qr_int){(const uint64_t[]){x}, (x) != 0, false})
#define REQUIRE(condition, x, y)                                                                   \
  do {                                                                                             \
    if (!(condition))                                                                              \
      cr_assert_fail("%s fails at %" PRIu64 ", %" PRIu64 " by %s", #condition, x, y,               \
                     qr_algorithm_name(cx->algorithm));                                            \
  } while (0)

static qr_context *cx;
static double closest[QR_BOUND_COUNT];
static size_t corrections[8];

static void on_bound(void *user, const qr_bound_event *event) {
  (void)user;
  if (event->closeness > closest[event->index])
    closest[event->index] = event->closeness;
  if (event->index == QR_BOUND_ahu_correction && event->step == 16)
    corrections[event->left.words[0]]++;
}

static void open_context(void) {
  cx = qr_context_new(NULL);
  cr_assert(cx);
  qr_set_observer(cx, &(qr_observer){.on_bound = on_bound});
}

static void close_context(void) { qr_context_free(cx); }

TestSuite(exhaustive, .init = open_context, .fini = close_context);

static bool is(qr_int x, uint64_t value) {
  return !x.negative && x.length == (value != 0) && (value == 0 || x.limbs[0] == value);
}

static bool divides(uint64_t a, uint64_t b) {
  qr_int q, r;
  return qr_divide(cx, &q, &r, WORD(a), WORD(b), QR_FLOOR) == QR_OK && is(q, a / b) && is(r, a % b);
}

static bool takes_root(uint64_t a, uint64_t root) {
  qr_int s, r;
  return qr_sqrtrem(cx, &s, &r, WORD(a)) == QR_OK && is(s, root) && is(r, a - root * root);
}

static bool inverts(uint64_t modulus, uint64_t a) {
  uint64_t right = 1;
  while (right < modulus && a * right % modulus != 1)
    right++;
  qr_int h;
  qr_status status = qr_invmod(cx, &h, WORD(modulus), WORD(a));
  return right < modulus ? status == QR_OK && is(h, right) : status == QR_NOT_A_UNIT;
}

// Every pair of up to 8 bits or 5 ternary digits. An inverse depends on the dividend's length
// alone, so one long dividend then takes every divisor of 12 bits or 8 ternary digits through more
// steps.
static void all_integers(sweep_settings settings) {
  bool ternary = settings.base == 3;
  uint64_t pairs = ternary ? 243 : 256, singles = ternary ? 6561 : 4096;
  uint64_t longest = (ternary ? sweep_power(3, 20) : sweep_power(2, 28)) - 1;
  sweep_apply(cx, settings);
  for (uint64_t a = 0; a < pairs; a++)
    for (uint64_t b = 1; b < pairs; b++)
      REQUIRE(divides(a, b), a, b);
  for (uint64_t modulus = 2; modulus <= 64; modulus++)
    for (uint64_t a = 0; a < modulus; a++)
      REQUIRE(inverts(modulus, a), modulus, a);
  for (uint64_t b = 1; b < singles; b++)
    REQUIRE(divides(longest, b), longest, b);
  for (uint64_t a = 0, root = 0; a < singles; a++) {
    root += a == (root + 1) * (root + 1);
    REQUIRE(takes_root(a, root), a, root);
  }
}

// Whether p q + r = a modulo x^terms.
static bool adds_up(uint64_t modulus, size_t terms, qr_poly p, qr_poly q, qr_poly r, qr_poly a) {
  for (size_t k = 0; k < terms; k++) {
    uint64_t sum = k < r.length ? r.coefficients[k] : 0;
    for (size_t i = 0; i <= k && i < p.length; i++)
      sum += k - i < q.length ? p.coefficients[i] * q.coefficients[k - i] : 0;
    if (sum % modulus != (k < a.length ? a.coefficients[k] : 0))
      return false;
  }
  return true;
}

static bool divides_polys(uint64_t modulus, qr_poly a, qr_poly b) {
  qr_poly q, r;
  return qr_poly_divrem(cx, &q, &r, modulus, a, b) == QR_OK && r.length < b.length &&
         adds_up(modulus, q.length + b.length + a.length, q, b, r, a);
}

static bool divides_series(uint64_t modulus, size_t terms, qr_poly a, qr_poly g) {
  qr_poly h;
  return qr_series_div(cx, &h, modulus, terms, a, g) == QR_OK && h.length <= terms &&
         adds_up(modulus, terms, g, h, (qr_poly){0}, a);
}

static bool inverts_series(uint64_t modulus, size_t terms, qr_poly g) {
  qr_poly h, one = {(const uint64_t[]){1}, 1};
  return qr_series_inv(cx, &h, modulus, terms, g) == QR_OK && h.length <= terms &&
         adds_up(modulus, terms, g, h, (qr_poly){0}, one);
}

static bool takes_series_root(uint64_t modulus, size_t terms, qr_poly a) {
  qr_poly y;
  return qr_series_sqrt(cx, &y, modulus, terms, a) == QR_OK && y.length <= terms &&
         y.coefficients[0] == 1 && adds_up(modulus, terms, y, y, (qr_poly){0}, a);
}

static void all_polys_over(uint64_t modulus, unsigned length) {
  uint64_t count = sweep_power(modulus, length), a_room[64], b_room[64];
  for (uint64_t j = 1; j < count; j++) {
    qr_poly b = sweep_poly(j, modulus, b_room);
    bool invertible = sweep_has_unit(b, 0, modulus);
    for (uint64_t i = 0; i < count; i++) {
      qr_poly a = sweep_poly(i, modulus, a_room);
      REQUIRE(divides_polys(modulus, a, b), i, j);
      REQUIRE(!invertible || divides_series(modulus, length, a, b), i, j);
    }
    for (uint64_t terms = 1; terms <= 17; terms++) {
      REQUIRE(!invertible || inverts_series(modulus, terms, b), terms, j);
      REQUIRE(modulus == 2 || b_room[0] != 1 || takes_series_root(modulus, terms, b), terms, j);
    }
  }
}

static void all_polys(sweep_settings settings) {
  sweep_apply(cx, settings);
  all_polys_over(2, 7);
  all_polys_over(3, 5);
}

Test(exhaustive, every_result_is_right_and_every_bound_is_reached_and_holds) {
  sweep_in_base(2, all_integers);
  sweep_in_base(3, all_integers);
  sweep_binary(all_integers);
  sweep_series(all_polys);
  for (size_t i = 0; i < qr_bound_count(); i++) {
    printf("%-20s %.4f\n", qr_bound_at(i)->name, closest[i]);
    cr_expect(closest[i] > 0 && closest[i] <= 1, "%s: %g", qr_bound_at(i)->name, closest[i]);
  }
}

Test(exhaustive, the_corrections_of_all_16_bit_reciprocals_go_up_to_4) {
  sweep_apply(cx, (sweep_settings){.algorithm = QR_ALGO_AHU, .base = QR_BASE_2_64});
  for (uint64_t p = 0x8000, target = 0x80000000; p <= 0xffff; p++) {
    qr_int reciprocal;
    REQUIRE(qr_reciprocal(cx, &reciprocal, WORD(p)) == QR_OK && is(reciprocal, target / p), target,
            p);
  }
  cr_assert_arr_eq(corrections, ((size_t[8]){23497, 8248, 832, 175, 16}), sizeof corrections);
}
