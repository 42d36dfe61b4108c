#include "oracle/case/text/difference.h"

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
  const nmod_poly_struct *got = wrong->poly, *right = expected->poly;
  if (qr_ring_of(c)->malformed(c, wrong)) {
    const char *flaw =
        got->coeffs[got->length - 1] ? "has an unreduced coefficient" : "has a trailing zero";
    qr_append(words, flaw);
    return flaw;
  }
  slong count = 0, lowest = 0, highest = 0;
  for (slong i = 0; i < got->length || i < right->length; i++) {
    if (nmod_poly_get_coeff_ui(got, i) != nmod_poly_get_coeff_ui(right, i)) {
      lowest = count++ ? lowest : i;
      highest = i;
    }
  }
  if (count == 1)
    qr_appendf(words, "has %lu at x^%ld, not %lu", nmod_poly_get_coeff_ui(got, lowest), lowest,
               nmod_poly_get_coeff_ui(right, lowest));
  else
    qr_appendf(words, "wrong in %ld coefficients, from x^%ld to x^%ld", count, lowest, highest);
  return "wrong";
}
