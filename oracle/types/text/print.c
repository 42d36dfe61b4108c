#include "oracle/types/text/print.h"

#include <inttypes.h>
#include <string.h>

#include "oracle/types/poly.h"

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

void qr_print_word(qr_buffer *out, uint64_t word, qr_spelling spelling) {
  mpz_t view;
  qr_print_integer(out, mpz_roinit_n(view, &word, 1), spelling);
}

// Modulo a word, people read decimals best. Modulo a large N they get expressions, and a
// coefficient that is just under N is negative.
static void print_coefficient(qr_buffer *out, const qr_case *c, const mpz_t value,
                              qr_spelling spelling) {
  if (!qr_has_large_modulus(c)) {
    char *start = qr_buffer_reserve(out, WORD_BYTES);
    char *end = write_word(start, mpz_get_ui(value), spelling == QR_HEX);
    *end = '\0';
    out->length += (size_t)(end - start);
    return;
  }
  mpz_t negative;
  mpz_init(negative);
  if (spelling == QR_COMPACT)
    mpz_sub(negative, value, c->modulus.integer);
  bool near = mpz_sgn(negative) < 0 && mpz_sizeinbase(negative, 2) <= SMALL_BITS;
  qr_print_integer(out, near ? negative : value, spelling);
  mpz_clear(negative);
}

// A trailing zero would not show in powers of x.
static bool is_sparse(const qr_case *c, const qr_element *x) {
  size_t length = qr_length_of(x), terms = 0;
  for (size_t i = 0; i < length; i++)
    terms += !qr_coefficient_is(c, x, i, 0);
  return length > SHORT_LIST && terms * SPARSE_RATIO <= length &&
         !qr_coefficient_is(c, x, length - 1, 0);
}

static void print_in_x(qr_buffer *out, const qr_case *c, const qr_element *x) {
  qr_buffer text = {0};
  for (size_t length = qr_length_of(x), degree = length; degree-- > 0;) {
    mpz_t view;
    if (mpz_size(qr_view_coefficient(view, c, x, degree)) == 0)
      continue;
    qr_buffer_truncate(&text, 0);
    print_coefficient(&text, c, view, QR_COMPACT);
    bool is_sum = strpbrk(text.bytes + 1, "+-");
    qr_append(out, degree + 1 < length && text.bytes[0] != '-' ? "+" : "");
    if (degree == 0 || mpz_cmp_ui(view, 1) != 0)
      qr_appendf(out, is_sum ? "(%s)%s" : "%s%s", text.bytes, degree > 0 ? "*" : "");
    qr_append(out, degree > 0 ? "x" : "");
    if (degree > 1)
      qr_appendf(out, "^%zu", degree);
  }
  qr_buffer_free(&text);
}

void qr_print_poly(qr_buffer *out, const qr_case *c, const qr_element *x, qr_spelling spelling) {
  if (spelling == QR_COMPACT && is_sparse(c, x)) {
    print_in_x(out, c, x);
    return;
  }
  qr_append(out, "[");
  for (size_t i = 0; i < qr_length_of(x); i++) {
    mpz_t view;
    qr_append_bytes(out, ",", i > 0);
    print_coefficient(out, c, qr_view_coefficient(view, c, x, i), spelling);
  }
  qr_append(out, "]");
}
