#include "core/convert.h"

// The old base's digits are packed into words, which are digits in a base W = B^per_word <= 2^64.
typedef struct {
  qr_wide old_base;
  size_t per_word;
  qr_radix powers[64]; // W^(2^i) in the new base
} conversion;

static qr_radix convert(qr_context *cx, const conversion *c, const uint64_t *digits, size_t n) {
  if (n <= c->per_word) {
    uint64_t word = 0;
    while (n--)
      word = (uint64_t)(word * c->old_base + digits[n]);
    return qr_word(cx, word);
  }
  size_t level = 0, half = c->per_word;
  for (; 2 * half < n; half *= 2)
    level++;
  qr_mark mark = qr_workspace_mark(&cx->ws);
  qr_radix high = convert(cx, c, digits + half, n - half), low = convert(cx, c, digits, half);
  qr_radix x = qr_add(cx, qr_mul_quietly(cx, high, c->powers[level]), low);
  QR_KEEP(cx, mark, &x);
  return x;
}

void qr_change_base(qr_context *cx, qr_base base, qr_radix *x, qr_radix *y) {
  qr_mark mark = qr_workspace_mark(&cx->ws);
  conversion c = {.old_base = qr_base_wide(&cx->base), .per_word = 1};
  qr_wide w = c.old_base;
  for (; w <= UINT64_MAX && w * c.old_base - 1 <= UINT64_MAX; w *= c.old_base)
    c.per_word++;

  cx->base = base;
  size_t x_width = (size_t)qr_width(*x), y_width = (size_t)qr_width(*y);
  c.powers[0] = qr_add(cx, qr_word(cx, (uint64_t)(w - 1)), QR_ONE);
  for (size_t i = 1; c.per_word << i < qr_max(x_width, y_width); i++)
    c.powers[i] = qr_mul_quietly(cx, c.powers[i - 1], c.powers[i - 1]);
  *x = convert(cx, &c, qr_integer_digits(cx, *x), x_width);
  *y = convert(cx, &c, qr_integer_digits(cx, *y), y_width);
  QR_KEEP(cx, mark, x, y);
}
