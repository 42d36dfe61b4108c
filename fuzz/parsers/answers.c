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
    c.op = (qr_op)(i / 2);
    for (size_t field = 0; field < qr_field_count(c.op); field++) {
      const uint64_t *value =
          field == 0 && qr_ops[c.op]->parameters > 0 ? &modulus : &qr_ops[c.op]->example[field];
      qr_case_set_field(&c, field, (qr_int){value, 1, false});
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
