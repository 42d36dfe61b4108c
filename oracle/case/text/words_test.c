#include <criterion/criterion.h>

#include "oracle/case/text/parse.h"
#include "oracle/case/text/print.h"
#include "support/alloc.h"

static qr_buffer text, got;
static qr_case c;
static qr_answer stated;

static void set_up(void) {
  qr_case_init(&c);
  qr_answer_init(&stated);
}

static void tear_down(void) {
  qr_case_clear(&c);
  qr_answer_clear(&stated);
  qr_buffer_free(&text);
  qr_buffer_free(&got);
}

TestSuite(words, .init = set_up, .fini = tear_down);

// Leaves the case in decimal, or the cause, in `got`.
static bool parse(char **words, size_t count) {
  bool has_stated = false;
  qr_buffer_truncate(&got, 0);
  if (!qr_parse_words(&c, &stated, &has_stated, words, count, &got))
    return false;
  qr_print_case(&got, &c, QR_DECIMAL);
  if (has_stated) {
    qr_append(&got, " = ");
    qr_print_answer(&got, &c, &stated, QR_DECIMAL);
  }
  return true;
}

static void expect_refusal(char *line, const char *cause) {
  cr_expect(!parse(&line, 1), "%.60s was read", line);
  cr_expect(strstr(got.bytes, cause), "%.60s: %.300s", line, got.bytes);
}

Test(words, integers_in_every_spelling) {
  const char *rows[][2] = {
      {"2^64-1", "18446744073709551615"},
      {"8**16+1", "281474976710657"},
      {"1<<70", "1180591620717411303424"},
      {"1<<2+1", "8"},
      {"15e2", "1500"},
      {"1E+3", "1000"},
      {"1e999-10^999", "0"},
      {"0x1e+5", "35"},
      {"0XfF", "255"},
      {"0x_ff_ff", "65535"},
      {"0B1_01", "5"},
      {"1_000", "1000"},
      {"010", "10"},
      {"+7", "7"},
      {"−7", "-7"},
      {"-0", "0"},
      {"-2^2", "-4"},
      {"(-2)^2", "4"},
      {"2^3^2", "512"},
      {"2+3*4", "14"},
      {"10-3-2", "5"},
      {"5--3", "8"},
      {" ( 1 + 2 ) * -3 ", "-9"},
      {"3×2⁶⁴−3*2^64", "0"},
      {"１２", "12"},
      {"-123n", "-123"},
      {"0xFFULL", "255"},
      {"(1ull<<64)-1UL", "18446744073709551615"},
      {"0L", "0"},
      {"1u128", "1"},
      {"-0x80_i8", "-128"},
      {"0b11usize", "3"},
      {"0o17", "15"},
      {"32'h8000", "32768"},
      {"64'HFFFF_ffff", "4294967295"},
      {"-8'd12", "-12"},
      {"4’b1010", "10"},
      {"'o17", "15"},
      {"8'shFE", "-2"},
      {"8'sh80", "-128"},
      {"8'sh7f", "127"},
      {"0^0", "1"},
      {"(-1)^(2^63+1)", "-1"},
      {"0^(2^63)", "0"},
      {"2^9000-4^4500+1", "1"},
  };
  for (size_t i = 0; i < QR_COUNT(rows); i++) {
    qr_buffer_truncate(&got, 0);
    if (qr_parse_integer(c.dividend.integer, rows[i][0], &got))
      qr_print_integer(&got, c.dividend.integer, QR_DECIMAL);
    cr_expect_str_eq(got.bytes, rows[i][1], "%s gave %s", rows[i][0], got.bytes);
  }
}

Test(words, cases_in_every_spelling) {
  char *rows[][2] = {
      {"TDIV\t-7\u00a02=-3 -1", "tdiv -7 2 = -3 -1"},
      {"tdiv 2^8 - 1 -7", "tdiv 255 -7"},
      {"tdiv 2 ^ 8 3 * 5", "tdiv 256 15"},
      {"poly_divrem 3 [2, 1, 2, 1] x^2+x+2 = [1,1] x",
       "poly_divrem 3 [2,1,2,1] [2,1,1] = [1,1] [0,1]"},
      {"poly_divrem 7 3x^2 - 1 3*X**2 + 8", "poly_divrem 7 [6,0,3] [1,0,3]"},
      {"poly_divrem 7 [-1,15,2^70,0,7] [ 1 ]", "poly_divrem 7 [6,1,2] [1]"},
      {"poly_divrem 7 [3 - 2, (5 -1), 3-1] [1n]", "poly_divrem 7 [1,4,2] [1]"},
      {"poly_divrem 5 [] 1", "poly_divrem 5 [] [1]"},
      {"poly_divrem 5 0x^3+0x+0x10 2(x+1)(x-1)", "poly_divrem 5 [1] [3,0,2]"},
      {"poly_divrem 4 (2x+1)^2 x^300-x^300+x²", "poly_divrem 4 [1] [0,0,1]"},
      {"poly_divrem 4 (2x)^2+x (0x)^0", "poly_divrem 4 [0,1] [1]"},
      {"poly_divrem 1009 [001,002] [1,100]", "poly_divrem 1009 [1,2] [1,100]"},
      {"poly_divrem 2^64 [-1,2^64+5,0,2^65] -(x+2^63)^2x+2x^3",
       "poly_divrem 18446744073709551616 [18446744073709551615,5] [0,0,0,1]"},
      {"series_div 2^64-1 2^2 -1 [1]",
       "series_div 18446744073709551615 4 [18446744073709551614] [1]"},
      {"tdiv 7 2 = 99 -0", "tdiv 7 2 = 99 0"},
  };
  for (size_t i = 0; i < QR_COUNT(rows); i++) {
    parse(rows[i], 1);
    cr_expect_str_eq(got.bytes, rows[i][1], "%s gave %s", rows[i][0], got.bytes);
  }
}

Test(words, a_word_is_at_most_one_field) {
  cr_expect(parse((char *[]){"tdiv", "9 -1", "-2"}, 3));
  cr_expect_str_eq(got.bytes, "tdiv 8 -2");
  cr_expect(parse((char *[]){"series_inv", "5", "4", "[1,", "3]"}, 5));
  cr_expect_str_eq(got.bytes, "series_inv 5 4 [1,3]");
  cr_expect(!parse((char *[]){"tdiv", "12 345"}, 2));
  cr_expect(!parse((char *[]){"tdiv", "", "7", "2"}, 4));
  cr_expect(!parse(NULL, 0));
}

Test(words, refusals_name_their_cause) {
  char *rows[][2] = {
      {"tdiv 1,000 7", "operand A '1,000': a comma is ambiguous"},
      {"tdiv 7,2", "comma is ambiguous"},
      {"tdiv 7 1.5", "operand B '1.5': a decimal point"},
      {"tdiv 1.5e3 7", "decimal point"},
      {"tdiv 1'000 7", "apostrophe"},
      {"tdiv 1 000 7", "thousands"},
      {"tdiv 7 - 2", "sign before a space is ambiguous"},
      {"tdiv 2^64 -1 3", "two numbers"},
      {"tdiv 7", "takes 2 operands, A B, but got 1"},
      {"tdiv 7 2 =", "2 results after =, but got 0"},
      {"tdiv 7 2 = 3 1 = 3", "only one ="},
      {"tdiv 7 2 = 3 one", "remainder 'one'"},
      {"div 7 2", "unknown operation 'div'"},
      {"tdiv 7 0", "divisor is zero"},
      {"tdiv 7 2^9000-2^9000", "divisor is zero"},
      {"tdiv ff 2", "hex needs 0x"},
      {"tdiv 0x 2", "no digit"},
      {"tdiv 0xfg 2", "hex number"},
      {"tdiv 0b12 2", "binary number"},
      {"tdiv -1ULL 2", "wraps in C"},
      {"tdiv 010UL 2", "octal"},
      {"tdiv 1u7 2", "letter is out of place"},
      {"tdiv 8'h100 2", "more bits than its width"},
      {"tdiv 8'hxx 2", "no digit"},
      {"tdiv 8'd1f 2", "letter is out of place"},
      {"tdiv 'shff 2", "needs a width"},
      {"poly_divrem 5 [3 -2 -1] [1]", "a comma is missing"},
      {"poly_divrem 5 [1, 3 +2] [1]", "a comma is missing"},
      {"tdiv 1_ 2", "underscore"},
      {"tdiv --1 2", "number is missing"},
      {"tdiv 1e-3 2", "negative exponent"},
      {"tdiv 2^-1 2", "negative exponent"},
      {"tdiv 6/2 2", "unknown operator"},
      {"tdiv (7 2", "not closed"},
      {"tdiv 7) 2", "no ("},
      {"tdiv 7 2x", "integer is expected"},
      {"tdiv 7 2²3", "no digit or operator"},
      {"tdiv [7] 2", "list"},
      {"poly_divrem 1 [1] [1]", "at least 2"},
      {"poly_divrem 2^8192 [1] [1]", "below 2^8192"},
      {"poly_divrem 2^64 x^(2^22) [1]", "too long"},
      {"series_inv 2^64 2^22+1 [1]", "words in N"},
      {"invmod 1 1", "at least 2"},
      {"poly_divrem 6 [1] [1,2]", "not a unit"},
      {"poly_divrem 5 [1,,2] [1]", "coefficient is missing"},
      {"poly_divrem 5 [1 2] [1]", "comma"},
      {"poly_divrem 5 [1,000] [1]", "ambiguous"},
      {"poly_divrem 5 y+1 [1]", "variable is x"},
      {"poly_divrem 5 2^x [1]", "exponent"},
      {"series_inv 5 0 [1]", "at least 1"},
  };
  for (size_t i = 0; i < QR_COUNT(rows); i++)
    expect_refusal(rows[i][0], rows[i][1]);
}

static char *repeated(const char *head, const char *part, size_t times, const char *tail) {
  qr_buffer_truncate(&text, 0);
  qr_append(&text, head);
  while (times-- > 0)
    qr_append(&text, part);
  qr_append(&text, tail);
  return text.bytes;
}

static size_t largest_block;

static void *allocate(size_t bytes) {
  largest_block = bytes > largest_block ? bytes : largest_block;
  return malloc(bytes);
}

static void *reallocate(void *block, size_t old_bytes, size_t bytes) {
  (void)old_bytes;
  largest_block = bytes > largest_block ? bytes : largest_block;
  return realloc(block, bytes);
}

Test(words, what_is_past_a_limit_is_refused_uncomputed) {
  mp_set_memory_functions(allocate, reallocate, NULL);
  expect_refusal("tdiv 9^9^9^9 7", "2^28 bits");
  expect_refusal("tdiv 2^2^2^2^2^2 7", "2^28 bits");
  expect_refusal("tdiv 1e999999999999 7", "2^28 bits");
  expect_refusal("tdiv 1<<(1<<64) 7", "2^28 bits");
  expect_refusal("tdiv 3^(2^27)*3^(2^27) 7", "2^28 bits");
  expect_refusal("tdiv 3^(2^27) 7 = 1 2^(2^40)", "2^28 bits");
  expect_refusal("poly_divrem 5 x^(2^40) x", "2^23 coefficients");
  expect_refusal("poly_divrem 5 x^2^2^2^2^2 x", "2^23 coefficients");
  expect_refusal("poly_divrem 5 (x+1)^(2^23) x", "2^23 coefficients");
  expect_refusal("series_inv 5 2^23+1 1", "2^23");
  expect_refusal(repeated("sqrtrem ", "3^(2^27)+", 100, "1"), "too many large terms");
  expect_refusal(repeated("series_inv 5 1 [", "3^(2^27),", 100, "1]"), "too many large terms");
  expect_refusal(repeated("sqrtrem ", "(", 100000, "1"), "nested too deeply");
  expect_refusal(repeated("sqrtrem ", "1^", 100000, "1"), "nested too deeply");
  cr_expect_lt(largest_block, 4096);
}

Test(words, the_limits_themselves_are_read) {
  bool has_stated;
  char *line = "sqrtrem 2^(2^28)-1";
  cr_assert(qr_parse_words(&c, &stated, &has_stated, &line, 1, &got));
  cr_expect_eq(mpz_popcount(c.dividend.integer), 1 << 28);
  expect_refusal("sqrtrem 2^(2^28)", "2^28 bits");
  line = "series_inv 5 2^23 x^(2^23-1)+1";
  cr_assert(qr_parse_words(&c, &stated, &has_stated, &line, 1, &got));
  cr_expect_eq(c.dividend.poly->length, 1 << 23);
}
