#include "fuzz/ops/family.h"

extern const qr_family qr_divisions, qr_reciprocals, qr_roots, qr_polynomials, qr_series,
    qr_inverses;

const qr_family *const qr_families[QR_FAMILY_COUNT] = {
    [QR_FAMILY_DIVISIONS] = &qr_divisions, [QR_FAMILY_RECIPROCALS] = &qr_reciprocals,
    [QR_FAMILY_ROOTS] = &qr_roots,         [QR_FAMILY_POLYNOMIALS] = &qr_polynomials,
    [QR_FAMILY_SERIES] = &qr_series,       [QR_FAMILY_INVERSES] = &qr_inverses,
};

qr_work qr_division_work(qr_size size) {
  size_t quotient = qr_excess(size.first + qr_family_of(size.op)->operands->unit_bits, size.last);
  return (qr_work){2 * size.first + size.last, quotient, size.last};
}
