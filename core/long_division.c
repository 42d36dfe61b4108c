// Long division in any base: Knuth's Algorithm D, with each trial digit from the 2-by-1 step of
// word.h. The 3-by-2 step then brings that within 1 of the true digit, and an add-back settles it.
//
// A digit takes a few nanoseconds, so each bound is asserted once, on the worst of all the digits.
#include "core/algorithms.h"

typedef struct {
  bool watched; // by the bounds or by an observer of steps
  qr_wide radix;
  qr_word_divisor leading;                          // the divisor's leading digit
  uint64_t word_rest, corrections, add_backs, drop; // the largest of each so far
} progress;

// For the left side of a bound. A negative value has wrapped round, and so is too large as well.
static uint64_t saturated(qr_wide x) { return x >> 64 ? UINT64_MAX : (uint64_t)x; }

QR_INLINE progress start(qr_context *cx, bool watched, uint64_t leading_digit) {
  qr_word_divisor leading = qr_word_divisor_of(leading_digit);
  uint64_t d = leading_digit << leading.shift;
  qr_show_count(cx, "word reciprocal", leading.reciprocal);
  QR_WORD_BOUND(cx, word_reciprocal, saturated(~(((qr_wide)1 << 64 | leading.reciprocal) * d)), d);
  return (progress){.watched = watched, .radix = qr_base_wide(&cx->base), .leading = leading};
}

QR_INLINE qr_word_step two_by_one(qr_context *cx, progress *p, qr_wide x, size_t place) {
  qr_word_step step = qr_two_by_one(&p->leading, x);
  if (p->watched) {
    bool exact = x - (qr_wide)step.q * p->leading.value == step.r;
    p->word_rest = qr_max(p->word_rest, exact ? step.r : UINT64_MAX);
    qr_enter(cx, "long division", place);
    qr_show_count(cx, "candidate", step.candidate);
    qr_show_count(cx, "lowered", step.lowered);
    qr_show_count(cx, "trial", step.q);
  }
  return step;
}

// Lowers the trial digit to the quotient of u[0, 3) by v[0, 2), if that is less.
QR_INLINE uint64_t three_by_two(qr_wide radix, uint64_t digit, const uint64_t *u,
                                const uint64_t *v) {
  qr_wide rest = u[2] * radix + u[1] - (qr_wide)digit * v[1];
  for (; rest < radix && (qr_wide)digit * v[0] > (uint64_t)rest * radix + u[0]; rest += v[1])
    digit--;
  return digit;
}

// Replaces u[0, n], which is less than B v, by its remainder by v[0, n). Returns the quotient.
QR_INLINE uint64_t next_digit(qr_context *cx, progress *p, uint64_t *u, const uint64_t *v, size_t n,
                              size_t place) {
  // The cap keeps the trial digit below B.
  qr_wide head = u[n] < v[n - 1] ? u[n] * p->radix + u[n - 1] : v[n - 1] * p->radix - 1;
  uint64_t trial = two_by_one(cx, p, head, place).q;
  uint64_t refined = three_by_two(p->radix, trial, u + n - 2, v + n - 2), digit = refined;
  uint64_t borrow = qr_digits_submul_1(&cx->base, u, v, n, digit), owed = borrow - u[n];
  if (owed) {
    digit--;
    owed -= qr_digits_add(&cx->base, u, u, n, v, n);
    p->add_backs = qr_max(p->add_backs, owed ? 2 : 1);
  }
  if (p->watched) {
    p->corrections = qr_max(p->corrections, trial - refined);
    p->drop = qr_max(p->drop, trial - digit);
    qr_show_count(cx, "refined", refined);
    qr_show_count(cx, "digit", digit);
    qr_show(cx, "rest", qr_radix_of(u, n, 0));
  }
  return digit;
}

// Writes the quotient of a[0, m) by one digit to q, and returns the remainder.
QR_INLINE qr_radix by_one_digit(qr_context *cx, bool watched, uint64_t *q, const uint64_t *a,
                                size_t m, uint64_t d) {
  progress p = start(cx, watched, d);
  uint64_t rest = 0;
  for (size_t i = m; i--;) {
    qr_word_step step = two_by_one(cx, &p, rest * p.radix + a[i], i);
    q[i] = step.q;
    rest = step.r;
  }
  qr_enter(cx, "long division", 0);
  QR_WORD_BOUND(cx, two_by_one, p.word_rest, d);
  uint64_t *r = qr_take(&cx->ws, 1);
  r[0] = rest;
  return qr_radix_of(r, 1, 0);
}

// The same by b[0, n), for m >= n >= 2. Both are scaled first, to make the leading digit large.
QR_INLINE qr_radix by_many_digits(qr_context *cx, bool watched, bool words, uint64_t *q,
                                  const uint64_t *a, size_t m, const uint64_t *b, size_t n) {
  const qr_base *base = &cx->base;
  uint64_t *u = qr_take(&cx->ws, m + 1), *v = qr_take(&cx->ws, n);
  uint64_t scale = words ? UINT64_C(1) << __builtin_clzll(b[n - 1]) : base->value / (b[n - 1] + 1);
  u[m] = qr_digits_mul_1(base, u, a, m, scale);
  qr_digits_mul_1(base, v, b, n, scale);
  qr_show_count(cx, "scale", scale);
  QR_WORD_BOUND(cx, scaled_divisor, (uint64_t)(qr_base_wide(base) / 2), v[n - 1]);

  progress p = start(cx, watched, v[n - 1]);
  if (words) { // with these constants the compiler drops the shifts, and the products by B
    p.radix = (qr_wide)1 << 64;
    p.leading.shift = 0;
  }
  for (size_t i = m - n + 1; i--;)
    q[i] = next_digit(cx, &p, u + i, v, n, i);
  qr_enter(cx, "long division", 0);
  QR_WORD_BOUND(cx, two_by_one, p.word_rest, v[n - 1]);
  QR_WORD_BOUND(cx, three_by_two, p.corrections, 2);
  QR_WORD_BOUND(cx, add_back, p.add_backs, 1);
  QR_WORD_BOUND(cx, trial_digit, p.drop, 2);

  if (words) {
    u[n] = 0;
    for (size_t i = 0; i < n; i++)
      u[i] = (uint64_t)(((qr_wide)u[i + 1] << 64 | u[i]) >> __builtin_ctzll(scale));
  } else {
    qr_digits_div_1(base, u, u, n, scale);
  }
  return qr_radix_of(u, n, 0);
}

// Constant arguments give each case a loop of its own.
QR_INLINE qr_radix divide(qr_context *cx, bool watched, uint64_t *q, const uint64_t *a, size_t m,
                          const uint64_t *b, size_t n) {
  if (n == 1)
    return by_one_digit(cx, watched, q, a, m, b[0]);
  return cx->base.value == QR_BASE_2_64 ? by_many_digits(cx, watched, true, q, a, m, b, n)
                                        : by_many_digits(cx, watched, false, q, a, m, b, n);
}

qr_division qr_long_divide(qr_context *cx, qr_radix alpha, qr_radix beta) {
  size_t m = (size_t)qr_width(alpha), n = (size_t)qr_width(beta);
  qr_division result = {QR_ZERO, alpha};
  qr_enter(cx, "normalisation", 0);
  if (m >= n) {
    const uint64_t *a = qr_integer_digits(cx, alpha), *b = qr_integer_digits(cx, beta);
    uint64_t *q = qr_take(&cx->ws, m - n + 1);
    result.r = cx->checked || cx->observer.on_step ? divide(cx, true, q, a, m, b, n)
                                                   : divide(cx, false, q, a, m, b, n);
    result.q = qr_radix_of(q, m - n + 1, 0);
  }
  qr_enter(cx, "long division", 0);
  qr_show(cx, "q", result.q);
  qr_show(cx, "r", result.r);
  QR_BOUND(cx, remainder_range, result.r, beta);
  return result;
}
