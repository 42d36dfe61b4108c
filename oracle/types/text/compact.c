// A long run of zeros, or of the top digit, parts a number into terms: 0x12ffffffff is 0x13*2^32-1.
#include "oracle/types/text/print.h"

#include <stdlib.h>
#include <string.h>

#include "oracle/types/text/digits.h"
#include "oracle/types/text/input_limits.h"
#include "support/alloc.h"

enum {
  MAX_TERMS = 8,
  MIN_RUN = 6,                // digits; a shorter run costs less than a term
  MAX_DECIMAL_BITS = 1 << 22, // beyond this, looking for decimal runs takes too long
};

typedef struct {
  char *text; // the magnitude's digits, most significant first
  size_t count;
  unsigned radix;
  char top;
} numeral;

typedef struct {
  mpz_t coefficient[MAX_TERMS]; // lowest first, and never zero
  size_t position[MAX_TERMS];
  size_t count;
} sum;

static char digit_at(const numeral *n, size_t position) { return n->text[n->count - 1 - position]; }

// Where the first long run from `position` up begins; the number of digits if there is none.
static size_t next_run(const numeral *n, size_t position) {
  for (size_t start = position; position < n->count; position++) {
    char digit = digit_at(n, position);
    if (digit != digit_at(n, start))
      start = position;
    if (position + 1 - start >= MIN_RUN && (digit == '0' || digit == n->top))
      return start;
  }
  return n->count;
}

// A run of top digits becomes zeros when the term below it lends a carry. False if terms run out.
static bool split(sum *terms, const numeral *n, mpz_t scratch) {
  bool carry = false;
  for (size_t position = 0;;) {
    while (position < n->count && digit_at(n, position) == (carry ? n->top : '0'))
      position++;
    if (position == n->count && !carry)
      return true;
    if (terms->count == MAX_TERMS)
      return false;
    size_t run = next_run(n, position);
    mpz_ptr coefficient = terms->coefficient[terms->count];
    terms->position[terms->count++] = position;
    qr_digits_value(coefficient, n->text + n->count - run, n->text + n->count - position, n->radix);
    mpz_add_ui(coefficient, coefficient, carry);
    carry = run < n->count && digit_at(n, run) == n->top;
    if (carry) {
      mpz_ui_pow_ui(scratch, n->radix, run - position);
      mpz_sub(coefficient, coefficient, scratch);
    }
    position = run;
  }
}

static void print_term(qr_buffer *out, mpz_t magnitude, size_t position, unsigned radix) {
  size_t exponent = radix == 16 ? 4 * position : position;
  if (radix == 16 && position > 0 && mpz_popcount(magnitude) == 1) {
    exponent += mpz_scan1(magnitude, 0);
    mpz_set_ui(magnitude, 1);
  }
  if (exponent == 0 || mpz_cmp_ui(magnitude, 1) != 0) {
    int base = radix == 16 && mpz_cmp_ui(magnitude, 255) > 0 ? 16 : 10;
    qr_append(out, base == 16 ? "0x" : "");
    char *digits = qr_buffer_reserve(out, mpz_sizeinbase(magnitude, base) + 1);
    out->length += strlen(mpz_get_str(digits, base, magnitude));
    qr_append(out, exponent > 0 ? "*" : "");
  }
  if (exponent > 0)
    qr_appendf(out, "%u^%zu", radix == 16 ? 2 : radix, exponent);
}

// Reading a term back takes a power, a product and a sum, each as long as the term.
static bool reads_back(const sum *terms, const mpz_t value) {
  return 3.0 * (double)terms->count * ((double)mpz_sizeinbase(value, 2) + 64) <= QR_MAX_WORK;
}

// Leaves `out` empty if the value has no short form in this radix.
static void print_in_radix(qr_buffer *out, const mpz_t value, unsigned radix) {
  mpz_t magnitude, scratch;
  mpz_roinit_n(magnitude, mpz_limbs_read(value), (mp_size_t)mpz_size(value));
  numeral n = {qr_new(mpz_sizeinbase(value, (int)radix) + 2, 1), 0, radix, radix == 16 ? 'f' : '9'};
  n.count = strlen(mpz_get_str(n.text, (int)radix, magnitude));
  sum terms = {.count = 0};
  mpz_init(scratch);
  for (size_t i = 0; i < MAX_TERMS; i++)
    mpz_init(terms.coefficient[i]);

  if (next_run(&n, 0) < n.count && split(&terms, &n, scratch) && reads_back(&terms, value)) {
    for (size_t i = terms.count; i-- > 0;) {
      bool negative = mpz_sgn(terms.coefficient[i]) != mpz_sgn(value);
      qr_append(out, negative ? "-" : out->length > 0 ? "+" : "");
      mpz_abs(scratch, terms.coefficient[i]);
      print_term(out, scratch, terms.position[i], radix);
    }
  }

  for (size_t i = 0; i < MAX_TERMS; i++)
    mpz_clear(terms.coefficient[i]);
  mpz_clear(scratch);
  free(n.text);
}

bool qr_print_as_expression(qr_buffer *out, const mpz_t value) {
  qr_buffer binary = {0}, decimal = {0};
  print_in_radix(&binary, value, 16);
  if (mpz_sizeinbase(value, 2) <= MAX_DECIMAL_BITS)
    print_in_radix(&decimal, value, 10);
  bool use_decimal = decimal.length > 0 && (binary.length == 0 || decimal.length < binary.length);
  const qr_buffer *best = use_decimal ? &decimal : &binary;
  bool shorter = best->length > 0 && 4 * best->length <= 3 * (mpz_sizeinbase(value, 16) + 2);
  if (shorter)
    qr_append_bytes(out, best->bytes, best->length);
  qr_buffer_free(&binary);
  qr_buffer_free(&decimal);
  return shorter;
}
