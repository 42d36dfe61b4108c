#include "oracle/compute.h"

qr_status qr_core_compute(qr_context *cx, qr_answer *answer, const qr_case *c) {
  if (qr_set_algorithm(cx, c->settings.algorithm) != QR_OK ||
      qr_set_base(cx, c->settings.base) != QR_OK || qr_set_guard(cx, c->settings.guard) != QR_OK)
    return QR_BAD_SETTING;
  if (qr_beyond_core(c))
    return QR_TOO_LARGE;
  const qr_op_info *info = qr_ops[c->op];
  qr_answer_reset(answer, c);
  qr_int results[2] = {0};
  qr_status status = info->call_core(info, cx, results, c);
  for (size_t i = 0; status == QR_OK && i < info->results; i++)
    qr_ring_of(c)->set_words(&answer->result[i], results[i]);
  return status;
}

qr_contract qr_algorithm_contract(qr_algorithm algorithm) {
  qr_contract served = {0};
  for (qr_ring_id id = 0; id < QR_RING_COUNT; id++) {
    size_t bits = qr_rings[id].core_bits(algorithm);
    served.max_bits = served.max_bits ? served.max_bits : bits;
    for (qr_op op = 0; bits && op < QR_OP_COUNT; op++)
      served.ops |= qr_ring_of_op(op)->id == id ? QR_OP_BIT(op) : 0;
  }
  return served;
}
