// Any bytes as a subject's answer to each shape of case.
#include "fuzz/parsers/round_trip.h"
#include "oracle/case/text/parse.h"
#include "support/alloc.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static char *const cases[] = {"tdiv 7 2", "recip 5", "poly_divrem 11 x 1",
                                "series_inv 2^64-1 1 1"};
  qr_case c;
  qr_answer answer;
  qr_case_init(&c);
  qr_answer_init(&answer);
  for (size_t i = 0; i < QR_COUNT(cases); i++) {
    qr_buffer error = {0};
    bool has_stated = false;
    qr_require(qr_parse_words(&c, &answer, &has_stated, &cases[i], 1, &error), "valid", cases[i]);
    if (qr_parse_answer(&answer, &c, (const char *)data, size, &error))
      qr_require_round_trip(&c, &answer);
    else
      qr_require_cause(&error);
  }
  qr_answer_clear(&answer);
  qr_case_clear(&c);
  return 0;
}
