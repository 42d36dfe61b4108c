#include "oracle/mismatch.h"

#include "oracle/case/text/print.h"
#include "oracle/identity.h"
#include "support/buffer.h"

// Past these, a result is given by its size.
enum { SHOWN_CHARACTERS = 140, SHOWN_COEFFICIENTS = 64, PRINTED_BITS = 1 << 16 };

static void append_integer(qr_buffer *out, const mpz_t value) {
  size_t start = out->length, bits = mpz_sizeinbase(value, 2);
  if (bits <= PRINTED_BITS)
    qr_print_integer(out, value, QR_COMPACT);
  if (bits > PRINTED_BITS || out->length > start + SHOWN_CHARACTERS) {
    qr_buffer_truncate(out, start);
    qr_appendf(out, "(%s%zu bits)", mpz_sgn(value) < 0 ? "negative, " : "", bits);
  }
}

static void append_poly(qr_buffer *out, const nmod_poly_t poly) {
  size_t start = out->length;
  if (poly->length <= SHOWN_COEFFICIENTS)
    qr_print_poly(out, poly, QR_COMPACT);
  if (poly->length > SHOWN_COEFFICIENTS || out->length > start + SHOWN_CHARACTERS) {
    qr_buffer_truncate(out, start);
    qr_appendf(out, "(%ld coefficients)", poly->length);
  }
}

// Sizes are compared in magnitude, so that a fault keeps its symptom under a change of sign.
static const char *integer_fault(qr_buffer *words, const mpz_t got, const mpz_t right) {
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

static const char *poly_fault(qr_buffer *words, const nmod_poly_t got, const nmod_poly_t right) {
  if (!qr_poly_is_normal(got)) {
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

void qr_describe_mismatch(qr_verdict *verdict, const char *culprit, qr_op op, const qr_answer *got,
                          const qr_answer *right) {
  const qr_op_info *info = &qr_ops[op];
  bool first_right = info->polynomial
                         ? nmod_poly_equal(got->result[0].poly, right->result[0].poly)
                         : mpz_cmp(got->result[0].integer, right->result[0].integer) == 0;
  size_t wrong = first_right && info->results == 2;

  qr_buffer detail = {0};
  qr_appendf(&detail, "%s ", info->result_names[wrong]);
  const char *fault =
      info->polynomial
          ? poly_fault(&detail, got->result[wrong].poly, right->result[wrong].poly)
          : integer_fault(&detail, got->result[wrong].integer, right->result[wrong].integer);
  qr_append(&detail, "\ngot");
  for (size_t i = 0; i < info->results; i++) {
    qr_append(&detail, " ");
    if (info->polynomial)
      append_poly(&detail, got->result[i].poly);
    else
      append_integer(&detail, got->result[i].integer);
  }
  char symptom[sizeof verdict->symptom];
  snprintf(symptom, sizeof symptom, "%s %s", info->result_names[wrong], fault);
  qr_verdict_set(verdict, QR_WRONG_RESULT, culprit, symptom, "%s", detail.bytes);
  qr_buffer_free(&detail);
}
