// The type of polynomials over Z/NZ.
#include <string.h>

#include "oracle/types/text/input_limits.h"
#include "oracle/types/type.h"

// --max-bits admits a coefficient for each word, and never fewer than so many.
enum { FEWEST_ADMITTED = 8 };

// The top coefficient's leading zero words are left out, as an integer's are.
static qr_int words(const qr_case *c, const qr_element *x) {
  size_t width = qr_coefficient_limbs(c), count = qr_length_of(x) * width;
  for (size_t i = 1; i < width && count > 0 && x->poly->coeffs[count - 1] == 0; i++)
    count--;
  return (qr_int){x->poly->coeffs, count, false};
}

static void set_words(const qr_case *c, qr_element *x, qr_int given) {
  size_t width = qr_coefficient_limbs(c);
  qr_zero_poly(c, x);
  if (given.length == 0)
    return;
  uint64_t *to = qr_resize_poly(c, x, width == 1 ? given.length : (given.length - 1) / width + 1);
  memcpy(to, given.limbs, given.length * sizeof *to);
}

static size_t size(const qr_case *c, const qr_element *x) {
  (void)c;
  return qr_length_of(x);
}

static void shorten(const qr_case *c, qr_element *x, unsigned halvings) {
  x->poly->length =
      (slong)qr_cut_middle(x->poly->coeffs, qr_length_of(x), qr_coefficient_limbs(c), halvings);
}

static size_t unit_bits(const qr_case *c) { return 64 * qr_coefficient_limbs(c); }

static size_t size_within(size_t max_bits) {
  return max_bits == SIZE_MAX ? SIZE_MAX : FLINT_MAX(max_bits / 64, FEWEST_ADMITTED);
}

static qr_number_kind kind(const qr_case *c) {
  return qr_has_large_modulus(c) ? QR_LARGE_POLYNOMIALS : QR_WORD_POLYNOMIALS;
}

static const char *malformed(const qr_case *c, const qr_element *x) {
  size_t length = qr_length_of(x), width = qr_coefficient_limbs(c);
  const uint64_t *n = mpz_limbs_read(c->modulus.integer), *coefficient = x->poly->coeffs;
  if (length > 0 && qr_coefficient_is(c, x, length - 1, 0))
    return "has a trailing zero";
  for (size_t i = 0; i < length; i++, coefficient += width) {
    if (coefficient[width - 1] >= n[width - 1] && mpn_cmp(coefficient, n, (mp_size_t)width) >= 0)
      return "has a coefficient that is not reduced";
  }
  return NULL;
}

static const char *describe(qr_buffer *words, const qr_case *c, const qr_element *wrong,
                            const qr_element *expected) {
  size_t length = qr_length_of(wrong);
  if (malformed(c, wrong)) {
    const char *flaw = qr_coefficient_is(c, wrong, length - 1, 0) ? "has a trailing zero"
                                                                  : "has an unreduced coefficient";
    qr_append(words, flaw);
    return flaw;
  }
  mpz_t got, right;
  size_t count = 0, lowest = 0, highest = 0;
  for (size_t i = 0; i < length || i < qr_length_of(expected); i++) {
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

static void reduce_words(const qr_case *c, qr_element *x, qr_int given) {
  set_words(c, x, given);
  if (malformed(c, x))
    qr_reduce_poly(c, x);
  if (given.negative) {
    QR_LOCAL_POLY(zero, c);
    qr_subtract_polys(c, x, zero, x);
  }
}

static void multiply_add(const qr_case *c, qr_element *x, const qr_element *factor,
                         const qr_element *addend) {
  qr_multiply_polys(c, x, x, factor);
  qr_add_polys(c, x, x, addend);
}

static size_t core_bits(qr_algorithm algorithm) { return 64 * qr_algorithm_max_terms(algorithm); }

const qr_type qr_polynomial_type = {
    .storage = QR_AS_POLY,
    .words = words,
    .set_words = set_words,
    .size = size,
    .shorten = shorten,
    .print = qr_print_poly,
    .read = qr_read_polynomial,
    .most_words = QR_MAX_LENGTH,
    .unit = "coefficients",
    .unit_bits = unit_bits,
    .size_within = size_within,
    .quick_bits = 1 << 16,
    .kind = kind,
    .malformed = malformed,
    .read_wire = qr_wire_polynomial,
    .describe = describe,
    .reduce_words = reduce_words,
    .multiply_add = multiply_add,
    .core_bits = core_bits,
};
