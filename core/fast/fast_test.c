// Division by size, against the defining identities, whose products are done by schoolbook.
#include <criterion/criterion.h>
#include <string.h>

#include "core/arith/coeffs.h"
#include "core/arith/testing.h"
#include "core/fast/fast.h"
#include "core/fast/plan.h"

static qr_context *cx;
static qr_workspace checker;
static size_t bounds_seen[QR_BOUND_COUNT];

static void count_bound(void *user, const qr_bound_event *event) {
  (void)user;
  bounds_seen[event->index]++;
  if (!event->held)
    cr_assert_fail("%s broke at step %zu", qr_bound_at(event->index)->name, event->step);
}

static void open_context(void) {
  cx = qr_context_new(NULL);
  qr_set_observer(cx, &(qr_observer){.on_bound = count_bound});
  qr_workspace_init(&checker, NULL);
  checker.method = QR_METHOD_SCHOOLBOOK;
}

static void close_context(void) {
  qr_context_free(cx);
  qr_workspace_clear(&checker);
}

TestSuite(fast, .init = open_context, .fini = close_context);

static uint64_t *draw(uint64_t *seed, size_t length, uint64_t radix) {
  uint64_t *words = qr_take(&checker, length);
  qr_test_fill(seed, words, length, radix);
  return words;
}

typedef struct {
  uint64_t base;
  qr_radix a, b;
} digits_case;

// Runs inside an operation, so that the digits need no conversion.
static void divide_and_check(qr_context *context, void *job) {
  const digits_case *c = job;
  context->base = qr_base_of(c->base);
  qr_division d = qr_fast_divide(context, c->a, c->b);
  qr_method method = context->ws.method;
  context->ws.method = QR_METHOD_SCHOOLBOOK;
  qr_radix back = qr_add(context, qr_mul_quietly(context, d.q, c->b), d.r);
  context->ws.method = method;
  qr_require(context, qr_compare(back, c->a) == 0 && qr_compare(d.r, c->b) < 0, QR_BAD_OPERAND);
}

static void check_digits(uint64_t base, const uint64_t *a, size_t m, const uint64_t *b, size_t n) {
  digits_case c = {base, qr_radix_of(a, m, 0), qr_radix_of(b, n, 0)};
  if (c.b.length && qr_operate(cx, divide_and_check, &c) != QR_OK)
    cr_assert_fail("%zu by %zu digits in base %lu, blocks of %zu", m, n, base, cx->ws.plan.block);
}

// A drawn dividend, then a multiple of the divisor and the number below it, on which the estimate
// is one short and just right.
static void check_drawn_digits(uint64_t *seed, uint64_t radix, size_t qn, size_t n) {
  qr_base base = qr_base_of(radix);
  uint64_t *a = draw(seed, qn + n, radix), *b = draw(seed, n, radix);
  b[n - 1] = qr_test_word(seed) % 4 ? b[n - 1] : 1;
  check_digits(radix, a, qn + n, b, n);
  qr_digits_mul(&checker, &base, a, draw(seed, qn, radix), qn, b, n);
  check_digits(radix, a, qn + n, b, n);
  qr_digits_sub(&base, a, a, qn + n, QR_ONE.digits, 1);
  check_digits(radix, a, qn + n, b, n);
  qr_workspace_reset(&checker);
}

static void spell(uint64_t *digits, size_t length, uint64_t value, uint64_t base) {
  for (size_t i = 0; i < length; i++, value /= base)
    digits[i] = value % base;
}

Test(fast, every_small_division_in_bases_2_and_3) {
  uint64_t a[16], b[16];
  for (uint64_t base = 2; base <= 3; base++) {
    for (size_t block = 0; block <= 5; block++) {
      cx->ws.plan = (qr_plan){block, 1};
      for (uint64_t i = 0; i < (uint64_t)256 * 40; i++) {
        spell(a, 16, i / 40, base);
        spell(b, 16, i % 40, base);
        check_digits(base, a, 16, b, 16);
      }
    }
  }
  cr_assert(bounds_seen[QR_BOUND_fast_residual] && bounds_seen[QR_BOUND_fast_estimate]);
}

Test(fast, every_small_divisor_through_several_newton_steps) {
  uint64_t a[30], b[13];
  cx->ws.plan = (qr_plan){10, 1};
  for (uint64_t base = 2; base <= 3; base++) {
    for (uint64_t i = 1; i < 1 << 13; i++) {
      spell(a, 30, (1 << 30) - i * i, base);
      spell(b, 13, i, base);
      check_digits(base, a, 30, b, 13);
    }
  }
  cr_assert_gt(bounds_seen[QR_BOUND_fast_residual], 1 << 15);
}

static void draw_plan(uint64_t *seed) {
  cx->ws.method = (qr_method)(qr_test_word(seed) % (QR_METHOD_VECTOR_TRANSFORM + 1));
  cx->ws.plan.block = 1 + qr_test_word(seed) % 150;
  cx->ws.plan.direct = 1 + qr_test_word(seed) % 20;
}

Test(fast, integers_under_any_plan_and_method) {
  uint64_t seed = 1;
  for (int i = 0; i < 300; i++) {
    draw_plan(&seed);
    size_t qn = qr_test_word(&seed) % 200, n = 1 + qr_test_word(&seed) % 200;
    check_drawn_digits(&seed, qr_test_radix(&seed), qn, n);
  }
}

static const size_t sizes[] = {1, 2, 11, 23, 24, 63, 127, 128, 129, 255, 256, 257, 600, 1024, 1500};
enum { SIZE_COUNT = sizeof sizes / sizeof *sizes };

Test(fast, integers_by_size) {
  uint64_t seed = 2;
  for (size_t i = 0; i < (size_t)SIZE_COUNT * SIZE_COUNT; i++) {
    qr_set_bounds(cx, i % 3);
    check_drawn_digits(&seed, i % 2 ? qr_test_radix(&seed) : QR_BASE_2_64, sizes[i / SIZE_COUNT],
                       sizes[i % SIZE_COUNT]);
  }
  cr_assert(bounds_seen[QR_BOUND_fast_residual] && bounds_seen[QR_BOUND_fast_estimate]);
}

// Asserts that q b + r = a modulo x^terms.
static void check_identity(const qr_modulus *mod, qr_poly a, qr_poly b, qr_poly q, qr_poly r,
                           size_t terms) {
  uint64_t *back = qr_take(&checker, terms);
  qr_coeffs_mul(&checker, mod, back, 0, terms, q.coefficients, q.length, b.coefficients, b.length);
  qr_coeffs_add(mod, back, back, terms, r.coefficients, r.length);
  cr_assert_eq(qr_digits_compare(back, terms, a.coefficients, qr_min(a.length, terms)), 0,
               "%zu by %zu terms modulo %lu", a.length, b.length, mod->value);
}

static void check_drawn_polys(uint64_t *seed, size_t terms, size_t n) {
  uint64_t modulus = qr_test_radix(seed);
  qr_modulus mod = qr_modulus_of(modulus = modulus ? modulus : 998244353);
  uint64_t *words = draw(seed, n, modulus);
  for (size_t i = 0; i < n; i += qr_max(n - 1, 1))
    words[i] = qr_mod_inverse(&mod, words[i]) ? words[i] : modulus - 1;
  qr_poly a = {draw(seed, terms + n - 1, modulus), terms + n - 1}, b = {words, n}, q, r;

  cr_assert_eq(qr_poly_divrem(cx, &q, &r, modulus, a, b), QR_OK);
  cr_assert(r.length < n && q.length <= terms);
  check_identity(&mod, a, b, q, r, a.length);
  cr_assert_eq(qr_series_div(cx, &q, modulus, terms, a, b), QR_OK);
  check_identity(&mod, a, b, q, (qr_poly){0}, terms);
  cr_assert_eq(qr_series_inv(cx, &q, modulus, terms, b), QR_OK);
  check_identity(&mod, (qr_poly){QR_ONE.digits, 1}, b, q, (qr_poly){0}, terms);
  qr_workspace_reset(&checker);
}

Test(fast, polynomials_under_any_plan_and_method) {
  uint64_t seed = 3;
  for (int i = 0; i < 400; i++) {
    draw_plan(&seed);
    size_t most = i % 2 ? 12 : 270, terms = 1 + qr_test_word(&seed) % most;
    check_drawn_polys(&seed, terms, 1 + qr_test_word(&seed) % most);
  }
}

Test(fast, polynomials_by_size) {
  uint64_t seed = 4;
  for (size_t i = 0; i < (size_t)SIZE_COUNT * SIZE_COUNT; i++) {
    qr_set_bounds(cx, i % 3);
    check_drawn_polys(&seed, sizes[i / SIZE_COUNT], sizes[i % SIZE_COUNT]);
  }
  cr_assert(bounds_seen[QR_BOUND_fast_inverse] && bounds_seen[QR_BOUND_fast_block]);
}

Test(fast, plans_follow_the_sizes) {
  cr_assert_eq(qr_plan_digits(cx, 17, 16).block, 0);
  cr_assert_eq(qr_plan_digits(cx, 3, 1 << 20).block, 0);
  cr_assert_eq(qr_plan_digits(cx, 1 << 20, 3).block, 0);
  cr_assert_eq(qr_plan_digits(cx, 4097, 4096).block, 2049, "two blocks, from half an inverse");
  cr_assert_lt(qr_plan_digits(cx, 1 << 20, 4096).block, 2 * 4096, "a long dividend goes in blocks");
}
