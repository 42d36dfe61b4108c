// Any text as an integer and as a polynomial. What is read as both has the same value modulo N.
#include "fuzz/parsers/round_trip.h"
#include "oracle/case/text/parse.h"

static bool read_case(qr_case *c, char **words, size_t count) {
  qr_answer stated;
  qr_answer_init(&stated);
  qr_buffer error = {0};
  bool has_stated = false, read = qr_parse_words(c, &stated, &has_stated, words, count, &error);
  if (read)
    qr_require_round_trip(c, &stated);
  else
    qr_require_cause(&error);
  qr_answer_clear(&stated);
  return read;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  qr_buffer text = {0}, error = {0};
  qr_append_bytes(&text, data, size);
  qr_case integer, polynomial;
  qr_case_init(&integer);
  qr_case_init(&polynomial);

  read_case(&integer, (char *[]){"tdiv", text.bytes, "1"}, 3);
  bool is_integer = qr_parse_integer(integer.operand[0].integer, text.bytes, &error);
  if (!is_integer)
    qr_require_cause(&error);
  if (read_case(&polynomial, (char *[]){"poly_divrem", "2^63+2", text.bytes, "1"}, 4) && is_integer)
    qr_require(polynomial.operand[0].poly->length <= 1 &&
                   nmod_poly_get_coeff_ui(polynomial.operand[0].poly, 0) ==
                       mpz_fdiv_ui(integer.operand[0].integer, polynomial.modulus),
               "an integer is a constant polynomial", text.bytes);

  qr_case_clear(&integer);
  qr_case_clear(&polynomial);
  qr_buffer_free(&text);
  return 0;
}
