#include "fuzz/generate/generate.h"

#include <stdlib.h>

#include "fuzz/ops/family.h"

qr_generator *qr_generator_new(void) { return qr_new(1, sizeof(qr_generator)); }

void qr_generator_free(qr_generator *generator) {
  if (generator)
    free(generator->digits);
  free(generator);
}

const char *qr_generate_request(qr_generator *generator, qr_case *c, qr_random *random,
                                const qr_request *request) {
  c->op = request->op;
  return qr_family_of(c->op)->generate(&(qr_draw){generator, random, request, 2, 64, false}, c);
}

qr_request qr_request_within(qr_op op, size_t bits, const qr_contract *contract) {
  size_t unit = qr_family_of(op)->operands->unit_bits;
  size_t most = qr_ring_of_op(op)->numeric
                    ? qr_most(1, contract->max_bits)
                    : qr_least(qr_contract_length(contract), SIZE_MAX / unit) * unit;
  bits = qr_clamp(bits, unit, most);
  return (qr_request){.op = op,
                      .bits = bits,
                      .divisor_bits = bits,
                      .fills = bits == most,
                      .negative = {!contract->unsigned_only, !contract->unsigned_only},
                      .modulus_bits = (unsigned)qr_clamp(contract->max_bits, 2, 64)};
}

const char *qr_generate(qr_generator *generator, qr_case *c, qr_random *random, qr_op op,
                        size_t bits, const qr_contract *contract) {
  qr_request request = qr_request_within(op, bits, contract);
  return qr_generate_request(generator, c, random, &request);
}

size_t qr_draw_size(qr_random *random, qr_op op, size_t most) {
  const qr_operand_type *type = qr_family_of(op)->operands;
  most = qr_least(most, (size_t)1 << (QR_SCHEDULE_CLASSES - 1));
  if (qr_one_in(random, 3)) {
    size_t words = qr_one_in(random, 3)
                       ? (size_t)2 << qr_random_below(random, 15)
                       : type->thresholds[qr_random_below(random, type->threshold_count)];
    words = qr_between(random, words - 2, words + 1);
    if (words > 0 && 64 * words <= most)
      return 64 * words;
  }
  return qr_clamp(type->unit_bits * qr_any_scale(random, most / type->unit_bits), 1, most);
}
