#include "oracle/case/text/difference.h"

#include "oracle/case/poly.h"

// Sizes are compared in magnitude, so that a fault keeps its symptom under a change of sign.
const char *qr_integer_difference(qr_buffer *words, const qr_case *c, const qr_element *wrong,
                                  const qr_element *expected) {
  (void)c;
  mpz_srcptr got = wrong->integer, right = expected->integer;
  int order = mpz_cmpabs(got, right);
  if (order == 0 || mpz_sgn(got) * mpz_sgn(right) < 0) {
    qr_append(words, order == 0 ? "has the wrong sign" : "has the wrong sign and size");
    return "has the wrong sign";
  }
  const char *direction = order > 0 ? "too large" : "too small";
  mpz_t gap;
  mpz_init(gap);
  mpz_sub(gap, got, right);
  mpz_abs(gap, gap);
  size_t bits = mpz_sizeinbase(gap, 2);
  if (bits <= 20)
    qr_appendf(words, "%lu ", mpz_get_ui(gap));
  else
    qr_appendf(words, "%s2^%zu ", mpz_popcount(gap) == 1 ? "" : "over ", bits - 1);
  mpz_clear(gap);
  bool negative = mpz_sgn(got) < 0 || mpz_sgn(right) < 0;
  qr_appendf(words, "%s%s", direction, negative ? " in magnitude" : "");
  return direction;
}

const char *qr_poly_difference(qr_buffer *words, const qr_case *c, const qr_element *wrong,
                               const qr_element *expected) {
  size_t length = qr_length_of(c, wrong);
  if (qr_ring_of(c)->malformed(c, wrong)) {
    const char *flaw = qr_coefficient_is(c, wrong, length - 1, 0) ? "has a trailing zero"
                                                                  : "has an unreduced coefficient";
    qr_append(words, flaw);
    return flaw;
  }
  mpz_t got, right;
  size_t count = 0, lowest = 0, highest = 0;
  for (size_t i = 0; i < length || i < qr_length_of(c, expected); i++) {
    if (mpz_cmp(qr_view_coefficient(got, c, wrong, i),
                qr_view_coefficient(right, c, expected, i))) {
      lowest = count++ ? lowest : i;
      highest = i;
    }
  }
  qr_view_coefficient(got, c, wrong, lowest);
  qr_view_coefficient(right, c, expected, lowest);
  if (count > 1)
    qr_appendf(words, "wrong in %zu coefficients, from x^%zu to x^%zu", count, lowest, highest);
  else if (mpz_size(got) > 1 || mpz_size(right) > 1)
    qr_appendf(words, "wrong at x^%zu", lowest);
  else
    qr_appendf(words, "has %lu at x^%zu, not %lu", mpz_get_ui(got), lowest, mpz_get_ui(right));
  return "wrong";
}
