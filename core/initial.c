// Kaski's initial approximation, for t = 2: mu = floor(B^7 / beta) / B^3, where the integer beta
// is the first four digits of v. A small base looks the quotient up instead.
#include "core/algorithms.h"

static bool has_table(const qr_base *base) { return qr_base_wide(base) <= QR_TABLE_BASE; }

void qr_build_initial_table(qr_context *cx) {
  if (!has_table(&cx->chosen_base))
    return;
  uint64_t cube = cx->chosen_base.value * cx->chosen_base.value * cx->chosen_base.value;
  uint64_t fourth = cube * cx->chosen_base.value;
  for (uint64_t beta = cube; beta < fourth; beta++)
    cx->initial_table[beta] = (uint16_t)(cube * fourth / beta);
}

// 1 - mu v is linear in v, so over all the v that share an entry it is largest at one end.
static qr_radix worst_error_of_entry(qr_context *cx, qr_radix mu, qr_radix head) {
  qr_radix low = qr_abs(qr_residual(cx, mu, head));
  qr_radix high = qr_abs(qr_residual(cx, mu, qr_add(cx, head, qr_power(-4))));
  return qr_compare(low, high) > 0 ? low : high;
}

static qr_radix look_up(qr_context *cx, qr_radix beta) {
  const uint64_t *digits = qr_integer_digits(cx, beta);
  uint64_t index = 0;
  for (size_t i = 4; i-- > 0;)
    index = index * cx->base.value + digits[i];
  return qr_word(cx, cx->initial_table[index]);
}

qr_radix qr_initial_approximation(qr_context *cx, qr_radix v) {
  qr_radix head = qr_truncate(v, 4), beta = qr_shift(head, 4);
  qr_radix eta = has_table(&cx->base) ? look_up(cx, beta) : qr_long_divide(cx, qr_power(7), beta).q;
  qr_radix mu = qr_shift(eta, -3);

  qr_enter(cx, "initial", 2);
  qr_show(cx, "v", v);
  qr_show_padded(cx, "head", head, 4);
  qr_show_padded(cx, "mu", mu, 2 + cx->guard);
  if (has_table(&cx->base))
    QR_BOUND(cx, table_entry, worst_error_of_entry(cx, mu, head), qr_power(-2));
  return mu;
}
