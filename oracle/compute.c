#include "oracle/compute.h"

qr_status qr_core_compute(qr_context *cx, qr_answer *answer, const qr_case *c) {
  if (qr_set_algorithm(cx, c->settings.algorithm) != QR_OK ||
      qr_set_base(cx, c->settings.base) != QR_OK || qr_set_guard(cx, c->settings.guard) != QR_OK)
    return QR_BAD_SETTING;
  if (qr_beyond_core(c))
    return QR_TOO_LARGE;
  const qr_op_info *info = qr_ops[c->op];
  qr_answer_reset(answer, c);
  qr_int results[QR_MAX_RESULTS] = {0};
  qr_status status = info->call_core(info, cx, results, c);
  for (size_t i = 0; status == QR_OK && i < info->results.count; i++)
    info->results.items[i].type->set_words(c, &answer->result[i], results[i]);
  return status;
}

qr_contract qr_algorithm_contract(qr_algorithm algorithm) {
  qr_contract served = {0};
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    size_t bits = qr_type_of(op)->core_bits(algorithm);
    served.max_bits = served.max_bits ? served.max_bits : bits;
    served.ops |= bits ? QR_OP_BIT(op) : 0;
  }
  return served;
}
