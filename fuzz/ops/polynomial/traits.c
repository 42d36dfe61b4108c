#include "fuzz/generate/radix.h"
#include "fuzz/ops/polynomial/parts.h"
#include "fuzz/ops/polynomial/triage.h"
#include "oracle/types/value.h"

static bool has_coefficient(const fmpz_poly_t poly, slong degree, ulong value) {
  return degree >= 0 && degree < poly->length && fmpz_equal_ui(poly->coeffs + degree, value);
}

static bool is_prime(const fmpz_t x) {
  QR_LOCAL(value);
  fmpz_get_mpz(value, x);
  return qr_is_prime(value);
}

static slong count_terms(const fmpz_poly_t poly) {
  slong count = 0;
  for (slong i = 0; i < poly->length; i++)
    count += !fmpz_is_zero(poly->coeffs + i);
  return count;
}

static void list_modulus(qr_traits *t, const qr_poly_parts *operands) {
  const fmpz *modulus = operands->modulus;
  qr_list_trait(t, !operands->valid, "a divisor that has no inverse");
  qr_list_trait(t, !is_prime(modulus), "a composite modulus");
  qr_list_trait(t, fmpz_equal_ui(modulus, 2), "the modulus 2");
  qr_list_trait(t, fmpz_is_even(modulus), "an even modulus");
  qr_list_size(t, "modulus", QR_IN_BITS, fmpz_bits(modulus));
}

void qr_polynomial_traits(qr_traits *t, const qr_case *c, size_t group, qr_judge *judge) {
  (void)group;
  qr_poly_parts operands, results;
  qr_poly_parts_init(&operands, c, NULL);
  qr_poly_parts_init(&results, c, judge);
  const fmpz_poly_struct *a = operands.poly[0], *b = operands.poly[1];
  const fmpz_poly_struct *q = results.poly[0], *r = results.poly[2];
  list_modulus(t, &operands);
  qr_list_trait(t, !has_coefficient(b, b->length - 1, 1), "a divisor that is not monic");
  qr_list_trait(t, !fmpz_equal_ui(operands.modulus, 2), "a modulus above 2");
  qr_list_trait(t, a->length == 0, "a dividend of zero");
  qr_list_trait(t, a->length < b->length, "a dividend of lower degree than the divisor");
  qr_list_trait(t, a->length == b->length, "operands of equal degree");
  qr_list_trait(t, b->length == 1, "a constant divisor");
  qr_list_trait(t, has_coefficient(b, 0, 0), "a divisor divisible by x");
  qr_list_trait(t, has_coefficient(q, 0, 0), "a quotient divisible by x");
  qr_list_trait(t, r->length == 0, "an exact division");
  qr_list_trait(t, r->length < b->length - 1, "a remainder whose top coefficient cancels");
  qr_list_trait(t, count_terms(b) == 2 && !has_coefficient(b, 0, 0),
                "a divisor of the form a x^n - c");
  qr_list_trait(t, count_terms(b) == 3, "a divisor of three terms");
  qr_list_trait(t, b->length > 8 && count_terms(b) <= 8, "a sparse divisor (at most 8 terms)");
  qr_list_size(t, "divisor", QR_IN_COEFFICIENTS, (size_t)b->length);
  qr_list_size(t, "dividend", QR_IN_COEFFICIENTS, (size_t)a->length);
  qr_list_size(t, "quotient", QR_IN_COEFFICIENTS, (size_t)q->length);
  qr_poly_parts_clear(&operands);
  qr_poly_parts_clear(&results);
}

void qr_series_traits(qr_traits *t, const qr_case *c, size_t group, qr_judge *judge) {
  (void)group;
  qr_poly_parts operands, results;
  qr_poly_parts_init(&operands, c, NULL);
  qr_poly_parts_init(&results, c, judge);
  const fmpz_poly_struct *last = operands.poly[operands.count - 1], *h = results.poly[0];
  slong terms = (slong)c->terms.word;
  bool divides = operands.count == 2;
  list_modulus(t, &operands);
  qr_list_trait(t, !has_coefficient(last, 0, 1),
                divides ? "a divisor whose constant term is not 1"
                        : "a constant term other than 1");
  qr_list_trait(t, !fmpz_equal_ui(operands.modulus, 2), "a modulus above 2");
  qr_list_trait(t, terms == 1, "K = 1");
  qr_list_trait(t, terms % 2 == 1, "an odd K");
  qr_list_trait(t, __builtin_popcountl(c->terms.word) == 1, "a K that is a power of two");
  qr_list_trait(t, __builtin_popcountl(c->terms.word) != 1, "a K that is not a power of two");
  qr_list_trait(t, __builtin_popcountl(c->terms.word - 1) == 1, "a K one above a power of two");
  qr_list_trait(t, last->length < terms,
                divides ? "a divisor of fewer than K terms" : "an operand of fewer than K terms");
  qr_list_trait(t, last->length > terms,
                divides ? "a divisor of more than K terms" : "an operand of more than K terms");
  qr_list_trait(t, divides && operands.poly[0]->length > terms, "a dividend of more than K terms");
  qr_list_trait(t, divides && operands.poly[0]->length == 0, "a dividend of zero");
  qr_list_trait(t, has_coefficient(h, 0, 0), "a quotient divisible by x");
  qr_list_trait(t, h->length < terms, "a result whose last term is zero");
  qr_list_size(t, NULL, QR_IN_TERMS, c->terms.word);
  qr_poly_parts_clear(&operands);
  qr_poly_parts_clear(&results);
}
