#include "proofs/sweep.h"

#include <criterion/criterion.h>

void sweep_apply(qr_context *cx, sweep_settings settings) {
  cr_assert(qr_set_algorithm(cx, settings.algorithm) == QR_OK &&
            qr_set_base(cx, settings.base) == QR_OK && qr_set_guard(cx, settings.guard) == QR_OK);
  cx->ws.plan = settings.plan;
}

static sweep_settings plain(qr_algorithm algorithm, uint64_t base) {
  return (sweep_settings){.algorithm = algorithm, .base = base, .guard = QR_DEFAULT_GUARD};
}

void sweep_in_base(uint64_t base, void (*visit)(sweep_settings)) {
  visit(plain(QR_ALGO_CLASSICAL, base));
  visit(plain(QR_ALGO_NEWTON, base));
  visit((sweep_settings){.algorithm = QR_ALGO_NEWTON, .base = base, .guard = 2});
  visit(plain(QR_ALGO_AUTO, base));
  visit((sweep_settings){QR_ALGO_AUTO, base, QR_DEFAULT_GUARD, {.block = 2, .direct = 7}});
  visit((sweep_settings){QR_ALGO_AUTO, base, QR_DEFAULT_GUARD, {.block = 8, .direct = 7}});
}

void sweep_binary(void (*visit)(sweep_settings)) {
  visit(plain(QR_ALGO_AHU, QR_BASE_2_64));
  visit(plain(QR_ALGO_BISECT, QR_BASE_2_64));
  visit(plain(QR_ALGO_BINARY_NEWTON, QR_BASE_2_64));
  visit(plain(QR_ALGO_CRT, QR_BASE_2_64));
}

void sweep_series(void (*visit)(sweep_settings)) {
  visit(plain(QR_ALGO_CLASSICAL, QR_BASE_2_64));
  visit(plain(QR_ALGO_NEWTON, QR_BASE_2_64));
  visit(plain(QR_ALGO_HALVING, QR_BASE_2_64));
  visit(plain(QR_ALGO_AUTO, QR_BASE_2_64));
  visit((sweep_settings){QR_ALGO_AUTO, QR_BASE_2_64, QR_DEFAULT_GUARD, {.block = 2, .direct = 1}});
  visit((sweep_settings){QR_ALGO_AUTO, QR_BASE_2_64, QR_DEFAULT_GUARD, {.block = 5, .direct = 2}});
}

uint64_t sweep_power(uint64_t base, unsigned exponent) {
  uint64_t power = 1;
  while (exponent--)
    power *= base;
  return power;
}

qr_poly sweep_poly(uint64_t number, uint64_t modulus, uint64_t coefficients[static 64]) {
  size_t length = 0;
  for (; number; number /= modulus)
    coefficients[length++] = number % modulus;
  return (qr_poly){coefficients, length};
}

bool sweep_has_unit(qr_poly a, size_t degree, uint64_t modulus) {
  qr_modulus ring = qr_modulus_of(modulus);
  return degree < a.length && qr_mod_inverse(&ring, a.coefficients[degree]) != 0;
}
