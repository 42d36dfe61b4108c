#include "core/arith/coeffs.h"

void qr_coeffs_add(const qr_modulus *mod, uint64_t *r, const uint64_t *a, size_t an,
                   const uint64_t *b, size_t bn) {
  const qr_modulus n = *mod;
  size_t i = 0;
  for (; i < qr_min(an, bn); i++)
    r[i] = qr_mod_add(&n, a[i], b[i]);
  for (; i < qr_max(an, bn); i++)
    r[i] = i < an ? a[i] : b[i];
}

void qr_coeffs_sub(const qr_modulus *mod, uint64_t *r, const uint64_t *a, size_t an,
                   const uint64_t *b, size_t bn) {
  const qr_modulus n = *mod;
  size_t i = 0;
  for (; i < qr_min(an, bn); i++)
    r[i] = qr_mod_sub(&n, a[i], b[i]);
  for (; i < qr_max(an, bn); i++)
    r[i] = i < an ? a[i] : qr_mod_neg(&n, b[i]);
}

void qr_coeffs_schoolbook(const qr_modulus *mod, uint64_t *r, size_t from, size_t to,
                          const uint64_t *a, size_t an, const uint64_t *b, size_t bn) {
  const qr_modulus n = *mod;
  for (size_t k = from; k < to; k++)
    qr_column_divide(&n, qr_column_at(k, a, an, b, bn), &r[k - from]);
}
