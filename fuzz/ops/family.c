#include "fuzz/ops/family.h"

extern const qr_family qr_divisions, qr_reciprocals, qr_roots, qr_polynomials, qr_series;

const qr_family *const qr_families[QR_FAMILY_COUNT] = {&qr_divisions, &qr_reciprocals, &qr_roots,
                                                       &qr_polynomials, &qr_series};

const qr_family *qr_family_of(qr_op op) { return qr_families[qr_family_id_of(op)]; }

qr_work qr_division_work(qr_size size) {
  size_t quotient = qr_excess(size.first + qr_family_of(size.op)->operands->unit_bits, size.last);
  return (qr_work){2 * size.first + size.last, quotient, size.last};
}
