// Long division in base B^k. With X the reciprocal of b at precision t = k + 3, the next k digits
// of the quotient come from the leading part u < b B^k of what is left of the dividend:
//
//   q = floor(floor(u / B^(n-2)) X / B^(t+2)),   r = u - q b
//
// X / B^(n+t) is below 1/b by a relative error under 2 B^(1-t), which costs less than 1/2, and
// cutting u costs less than 1/B. So q is right or one short, and 0 <= r < 2b.
#include <string.h>

#include "core/fast/fast.h"
#include "core/fast/plan.h"

// b and X, transformed once for all blocks.
typedef struct {
  qr_factor b, x;
} divisor;

// Divides u[0, un), which two zeros follow, by b. The quotient goes to q[0, qn) and the remainder
// to u[0, n + 2).
static void divide_block(qr_context *cx, uint64_t *q, size_t qn, uint64_t *u, size_t un,
                         const divisor *d) {
  qr_workspace *ws = &cx->ws;
  qr_mark mark = qr_workspace_mark(ws);
  size_t n = d->b.length, t = d->x.length - 1, head = un - (n - 2);
  qr_radix b = qr_radix_of(d->b.words, n, 0);

  uint64_t *product = qr_take(ws, head + t + 1);
  qr_count_product(cx, head, t + 1);
  qr_digits_mul_by(ws, &cx->base, product, u + n - 2, head, &d->x);
  memcpy(q, product + t + 2, qn * sizeof *q);
  qr_release(ws, mark);
  qr_show(cx, "estimate", qr_radix_of(q, qn, 0));

  qr_count_product(cx, qn, n);
  qr_digits_cancel(ws, &cx->base, u, un + 2, n + 2, q, qn, &d->b);
  QR_BOUND(cx, fast_estimate, qr_radix_of(u, n + 2, 0), qr_add(cx, b, b));

  if (qr_digits_compare(u, n + 2, d->b.words, n) >= 0) {
    qr_digits_add(&cx->base, q, q, qn, QR_ONE.digits, 1);
    qr_digits_sub(&cx->base, u, u, n + 2, d->b.words, n);
  }
  qr_show(cx, "q", qr_radix_of(q, qn, 0));
  qr_show(cx, "r", qr_radix_of(u, n, 0));
}

// The dividend is rest[0, m), with two zeros after it. Leaves the remainder in rest[0, n).
static void divide_in_blocks(qr_context *cx, uint64_t *q, uint64_t *rest, size_t m,
                             const uint64_t *b, size_t n, qr_plan plan) {
  qr_mark mark = qr_workspace_mark(&cx->ws);
  size_t k = plan.block, t = k + 3, qn = m - n + 1;
  qr_reserve(&cx->ws, qr_plan_scratch(plan, n, qr_primes_needed(cx->base.value - 1, n)));
  const uint64_t *x = qr_fast_reciprocal(cx, b, n, t, plan.direct);
  divisor d;
  d.x = qr_digits_factor(&cx->ws, &cx->base, x, t + 1, k + 2, k + t + 3);
  d.b = qr_digits_factor(&cx->ws, &cx->base, b, n, k, n + 2);
  for (size_t block = (qn - 1) / k + 1; block--;) {
    size_t i = block * k;
    qr_enter(cx, "fast division", i);
    divide_block(cx, q + i, qr_min(k, qn - i), rest + i, qr_min(n + k, m - i), &d);
  }
  qr_release(&cx->ws, mark);
}

qr_division qr_fast_divide(qr_context *cx, qr_radix alpha, qr_radix beta) {
  size_t m = (size_t)qr_width(alpha), n = (size_t)qr_width(beta), qn = qr_excess(m + 1, n);
  qr_plan plan = qn ? qr_plan_digits(cx, qn, n) : (qr_plan){0};
  if (!plan.block)
    return qr_long_divide(cx, alpha, beta);
  const uint64_t *a = qr_integer_digits(cx, alpha), *b = qr_integer_digits(cx, beta);
  uint64_t *q = qr_take(&cx->ws, qn), *r = qr_take_copy(&cx->ws, a, m, m + 2);
  divide_in_blocks(cx, q, r, m, b, n, plan);
  return (qr_division){qr_radix_of(q, qn, 0), qr_radix_of(r, n, 0)};
}
