#include "fuzz/targets/features.h"

#include "fuzz/ops/family.h"
#include "oracle/tally.h"

__attribute__((section("__libfuzzer_extra_counters"), used, aligned(8))) static struct {
  uint8_t sizes[QR_OP_COUNT][QR_SCHEDULE_CLASSES + 1];
  uint8_t signs[QR_OP_COUNT][1 << QR_MAX_OPERANDS];
} counters;

void qr_mark_features(const qr_case *c) {
  counters.sizes[c->op][qr_least(qr_word_bits(qr_case_bits(c)), QR_SCHEDULE_CLASSES)] = 1;
  size_t signs = 0;
  QR_EACH(operand, qr_operands_of(c->op))
    signs = 2 * signs + qr_field_words(c, operand).negative;
  counters.signs[c->op][signs] = 1;
}
