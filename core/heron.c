// Heron's square root at growing precision. The root of a's leading half gives a y > sqrt(a) so
// close that one step leaves it at most 1 too large.
#include "core/algorithms.h"
#include "core/bits.h"

static qr_radix square(qr_context *cx, qr_radix x) { return qr_mul_quietly(cx, x, x); }

// An exact step has y' - sqrt(a) = (y - sqrt(a))^2 / 2y. Times its conjugate, that is an identity
// between integers, and the floor only lowers its left side.
static void check_step(qr_context *cx, qr_radix a, qr_radix y, qr_radix next, qr_radix rest) {
  qr_radix y2 = square(cx, y);
  QR_BOUND(cx, heron_error, qr_mul_quietly(cx, qr_scale(cx, y2, 2), qr_negate(rest)),
           square(cx, qr_sub(cx, y2, a)));
  QR_BOUND(cx, heron_descent, next, y);
}

qr_division qr_heron_step(qr_context *cx, qr_radix a, qr_radix y) {
  qr_radix quotient = qr_chosen_divide(cx, a, y).q;
  qr_radix next = qr_drop_bits(cx, qr_add(cx, y, quotient), 1);
  qr_radix rest = qr_sub(cx, a, qr_mul(cx, next, next));

  qr_enter(cx, "heron", (size_t)qr_bit_length(a));
  qr_show(cx, "a", a);
  qr_show(cx, "y", y);
  qr_show(cx, "quotient", quotient);
  qr_show(cx, "next", next);
  if (cx->checked)
    check_step(cx, a, y, next, rest);
  return (qr_division){next, rest};
}

static qr_division positive_root(qr_context *cx, qr_radix a) {
  // y - sqrt(a) <= 2^k and 2^(2k) <= sqrt(a), so an exact step ends within 1/2 of sqrt(a). Below
  // 16, where k = 0, two steps from 4 are enough.
  int64_t k = (qr_bit_length(a) - 1) / 4;
  qr_radix y = qr_word(cx, 4);
  if (k > 0)
    y = qr_scale(cx, qr_add(cx, qr_heron_root(cx, qr_drop_bits(cx, a, 2 * k)).q, QR_ONE), k);

  // It stops once y^2 <= a. Waiting for y to repeat would never end at a = m^2 - 1.
  qr_division root = qr_heron_step(cx, a, y);
  return root.r.negative ? qr_heron_step(cx, a, root.q) : root;
}

qr_division qr_heron_root(qr_context *cx, qr_radix a) {
  qr_mark mark = qr_workspace_mark(&cx->ws);
  qr_division root = a.length ? positive_root(cx, a) : (qr_division){QR_ZERO, QR_ZERO};
  qr_enter(cx, "heron", (size_t)qr_bit_length(a));
  QR_BOUND(cx, root_low, qr_sub(cx, a, root.r), a);
  QR_BOUND(cx, root_high, a, square(cx, qr_add(cx, root.q, QR_ONE)));
  QR_KEEP(cx, mark, &root.q, &root.r);
  return root;
}
