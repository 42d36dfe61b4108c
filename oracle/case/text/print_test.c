#include <criterion/criterion.h>

#include "oracle/case/text/case_file.h"
#include "oracle/case/text/parse.h"
#include "oracle/case/text/print.h"
#include "support/alloc.h"

static void expect_printed(const char *line, qr_spelling spelling, const char *expected) {
  qr_buffer out = {0};
  qr_case_file *file = qr_case_file_from_bytes("line", line, strlen(line), NULL, &out);
  cr_assert(file, "%s", out.bytes);
  const qr_case *c = &qr_case_file_next(file)->c;
  qr_print_case(&out, c, spelling);
  qr_print_settings(&out, &c->settings);
  cr_expect_str_eq(out.bytes, expected, "%s gave %s", line, out.bytes);
  qr_case_file_close(file);
  qr_buffer_free(&out);
}

Test(print, the_wire_has_every_number_in_hex) {
  expect_printed("tdiv -255 2^64", QR_HEX, "tdiv -0xff 0x10000000000000000");
  expect_printed("series_div 17 10 0 [16,0,1]", QR_HEX, "series_div 0x11 0xa [] [0x10,0x0,0x1]");
}

Test(print, compact_forms_are_kept) {
  const char *lines[] = {
      "tdiv 2^4096-2^64+1 0x1234*2^640-1",
      "tdiv 10^90-1 -7*10^400+12",
      "fdiv -2^127+1 2^66",
      "ndiv 4294967295 -0x123456789abcdef",
      "recip 2^300-2^70",
      "poly_divrem 2^255-19 -3*x^1000+(2^200-1)*x^9-1*x+2 [-2,2^128,1]",
      "poly_divrem 2^64-59 3*x^1000+x+2 [0,0,1]",
      "sqrtrem 0 #: algo=binary-newton base=10^19 guard=0",
  };
  for (size_t i = 0; i < QR_COUNT(lines); i++)
    expect_printed(lines[i], QR_COMPACT, lines[i]);
}

// A few short terms of either sign, at places in base 2 or 10; or long runs of ones and zeros.
static void draw(mpz_t value, gmp_randstate_t random) {
  unsigned long base = gmp_urandomb_ui(random, 1) ? 2 : 10;
  mpz_t term;
  mpz_init(term);
  mpz_rrandomb(value, random, gmp_urandomb_ui(random, 1) * gmp_urandomb_ui(random, 9));
  for (unsigned long i = gmp_urandomm_ui(random, 10); i > 0; i--) {
    mpz_ui_pow_ui(term, base, gmp_urandomb_ui(random, 8));
    unsigned long coefficient = gmp_urandomb_ui(random, gmp_urandomb_ui(random, 4));
    (gmp_urandomb_ui(random, 1) ? mpz_addmul_ui : mpz_submul_ui)(value, term, coefficient);
  }
  mpz_clear(term);
}

Test(print, integers_read_back_in_every_spelling) {
  gmp_randstate_t random;
  gmp_randinit_default(random);
  mpz_t value, back;
  mpz_inits(value, back, NULL);
  qr_buffer out = {0}, error = {0};
  size_t expressions = 0;
  for (int round = 0; round < 15000; round++) {
    draw(value, random);
    qr_buffer_truncate(&out, 0);
    qr_print_integer(&out, value, (qr_spelling)(round % 3));
    expressions += strchr(out.bytes, '^') != NULL;
    cr_assert(qr_parse_integer(back, out.bytes, &error), "%s", error.bytes);
    cr_assert(mpz_cmp(value, back) == 0 && !strchr(out.bytes, ' '), "%s", out.bytes);
  }
  cr_expect_gt(expressions, 1000);
  qr_buffer_free(&out);
  mpz_clears(value, back, NULL);
  gmp_randclear(random);
}
