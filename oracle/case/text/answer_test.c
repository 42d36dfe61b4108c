#include <criterion/criterion.h>

#include "oracle/case/text/parse.h"
#include "oracle/case/text/print.h"
#include "oracle/types/poly.h"
#include "support/alloc.h"

// Expects the answer in decimal to be `expected`, or the cause to hold it.
static void expect(qr_op op, uint64_t modulus, const char *line, bool valid, const char *expected) {
  qr_case c;
  qr_answer answer;
  qr_buffer got = {0};
  qr_case_init(&c);
  qr_answer_init(&answer);
  qr_case_set_op(&c, op);
  qr_case_set_modulus(&c, modulus);
  cr_expect_eq(qr_parse_answer(&answer, &c, line, strlen(line), &got), valid, "%s", line);
  if (valid)
    qr_print_answer(&got, &c, &answer, QR_DECIMAL);
  const char *text = qr_buffer_text(&got);
  cr_expect(valid ? strcmp(text, expected) == 0 : strstr(text, expected) != NULL, "%s: %s", line,
            text);
  qr_buffer_free(&got);
  qr_answer_clear(&answer);
  qr_case_clear(&c);
}

Test(answer, harmless_habits_are_read) {
  expect(QR_OP_TDIV, 2, "-3 -0x1", true, "-3 -1");
  expect(QR_OP_TDIV, 2, " 0XFF\t 007 \r", true, "255 7");
  expect(QR_OP_TDIV, 2, "0x00 0", true, "0 0");
  expect(QR_OP_RECIP, 2, "0x010000000000000000", true, "18446744073709551616");
  expect(QR_OP_POLY_DIVREM, 11, "[0, 0xA, 01] [ ]", true, "[0,10,1] []");
  expect(QR_OP_SERIES_INV, UINT64_MAX, "[0x0000fffffffffffffffe]", true, "[18446744073709551614]");
}

Test(answer, integers_out_of_normal_form_are_refused) {
  const char *rows[][2] = {
      {"-0 1", "quotient is a negative zero"},
      {"1 -0x000", "remainder is a negative zero"},
      {"", "quotient is missing"},
      {"3", "remainder is missing"},
      {"3 1 0", "field too many"},
      {"2^3 1", "not a number"},
      {"1e3 1", "not a number"},
      {"0x 1", "not a number"},
      {"0x-1 1", "not a number"},
      {"3,1", "not a number"},
      {"\x1b[m 1", "\\x1b"},
  };
  for (size_t i = 0; i < QR_COUNT(rows); i++)
    expect(QR_OP_TDIV, 2, rows[i][0], false, rows[i][1]);
}

Test(answer, polynomials_out_of_normal_form_are_refused) {
  const char *rows[][2] = {
      {"[1,0] []", "quotient has a trailing zero"},
      {"[] [0]", "remainder has a trailing zero"},
      {"[5] []", "not reduced"},
      {"[18446744073709551617] []", "not reduced"},
      {"[-1] []", "negative coefficient"},
      {"[-0,1] []", "negative zero"},
      {"[1,] []", "lacks a coefficient"},
      {"[1 2] []", "lacks a comma"},
      {"[] [1", "closing ]"},
      {"[1][1]", "no space"},
      {"x+1 []", "not a list"},
  };
  for (size_t i = 0; i < QR_COUNT(rows); i++)
    expect(QR_OP_POLY_DIVREM, 5, rows[i][0], false, rows[i][1]);
}
