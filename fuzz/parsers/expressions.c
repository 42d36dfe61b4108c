// Any text as each operation's first operand. An integer has the same value there, modulo any N.
#include "fuzz/parsers/round_trip.h"
#include "oracle/case/text/case_line.h"
#include "oracle/case/text/parse.h"
#include "oracle/types/poly.h"

// `integer` is NULL unless the text is one.
static void read_as_operand(qr_op op, char *modulus, char *text, mpz_srcptr integer) {
  size_t first = qr_parameters_of(op).count;
  char *words[1 + QR_MAX_FIELDS] = {(char *)qr_ops[op]->name, modulus, "1", "1", "1"};
  words[1 + first] = text;
  qr_case c;
  qr_answer stated;
  qr_case_init(&c);
  qr_answer_init(&stated);
  qr_buffer error = {0};
  bool has_stated = false;
  if (qr_parse_words(&c, &stated, &has_stated, words, 1 + qr_ops[op]->fields.count, &error)) {
    qr_require_round_trip(&c, &stated);
    mpz_t constant;
    qr_require(!integer || first == 0 ||
                   (qr_length_of(&c.dividend) <= 1 &&
                    mpz_congruent_p(qr_view_coefficient(constant, &c, &c.dividend, 0), integer,
                                    c.modulus.integer)),
               "an integer is a constant polynomial", text);
  } else {
    qr_require_cause(&error);
  }
  qr_answer_clear(&stated);
  qr_case_clear(&c);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  qr_buffer text = {0}, error = {0};
  qr_append_bytes(&text, data, size);
  mpz_t integer;
  mpz_init(integer);
  bool is_integer = qr_parse_integer(integer, text.bytes, &error);
  if (!is_integer)
    qr_require_cause(&error);
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    read_as_operand(op, "2^63+3", text.bytes, is_integer ? integer : NULL);
    if (qr_has_ring(op))
      read_as_operand(op, "2^127+3", text.bytes, is_integer ? integer : NULL);
  }
  mpz_clear(integer);
  qr_buffer_free(&text);
  return 0;
}
