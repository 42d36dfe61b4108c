// Recursive descent, with Python's precedence:
//
//   shift   = sum ("<<" sum)*
//   sum     = product (("+" | "-") product)*
//   product = signed ("*" signed | power)*        the bare power in polynomials only: 3x^2
//   signed  = ("+" | "-")? power
//   power   = (numeral | "x" | "(" shift ")") (("^" | "**") signed)?
#include "oracle/types/text/expression.h"

#include <ctype.h>

#include <flint/nmod.h>

#include "oracle/types/text/digits.h"
#include "oracle/types/text/input_limits.h"
#include "oracle/types/text/term.h"
#include "support/alloc.h"

_Static_assert(QR_MAX_NESTING == 256, "the message names the limit");

typedef struct {
  const char *at, *end;
  qr_calculator calculator;
  bool x_allowed;
  unsigned depth;
  bool in_list;
  const char *unsigned_end; // of the last numeral with C's suffix u
} parser;

typedef const char *rule(parser *p, qr_term *result);

static rule read_shift, read_signed;

static char byte_at(const parser *p, size_t ahead) {
  return (char)((size_t)(p->end - p->at) > ahead ? p->at[ahead] : '\0');
}

static char peek(parser *p) {
  while (p->at < p->end && (*p->at == ' ' || *p->at == '\t'))
    p->at++;
  return byte_at(p, 0);
}

static bool take(parser *p, const char *token) {
  bool found = peek(p) == token[0] && (!token[1] || byte_at(p, 1) == token[1]);
  p->at += found ? strlen(token) : 0;
  return found;
}

static bool is_letter(char byte, char lower_case) { return (byte | 0x20) == lower_case; }

// Why the next character cannot stand where it does.
static const char *stray(parser *p, const char *otherwise) {
  char byte = peek(p);
  if (p->at == p->end)
    return otherwise;
  if (byte == ',')
    return "a comma is ambiguous, as a thousands separator or a decimal mark; write 1000 or 1_000";
  if (byte == '.')
    return "a decimal point is ambiguous, and only integers are read; write 1500, 1_500 or 15e2";
  if (byte == '\'')
    return "an apostrophe is not read as a thousands separator; write 1000 or 1_000";
  if (byte == '_')
    return "an underscore must stand between digits";
  if (byte == '[')
    return "a list in [ ] can only be a whole polynomial";
  if (is_letter(byte, 'x') && !p->x_allowed)
    return "x stands where an integer is expected";
  if (isalpha((unsigned char)byte))
    return p->x_allowed ? "not a polynomial: the variable is x, and hex needs 0x before it"
                        : "not a number: a letter is out of place (hex needs 0x before it)";
  if (byte != '\0' && strchr("/%&|>!~", byte))
    return "an unknown operator; those read are + - * ^ ** and <<";
  return isgraph((unsigned char)byte) ? otherwise : "a character that is no digit or operator";
}

static qr_span take_digits(parser *p, unsigned radix) {
  const char *start = p->at;
  for (;;) {
    p->at = qr_skip_digits(p->at, p->end, radix);
    if (byte_at(p, 0) != '_' || qr_digit_value(byte_at(p, 1)) >= radix)
      return (qr_span){start, p->at};
    p->at++;
  }
}

static unsigned radix_named(char letter, char hex) {
  return is_letter(letter, hex) ? 16 : is_letter(letter, 'o') ? 8 : is_letter(letter, 'b') ? 2 : 10;
}

// Takes 0x, 0o or 0b. In a polynomial, 0x without a digit is zero times x.
static unsigned take_radix(parser *p) {
  if (byte_at(p, 0) != '0')
    return 10;
  unsigned radix = radix_named(byte_at(p, 1), 'x');
  if (radix == 16 && p->x_allowed && byte_at(p, 2) != '_' && qr_digit_value(byte_at(p, 2)) >= 16)
    return 10;
  p->at += radix == 10 ? 0 : 2;
  return radix;
}

// The e and exponent of 15e2, if they follow.
static const char *read_power_of_ten(parser *p, qr_term *mantissa) {
  size_t sign = byte_at(p, 1) == '+' || byte_at(p, 1) == '-';
  if (!is_letter(byte_at(p, 0), 'e') || qr_digit_value(byte_at(p, 1 + sign)) >= 10)
    return NULL;
  if (byte_at(p, 1) == '-')
    return "a negative exponent gives no integer";
  p->at += 1 + sign;
  static const char ten[] = "10";
  qr_term scale, exponent;
  qr_term_init(&scale);
  qr_term_init(&exponent);
  qr_term_set_digits(&p->calculator, &scale, (qr_span){ten, ten + 2}, 10);
  const char *refusal = qr_term_set_digits(&p->calculator, &exponent, take_digits(p, 10), 10);
  refusal = refusal ? refusal : qr_term_raise(&p->calculator, &scale, &exponent);
  refusal = refusal ? refusal : qr_term_multiply(&p->calculator, mantissa, &scale);
  qr_term_clear(&scale);
  qr_term_clear(&exponent);
  return refusal;
}

// Takes the type that C, JavaScript or Rust writes after a number, if one follows.
static qr_span take_suffix(parser *p) {
  static const char *const suffixes[] = {"n",   "u",   "l",   "ul",  "lu",   "ll",   "ull",
                                         "llu", "u8",  "u16", "u32", "u64",  "u128", "usize",
                                         "i8",  "i16", "i32", "i64", "i128", "isize"};
  qr_span word = {p->at + (byte_at(p, 0) == '_'), p->at + (byte_at(p, 0) == '_')};
  while (word.end < p->end && isalnum((unsigned char)*word.end))
    word.end++;
  for (size_t i = 0; word.start < word.end && i < QR_COUNT(suffixes); i++) {
    if (qr_span_is(word, suffixes[i])) {
      p->at = word.end;
      return word;
    }
  }
  return (qr_span){p->at, p->at};
}

static const char *read_digits(parser *p, qr_term *result, qr_span digits, unsigned radix) {
  bool goes_on = isalnum((unsigned char)byte_at(p, 0)) && !is_letter(byte_at(p, 0), 'x');
  if (goes_on && radix != 10)
    return radix == 2   ? "a binary number has only the digits 0 and 1"
           : radix == 8 ? "an octal number has only the digits 0 to 7"
                        : "a hex number has only the digits 0 to 9 and a to f";
  if (digits.start == digits.end)
    return "no digit follows the 0x, 0b or other mark of a base";
  return qr_term_set_digits(&p->calculator, result, digits, radix);
}

// Whether the 'h, 'sd or the like of Verilog follows.
static bool at_verilog_base(const parser *p) {
  char letter = byte_at(p, is_letter(byte_at(p, 1), 's') ? 2 : 1);
  return byte_at(p, 0) == '\'' && (is_letter(letter, 'd') || radix_named(letter, 'h') != 10);
}

// Reads what follows the width, which is in `result` if the number has one.
static const char *read_verilog(parser *p, qr_term *result, bool sized) {
  bool is_signed = is_letter(byte_at(p, 1), 's');
  if (sized ? !result->known || mpz_sgn(result->integer) == 0 || !mpz_fits_uint_p(result->integer)
            : is_signed)
    return "a Verilog number needs a width such as the 32 of 32'h8000";
  size_t width = sized ? mpz_get_ui(result->integer) : SIZE_MAX;
  unsigned radix = radix_named(byte_at(p, 1 + is_signed), 'h');
  p->at += 2 + is_signed;
  const char *refusal = read_digits(p, result, take_digits(p, radix), radix);
  if (refusal || !result->known)
    return refusal;
  if (mpz_sizeinbase(result->integer, 2) > width)
    return "the number has more bits than its width";
  if (is_signed && mpz_tstbit(result->integer, width - 1))
    mpz_cdiv_r_2exp(result->integer, result->integer, width);
  return NULL;
}

static const char *read_numeral(parser *p, qr_term *result) {
  unsigned radix = take_radix(p);
  qr_span digits = take_digits(p, radix), suffix = take_suffix(p);
  const char *refusal = read_digits(p, result, digits, radix);
  if (refusal)
    return refusal;
  if (suffix.start == suffix.end)
    return radix != 10          ? NULL
           : at_verilog_base(p) ? read_verilog(p, result, true)
                                : read_power_of_ten(p, result);
  bool of_c = is_letter(suffix.end[-1], 'u') || is_letter(suffix.end[-1], 'l');
  if (of_c && (is_letter(*suffix.start, 'u') || is_letter(suffix.end[-1], 'u')))
    p->unsigned_end = p->at;
  return of_c && radix == 10 && *digits.start == '0' && qr_span_length(digits) > 1
             ? "a leading 0 is ambiguous, as it means octal in C; write 10 or 0o10"
             : NULL;
}

static const char *nested(parser *p, rule *inner, qr_term *result) {
  if (p->depth == QR_MAX_NESTING)
    return "nested too deeply: the limit is 256 levels";
  p->depth++;
  const char *refusal = inner(p, result);
  p->depth--;
  return refusal;
}

static const char *read_atom(parser *p, qr_term *result) {
  if (qr_digit_value(peek(p)) < 10)
    return read_numeral(p, result);
  if (at_verilog_base(p))
    return read_verilog(p, result, false);
  if (p->x_allowed && (take(p, "x") || take(p, "X"))) {
    qr_term_set_x(&p->calculator, result);
    return NULL;
  }
  if (!take(p, "("))
    return stray(p, "a number is missing");
  const char *refusal = nested(p, read_shift, result);
  return refusal || take(p, ")") ? refusal : stray(p, "an operator or a closing ) is missing");
}

static const char *read_exponent(parser *p, qr_term *result) {
  return nested(p, read_signed, result);
}

// Reads the operand on the right of an operator, and combines it into `left`.
static const char *apply(parser *p, qr_term *left, qr_operator *operation, rule *read_right) {
  qr_term right;
  qr_term_init(&right);
  const char *refusal = read_right(p, &right);
  refusal = refusal ? refusal : operation(&p->calculator, left, &right);
  qr_term_clear(&right);
  return refusal;
}

static const char *read_power(parser *p, qr_term *result) {
  const char *refusal = read_atom(p, result);
  if (refusal || !(take(p, "^") || take(p, "**")))
    return refusal;
  return apply(p, result, qr_term_raise, read_exponent);
}

static const char *read_signed(parser *p, qr_term *result) {
  bool negative = !take(p, "+") && take(p, "-");
  const char *refusal = read_power(p, result), *end = p->at;
  while (!refusal && negative && (end[-1] == ' ' || end[-1] == '\t'))
    end--;
  if (!refusal && negative && end == p->unsigned_end)
    return "a minus before an unsigned number is ambiguous, as it wraps in C; write -1 or 2^64-1";
  return refusal || !negative ? refusal : qr_term_negate(&p->calculator, result);
}

static const char *read_product(parser *p, qr_term *result) {
  const char *refusal = read_signed(p, result);
  while (!refusal &&
         (take(p, "*") || (p->x_allowed && (is_letter(peek(p), 'x') || peek(p) == '('))))
    refusal = apply(p, result, qr_term_multiply, read_signed);
  return refusal;
}

static const char *read_subtrahend(parser *p, qr_term *result) {
  const char *refusal = read_product(p, result);
  return refusal ? refusal : qr_term_negate(&p->calculator, result);
}

static const char *read_sum(parser *p, qr_term *result) {
  const char *refusal = read_product(p, result);
  while (!refusal && (take(p, "+") || take(p, "-"))) {
    if (p->in_list && p->depth == 0 && isblank((unsigned char)p->at[-2]) &&
        !isblank((unsigned char)byte_at(p, 0)))
      return "a comma is missing: write [3,-2] for two coefficients, or [3-2] for one";
    refusal = apply(p, result, qr_term_add, p->at[-1] == '+' ? read_product : read_subtrahend);
  }
  return refusal;
}

static const char *read_shift(parser *p, qr_term *result) {
  const char *refusal = read_sum(p, result);
  while (!refusal && take(p, "<<"))
    refusal = apply(p, result, qr_term_shift_left, read_sum);
  return refusal;
}

static const char *finish(parser *p) {
  if (peek(p) == ')')
    return "a ) has no ( before it";
  return p->at == p->end ? NULL
                         : stray(p, "an operator is missing, or a character is out of place");
}

const char *qr_read_integer(qr_reading *reading, mpz_t value, qr_span text) {
  parser p = {.at = text.start, .end = text.end, .calculator = {.sketch = reading->sketch}};
  qr_term term;
  qr_term_init(&term);
  const char *refusal = read_shift(&p, &term);
  reading->incomplete |= !term.known;
  mpz_swap(value, term.integer);
  qr_term_clear(&term);
  return refusal ? refusal : finish(&p);
}

const char *qr_read_word(uint64_t *value, qr_span text, uint64_t least, uint64_t range,
                         const char *outside) {
  qr_reading reading = {.sketch = true};
  mpz_t excess;
  mpz_init(excess);
  const char *refusal = qr_read_integer(&reading, excess, text);
  mpz_sub_ui(excess, excess, least);
  if (!refusal && (reading.incomplete || mpz_sgn(excess) < 0 || mpz_cmp_ui(excess, range) > 0))
    refusal = outside;
  *value = least + mpz_get_ui(excess);
  mpz_clear(excess);
  return refusal;
}

// Takes a coefficient that is a bare short numeral, as nearly all are, without allocating.
static bool take_plain_coefficient(parser *p, uint64_t *value) {
  unsigned radix = byte_at(p, 0) == '0' && byte_at(p, 1) == 'x' ? 16 : 10;
  const char *first = p->at + (radix == 16 ? 2 : 0), *at = first;
  for (*value = 0; at < p->end && qr_digit_value(*at) < radix; at++) {
    if (__builtin_mul_overflow(*value, radix, value) ||
        __builtin_add_overflow(*value, qr_digit_value(*at), value))
      return false;
  }
  if (at == first || at == p->end || (*at != ',' && *at != ']'))
    return false;
  p->at = at;
  return true;
}

// Sets a coefficient above all others.
static const char *read_coefficient(parser *p, qr_reading *reading, qr_element *x, size_t degree) {
  if (peek(p) == ',' || peek(p) == ']')
    return "a coefficient is missing beside a comma";
  const qr_case *c = p->calculator.ring;
  uint64_t word;
  if (take_plain_coefficient(p, &word)) {
    // NOLINTNEXTLINE(clang-analyzer-core.DivideZero): N has been read, and is at least 2
    qr_set_coefficient_ui(c, x, degree, qr_has_large_modulus(c) ? word : word % qr_word_modulus(c));
    return NULL;
  }
  qr_term term;
  qr_term_init(&term);
  const char *refusal = read_shift(p, &term);
  reading->incomplete |= !term.known;
  mpz_mod(term.integer, term.integer, c->modulus.integer);
  qr_set_coefficient(c, x, degree, term.integer);
  qr_term_clear(&term);
  return refusal;
}

// Whether the comma just taken may be that of [1,000]: nobody pads only some coefficients.
static bool groups_thousands(const parser *p, const char *previous) {
  return byte_at(p, 0) == '0' && qr_skip_digits(p->at, p->end, 10) - p->at == 3 &&
         *previous != '0' && p->at - previous <= 3;
}

static const char *read_list(parser *p, qr_reading *reading, const qr_case *c, qr_element *x) {
  p->in_list = true;
  for (size_t degree = 0, most = qr_most_coefficients(c); degree > 0 || peek(p) != ']'; degree++) {
    if (degree == most)
      return qr_too_many_coefficients;
    peek(p);
    const char *start = p->at;
    const char *refusal = read_coefficient(p, reading, x, degree);
    if (refusal)
      return refusal;
    if (!take(p, ","))
      break;
    if (groups_thousands(p, start))
      return "a comma is ambiguous, as a thousands separator or a list's; write [1000] or [1,0]";
  }
  return take(p, "]") ? finish(p) : stray(p, "a comma or the closing ] is missing");
}

static const char *read_in_x(parser *p, qr_reading *reading, qr_element *x) {
  p->x_allowed = true;
  qr_term term;
  qr_term_init(&term);
  const char *refusal = read_shift(p, &term);
  refusal = refusal ? refusal : finish(p);
  if (!refusal && !qr_term_to_poly(&p->calculator, x, &term))
    reading->incomplete = true;
  qr_term_clear(&term);
  return refusal;
}

const char *qr_read_polynomial(qr_reading *reading, const qr_case *c, qr_element *x, qr_span text) {
  parser p = {
      .at = text.start, .end = text.end, .calculator = {.sketch = reading->sketch, .ring = c}};
  qr_zero_poly(c, x);
  return take(&p, "[") ? read_list(&p, reading, c, x) : read_in_x(&p, reading, x);
}
