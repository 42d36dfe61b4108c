#include "oracle/types/text/wire.h"

#include "oracle/types/text/digits.h"
#include "oracle/types/text/input_limits.h"

typedef struct {
  const char *start, *digits, *end; // `digits` is past the sign, the prefix and leading zeros
  unsigned radix;
  bool negative;
} numeral;

static bool is_blank(char byte) { return byte == ' ' || byte == '\t' || byte == '\r'; }

void qr_wire_skip_blanks(qr_wire *in) {
  while (in->at < in->end && is_blank(*in->at))
    in->at++;
}

static bool take(qr_wire *in, char byte) {
  bool found = in->at < in->end && *in->at == byte;
  in->at += found;
  return found;
}

bool qr_wire_fail(const qr_wire *in, const char *cause, const char *start, const char *end) {
  qr_appendf(in->error, "the %s %s", in->result, cause);
  if (start < end) {
    qr_append(in->error, ": ");
    qr_append_quoted(in->error, start, end);
  }
  return false;
}

static bool scan_numeral(qr_wire *in, numeral *n) {
  n->start = in->at;
  n->negative = take(in, '-');
  bool hex = in->end - in->at >= 2 && in->at[0] == '0' && (in->at[1] | 0x20) == 'x';
  const char *first = in->at + (hex ? 2 : 0);
  n->radix = hex ? 16 : 10;
  n->end = in->at = qr_skip_digits(first, in->end, n->radix);
  for (n->digits = first; n->digits < n->end && *n->digits == '0';)
    n->digits++;
  return n->end > first;
}

static bool at_field_end(const qr_wire *in) { return in->at == in->end || is_blank(*in->at); }

bool qr_wire_integer(qr_wire *in, const qr_case *c, qr_element *x) {
  (void)c;
  mpz_ptr value = x->integer;
  numeral n;
  if (!scan_numeral(in, &n) || !at_field_end(in))
    return qr_wire_fail(in, "is not a number in decimal or 0x hex", n.start, in->end);
  if (n.negative && n.digits == n.end)
    return qr_wire_fail(in, "is a negative zero", n.start, n.end);
  if (n.end - n.digits > QR_MAX_BITS / 3)
    return qr_wire_fail(in, "is longer than any right answer", n.start, n.end);
  qr_digits_value(value, n.digits, n.end, n.radix);
  if (n.negative)
    mpz_neg(value, value);
  return true;
}

// Stores a coefficient above all others. False if it is not below N.
static bool store(const qr_case *c, qr_element *x, size_t degree, const numeral *n) {
  if (!qr_has_large_modulus(c)) { // without GMP, for speed
    uint64_t *value = qr_resize_poly(c, x, degree + 1) + degree;
    for (const char *digit = n->digits; digit < n->end; digit++) {
      if (__builtin_mul_overflow(*value, n->radix, value) ||
          __builtin_add_overflow(*value, qr_digit_value(*digit), value))
        return false;
    }
    return *value < qr_word_modulus(c);
  }
  if (n->end - n->digits > QR_MAX_MODULUS_BITS)
    return false;
  mpz_t value;
  mpz_init(value);
  qr_digits_value(value, n->digits, n->end, n->radix);
  bool reduced = mpz_cmp(value, c->modulus.integer) < 0;
  if (reduced)
    qr_set_coefficient(c, x, degree, value);
  mpz_clear(value);
  return reduced;
}

static bool read_coefficients(qr_wire *in, const qr_case *c, qr_element *x) {
  numeral n;
  size_t degree = 0, most = qr_most_coefficients(c);
  do {
    qr_wire_skip_blanks(in);
    if (!scan_numeral(in, &n))
      return qr_wire_fail(in, "lacks a coefficient in decimal or 0x hex", n.start, in->end);
    if (n.negative)
      return qr_wire_fail(
          in, n.digits == n.end ? "holds a negative zero" : "has a negative coefficient", n.start,
          n.end);
    if (degree == most)
      return qr_wire_fail(in, "is longer than any right answer", in->at, in->at);
    if (!store(c, x, degree++, &n))
      return qr_wire_fail(in, "has a coefficient that is not reduced modulo N", n.start, n.end);
    qr_wire_skip_blanks(in);
  } while (take(in, ','));
  if (in->at == in->end)
    return qr_wire_fail(in, "lacks its closing ]", in->at, in->at);
  if (!take(in, ']'))
    return qr_wire_fail(in, "lacks a comma or ] after a coefficient", in->at, in->end);
  return n.digits < n.end || qr_wire_fail(in, "has a trailing zero coefficient", in->at, in->at);
}

bool qr_wire_polynomial(qr_wire *in, const qr_case *c, qr_element *x) {
  if (!take(in, '['))
    return qr_wire_fail(in, "is not a list of coefficients in [ ]", in->at, in->end);
  qr_wire_skip_blanks(in);
  if (!take(in, ']') && !read_coefficients(in, c, x))
    return false;
  return at_field_end(in) || qr_wire_fail(in, "has no space after its ]", in->at, in->end);
}

bool qr_wire_missing(qr_wire *in) {
  bool missing =
      in->at < in->end && *in->at == '_' && (in->at + 1 == in->end || is_blank(in->at[1]));
  in->at += missing;
  return missing;
}
