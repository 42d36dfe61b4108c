// A user of the C library, written against the first release's header.
#include <inttypes.h>
#include <stdio.h>

#include "release1/quorem.h"

static void count_bound(void *user, const qr_bound_event *event) {
  *(size_t *)user += event->held && event->index < qr_bound_count();
}

static void print_integer(qr_int x) {
  printf(" %s%" PRIu64, x.negative ? "-" : "", x.length ? x.limbs[0] : 0);
}

static void print_poly(qr_poly p) {
  for (size_t i = 0; i < p.length; i++)
    printf("%s%" PRIu64, i ? "," : " ", p.coefficients[i]);
}

int main(void) {
  qr_context *cx = qr_context_new(NULL);
  size_t bounds = 0;
  qr_set_observer(cx, &(qr_observer){.on_bound = count_bound, .user = &bounds});
  qr_set_algorithm(cx, QR_ALGO_NEWTON);

  const uint64_t words[] = {7, 2, 1, 3, 3, 3};
  qr_int a = {words, 1, true}, b = {words + 1, 1, false}, q = {0}, r = {0};
  for (qr_rounding rounding = QR_TOWARD_ZERO; rounding <= QR_NEAREST; rounding++) {
    qr_divide(cx, &q, &r, a, b, rounding);
    print_integer(q);
    print_integer(r);
  }
  a.negative = false;
  qr_reciprocal(cx, &q, a);
  print_integer(q);
  qr_sqrtrem(cx, &q, &r, a);
  print_integer(q);
  print_integer(r);

  qr_poly g = {words + 2, 4}, h = {0}, rest = {0};
  qr_series_inv(cx, &h, 5, 4, g);
  print_poly(h);
  qr_series_div(cx, &h, 5, 4, g, g);
  print_poly(h);
  qr_series_sqrt(cx, &h, 5, 2, g);
  print_poly(h);
  qr_poly_divrem(cx, &h, &rest, 5, g, (qr_poly){words + 1, 2});
  print_poly(h);
  print_poly(rest);

  int refused = qr_divide(cx, &q, &r, a, (qr_int){0}, QR_FLOOR) == QR_ZERO_DIVISOR;
  printf(" %s %d %d\n", qr_algorithm_name(QR_ALGO_HALVING), refused, bounds > 0);
  qr_context_free(cx);
  return 0;
}
