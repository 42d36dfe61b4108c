// No operation goes unchecked: each asserts a bound at every size, zero included.
#include "core/testing.h"

TestSuite(every_size, .init = open_context, .fini = close_context);

static size_t bounds;

static void count(void *user, const qr_bound_event *event) {
  (void)user;
  bounds += event->held;
}

#define IS_CHECKED(call)                                                                           \
  do {                                                                                             \
    bounds = 0;                                                                                    \
    if ((call) != QR_OK || bounds == 0)                                                            \
      cr_assert_fail("%s at sizes %zu and %zu", #call, m, n);                                      \
  } while (0)

// They lie on both sides of each size at which the default algorithm changes its method.
static const size_t sizes[] = {0, 1, 2, 3, 31, 32, 48, 49, 80, 81, 95, 96, 159, 160, 330};

static void integers_are_checked(size_t m, size_t n) {
  qr_int a = random_integer(m), b = random_integer(n), q, r;
  IS_CHECKED(qr_sqrtrem(cx, &q, &r, a));
  if (n == 0)
    return;
  for (qr_rounding rounding = 0; rounding <= QR_NEAREST_AWAY; rounding++)
    IS_CHECKED(qr_divide(cx, &q, &r, a, b, rounding));
  IS_CHECKED(qr_reciprocal(cx, &q, b));
  IS_CHECKED(qr_invmod(cx, &q, b, LIMB(1)));
  IS_CHECKED(qr_invmod(cx, &q, LIMB(2), LIMB(1)));
}

static void polynomials_are_checked(size_t m, size_t n) {
  enum { N = 1000003 };
  qr_poly a = random_poly(m, N), b = random_poly(n, N), q, r;
  IS_CHECKED(qr_poly_divrem(cx, &q, &r, N, a, b));
  IS_CHECKED(qr_series_inv(cx, &q, N, m + 1, b));
  IS_CHECKED(qr_series_div(cx, &q, N, m + 1, a, b));
  IS_CHECKED(qr_series_div(cx, &q, N, n, a, b));
  IS_CHECKED(qr_series_sqrt(cx, &q, N, m + 1, b));
}

Test(every_size, integers_by_the_default_algorithm) {
  qr_set_observer(cx, &(qr_observer){.on_bound = count});
  for (size_t i = 0; i < COUNT(sizes) * COUNT(sizes); i++)
    integers_are_checked(sizes[i / COUNT(sizes)], sizes[i % COUNT(sizes)]);
}

Test(every_size, short_integers_by_every_algorithm) {
  qr_set_observer(cx, &(qr_observer){.on_bound = count});
  for (size_t i = 0; i < COUNT(integer_algorithms); i++) {
    choose(integer_algorithms[i], 10);
    for (size_t j = 0; j < 9; j++)
      integers_are_checked(j / 3, j % 3);
  }
}

Test(every_size, polynomials_by_every_algorithm) {
  qr_set_observer(cx, &(qr_observer){.on_bound = count});
  for (size_t i = 0; i < COUNT(polynomial_algorithms); i++) {
    choose(polynomial_algorithms[i], QR_BASE_2_64);
    for (size_t m = 0; m < COUNT(sizes); m++)
      for (size_t n = 1; n < COUNT(sizes); n++)
        polynomials_are_checked(sizes[m], sizes[n]);
  }
}
