// Kaski's division: Newton's iteration for 1/v with two truncations a step, in any base B.
#include "core/algorithms.h"

// The values of one step, from mu to next.
typedef struct {
  qr_radix head;    // v, truncated
  qr_radix mu_head; // mu head
  qr_radix product; // (2 - mu head) mu
  qr_radix next;    // the product, truncated
} step;

// The proof's sharp line, d^2 + mu^2 v |d1| + v |d2|, where d = mu v - 1 = -error. Its first two
// terms are d (d + c) + c for c = mu |d1| = mu v - mu head, and both of those products are known.
static qr_radix sharp_line(qr_context *cx, const step *s, qr_radix v, qr_radix error, qr_radix d2) {
  qr_mark mark = qr_workspace_mark(&cx->ws);
  qr_radix d = qr_negate(error), c = qr_sub(cx, qr_add(cx, QR_ONE, d), s->mu_head);
  qr_radix two_terms = qr_add(cx, qr_mul_quietly(cx, d, qr_add(cx, d, c)), c);
  QR_KEEP(cx, mark, &two_terms);
  return qr_add(cx, two_terms, qr_mul_quietly(cx, v, d2));
}

// Asserts a step's bounds, given the error before it. Returns the error after it.
static qr_radix check_step(qr_context *cx, const step *s, qr_radix v, qr_radix error, int64_t t) {
  int64_t g = cx->guard, e = qr_width(s->product) - 1;
  qr_mark mark = qr_workspace_mark(&cx->ws);
  qr_radix next_error = qr_residual(cx, s->next, v);
  qr_radix d2 = qr_abs(qr_sub(cx, s->next, s->product));
  QR_KEEP(cx, mark, &next_error, &d2);

  QR_BOUND(cx, divisor_truncation, qr_abs(qr_sub(cx, s->head, v)), qr_power(1 - 2 * t - g));
  QR_BOUND(cx, step_truncation, d2, qr_power(e + 2 - 2 * t - g));
  QR_BOUND(cx, newton_step, qr_abs(next_error), qr_power(1 - 2 * t));
  QR_BOUND(cx, newton_sharp, qr_abs(next_error), sharp_line(cx, s, v, error, d2));
  QR_WORD_BOUND(cx, product_digits, s->product.length, (size_t)(4 * t + 3 * g + 2));
  QR_WORD_BOUND(cx, inverse_digits, s->next.length, (size_t)(2 * t - 1 + g));
  return next_error;
}

// Given |1 - mu v| <= B^-t with t >= 2, refines mu to |1 - mu v| <= B^(1-2t). With bounds on,
// `error` holds 1 - mu v before and after.
static void newton_step(qr_context *cx, qr_radix *mu, qr_radix *error, qr_radix v, size_t t) {
  size_t digits = 2 * t - 1 + cx->guard;
  qr_radix head = qr_truncate(v, digits), mu_head = qr_mul(cx, *mu, head);
  qr_radix product = qr_mul(cx, qr_sub(cx, qr_word(cx, 2), mu_head), *mu);
  step s = {head, mu_head, product, qr_truncate(product, digits)};
  *mu = s.next;

  qr_enter(cx, "newton", t);
  qr_show_padded(cx, "head", s.head, digits);
  qr_show(cx, "product", s.product);
  qr_show_padded(cx, "mu", s.next, digits);
  if (cx->checked)
    *error = check_step(cx, &s, v, *error, (int64_t)t);
}

// For 1/B <= v < 1, a mu with |1 - mu v| <= B^-precision.
static qr_radix inverse(qr_context *cx, qr_radix v, int64_t precision) {
  qr_mark mark = qr_workspace_mark(&cx->ws);
  qr_radix mu = qr_initial_approximation(cx, v);
  qr_radix error = qr_residual(cx, mu, v);
  QR_BOUND(cx, initial_error, qr_abs(error), qr_power(-2));

  for (int64_t t = 2; t < precision; t = 2 * t - 1) {
    newton_step(cx, &mu, &error, v, (size_t)t);
    QR_KEEP(cx, mark, &mu, &error);
  }
  return mu;
}

qr_division qr_newton_divide(qr_context *cx, qr_radix alpha, qr_radix beta) {
  int64_t d = qr_width(beta);
  qr_radix mu = inverse(cx, qr_shift(beta, -d), qr_width(alpha) - d + 1);
  return qr_recover(cx, alpha, beta, qr_shift(mu, -d));
}
