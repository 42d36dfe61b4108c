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
  bool polynomial = qr_ops[op]->polynomial;
  size_t most = qr_most(1, contract->max_bits);
  if (polynomial)
    most = qr_least(qr_contract_length(contract), SIZE_MAX / 64) * 64;
  bits = qr_clamp(bits, polynomial ? 64 : 1, most);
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
