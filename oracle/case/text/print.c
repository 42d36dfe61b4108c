#include "oracle/case/text/print.h"

#include <inttypes.h>
#include <string.h>

#include "oracle/case/poly.h"
#include "oracle/case/text/compact.h"

enum {
  SMALL_BITS = 32,  // QR_COMPACT prints these in decimal
  SHORT_LIST = 8,   // and these as lists, however sparse
  SPARSE_RATIO = 4, // coefficients for each one that is not zero
  WORD_BYTES = 20,  // of the longest word in either radix, with its 0x
};

// Writes a word at `at`, and returns its end.
static char *write_word(char *at, uint64_t word, bool hex) {
  char reversed[WORD_BYTES];
  size_t count = 0;
  do {
    reversed[count++] = "0123456789abcdef"[hex ? word % 16 : word % 10];
    word = hex ? word / 16 : word / 10;
  } while (word > 0);
  if (hex) {
    *at++ = '0';
    *at++ = 'x';
  }
  while (count > 0)
    *at++ = reversed[--count];
  return at;
}

void qr_print_integer(qr_buffer *out, const mpz_t value, qr_spelling spelling) {
  if (spelling == QR_COMPACT) {
    if (mpz_sizeinbase(value, 2) <= SMALL_BITS)
      spelling = QR_DECIMAL;
    else if (qr_print_as_expression(out, value))
      return;
  }
  int base = spelling == QR_DECIMAL ? 10 : 16;
  char *start = qr_buffer_reserve(out, mpz_sizeinbase(value, base) + 4), *at = start;
  if (mpz_sgn(value) < 0)
    *at++ = '-';
  if (base == 16) {
    *at++ = '0';
    *at++ = 'x';
  }
  mpz_t magnitude;
  mpz_get_str(at, base, mpz_roinit_n(magnitude, mpz_limbs_read(value), (mp_size_t)mpz_size(value)));
  out->length += strlen(start);
}

static bool is_sparse(const nmod_poly_t poly) {
  slong terms = 0;
  for (slong i = 0; i < poly->length; i++)
    terms += poly->coeffs[i] != 0;
  return poly->length > SHORT_LIST && terms > 0 && terms * SPARSE_RATIO <= poly->length &&
         poly->coeffs[poly->length - 1] != 0;
}

static void print_in_x(qr_buffer *out, const nmod_poly_t poly) {
  for (slong degree = poly->length - 1; degree >= 0; degree--) {
    uint64_t coefficient = poly->coeffs[degree];
    if (coefficient == 0)
      continue;
    qr_append(out, degree < poly->length - 1 ? "+" : "");
    if (coefficient != 1 || degree == 0)
      qr_appendf(out, "%" PRIu64 "%s", coefficient, degree > 0 ? "*" : "");
    qr_append(out, degree > 0 ? "x" : "");
    if (degree > 1)
      qr_appendf(out, "^%ld", (long)degree);
  }
}

void qr_print_poly(qr_buffer *out, const nmod_poly_t poly, qr_spelling spelling) {
  if (spelling == QR_COMPACT && is_sparse(poly)) {
    print_in_x(out, poly);
    return;
  }
  char *start = qr_buffer_reserve(out, (size_t)poly->length * (WORD_BYTES + 1) + 2), *at = start;
  *at++ = '[';
  for (slong i = 0; i < poly->length; i++) {
    if (i > 0)
      *at++ = ',';
    at = write_word(at, poly->coeffs[i], spelling == QR_HEX);
  }
  *at++ = ']';
  *at = '\0';
  out->length += (size_t)(at - start);
}

// For people, one that is just under N is negative. Returns whether it is a bare numeral.
static bool print_coefficient(qr_buffer *out, const qr_case *c, const mpz_t value,
                              qr_spelling spelling) {
  size_t start = out->length;
  mpz_t negative;
  mpz_init(negative);
  if (spelling == QR_COMPACT)
    mpz_sub(negative, value, c->large_modulus);
  bool near = mpz_sgn(negative) < 0 && mpz_sizeinbase(negative, 2) <= SMALL_BITS;
  qr_print_integer(out, near ? negative : value, spelling);
  mpz_clear(negative);
  return spelling != QR_COMPACT || !strpbrk(out->bytes + start + 1, "+-");
}

static void print_large_in_x(qr_buffer *out, const qr_case *c, const qr_element *x) {
  qr_buffer text = {0};
  for (size_t length = qr_length_of(c, x), degree = length; degree-- > 0;) {
    mpz_t view;
    if (mpz_size(qr_view_coefficient(view, c, x, degree)) == 0)
      continue;
    qr_buffer_truncate(&text, 0);
    bool bare = print_coefficient(&text, c, view, QR_COMPACT);
    qr_append(out, degree + 1 < length && text.bytes[0] != '-' ? "+" : "");
    if (degree == 0 || mpz_cmp_ui(view, 1) != 0)
      qr_appendf(out, bare ? "%s%s" : "(%s)%s", text.bytes, degree > 0 ? "*" : "");
    qr_append(out, degree > 0 ? "x" : "");
    if (degree > 1)
      qr_appendf(out, "^%zu", degree);
  }
  qr_buffer_free(&text);
}

void qr_print_large_poly(qr_buffer *out, const qr_case *c, const qr_element *x,
                         qr_spelling spelling) {
  size_t length = qr_length_of(c, x), terms = 0;
  for (size_t i = 0; spelling == QR_COMPACT && i < length; i++)
    terms += !qr_coefficient_is(c, x, i, 0);
  if (spelling == QR_COMPACT && length > SHORT_LIST && terms * SPARSE_RATIO <= length) {
    print_large_in_x(out, c, x);
    return;
  }
  qr_append(out, "[");
  for (size_t i = 0; i < length; i++) {
    mpz_t view;
    qr_append(out, i > 0 ? "," : "");
    print_coefficient(out, c, qr_view_coefficient(view, c, x, i), spelling);
  }
  qr_append(out, "]");
}
