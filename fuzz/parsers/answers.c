// Any bytes as a subject's answer to each operation, modulo a small N and the largest word.
#include "fuzz/parsers/round_trip.h"
#include "oracle/case/text/parse.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  qr_case c;
  qr_answer answer;
  qr_case_init(&c);
  qr_answer_init(&answer);
  for (size_t i = 0; i < 2 * (size_t)QR_OP_COUNT; i++) {
    qr_buffer error = {0};
    uint64_t modulus = i % 2 ? 11 : UINT64_MAX;
    qr_case_set_example(&c, (qr_op)(i / 2));
    if (qr_has_ring(c.op)) {
      mpz_set_ui(c.modulus.integer, modulus);
      QR_EACH(operand, qr_operands_of(c.op))
        qr_set_field_example(&c, operand);
    }
    if (qr_parse_answer(&answer, &c, (const char *)data, size, &error))
      qr_require_round_trip(&c, &answer);
    else
      qr_require_cause(&error);
  }
  qr_answer_clear(&answer);
  qr_case_clear(&c);
  return 0;
}
