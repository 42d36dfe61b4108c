// Division of series in blocks, and of polynomials by reversal.
//
// With h = 1/g mod x^k, the next k terms of the quotient are q = u h mod x^k, where u is the next k
// terms of what is left of the dividend; subtracting q g then cancels u. For polynomials,
// rev a = rev q rev b + x^terms rev r, so what is left at the end is the remainder.
#include "core/arith/coeffs.h"
#include "core/fast/fast.h"
#include "core/fast/plan.h"

// q[0, terms) = a / g, term by term. It may be written over a.
static void recurrence(qr_context *cx, uint64_t *q, const uint64_t *a, qr_poly g, size_t terms) {
  const qr_modulus *mod = &cx->modulus;
  uint64_t unit = qr_mod_inverse(mod, g.coefficients[0]);
  qr_enter(cx, "recurrence", 0);
  qr_show_count(cx, "unit", unit);
  QR_WORD_BOUND(cx, unit_inverse, qr_mod_mul(mod, unit, g.coefficients[0]), 1);
  for (size_t i = 0; i < terms; i++) {
    size_t known = qr_min(i, g.length - 1);
    uint64_t sum = qr_mod_convolve(mod, q + i - known, g.coefficients + 1, known);
    q[i] = qr_mod_mul(mod, qr_mod_sub(mod, a[i], sum), unit);
    qr_enter(cx, "recurrence", i);
    qr_show_count(cx, "sum", sum);
    qr_show_count(cx, "coefficient", q[i]);
  }
}

// q g mod x^terms, at the recurrence's own cost.
static qr_poly multiplied_back(qr_context *cx, const uint64_t *q, qr_poly g, size_t terms) {
  uint64_t *product = qr_take(&cx->ws, terms);
  qr_coeffs_schoolbook(&cx->modulus, product, 0, terms, q, terms, g.coefficients, g.length);
  return qr_poly_of(product, terms);
}

// From s correct terms of h to t <= 2s. As g h = 1 + x^s e mod x^t, the new terms are -e h. The
// first product is a middle one; both have about t terms, and share the transform of h.
static void newton_step(qr_context *cx, uint64_t *h, qr_poly g, size_t s, size_t t) {
  qr_workspace *ws = &cx->ws;
  qr_mark mark = qr_workspace_mark(ws);
  g = qr_poly_low(g, t);
  qr_factor old = qr_coeffs_factor(ws, &cx->modulus, h, s, qr_min(g.length, s), t);
  uint64_t *e = qr_take(ws, t - s), *product = qr_take(ws, t - s);
  qr_count_product(cx, g.length, s);
  qr_coeffs_mul_by(ws, &cx->modulus, e, s, t, g.coefficients, g.length, &old);
  qr_count_product(cx, t - s, s);
  qr_coeffs_mul_by(ws, &cx->modulus, product, 0, t - s, e, t - s, &old);
  qr_coeffs_sub(&cx->modulus, h + s, NULL, 0, product, t - s);
  qr_release(ws, mark);
}

// Turns h[0, t) = 1 into 1/g mod x^t.
static void invert(qr_context *cx, uint64_t *h, qr_poly g, size_t t, size_t direct) {
  if (t <= direct) {
    recurrence(cx, h, h, g, t);
  } else {
    invert(cx, h, g, (t + 1) / 2, direct);
    newton_step(cx, h, g, (t + 1) / 2, t);
  }
  qr_enter(cx, "fast inverse", t);
  qr_show_poly(cx, "h", qr_poly_of(h, t));
  QR_BOUND(cx, fast_inverse, qr_poly_mul_quietly(cx, g, qr_poly_of(h, t), t),
           qr_poly_constant(cx, 1));
}

static uint64_t *inverse(qr_context *cx, qr_poly g, size_t t, size_t direct) {
  uint64_t *h = qr_take_copy(&cx->ws, QR_ONE.digits, 1, t);
  invert(cx, h, g, t, direct);
  return h;
}

static void divide_in_blocks(qr_context *cx, uint64_t *q, size_t terms, uint64_t *rest,
                             size_t length, qr_poly g, qr_plan plan) {
  qr_workspace *ws = &cx->ws;
  const qr_modulus *mod = &cx->modulus;
  size_t k = plan.block = qr_min(plan.block, terms);
  qr_reserve(ws, qr_plan_scratch(plan, g.length, qr_coeffs_primes(mod, g.length)));
  qr_factor by_h = qr_coeffs_factor(ws, mod, inverse(cx, g, k, plan.direct), k, k / 2, 2 * k - 1);
  qr_factor by_g = qr_coeffs_factor(ws, mod, g.coefficients, g.length, k, g.length + 1);
  for (size_t i = 0; i < terms; i += k) {
    size_t l = qr_min(k, terms - i);
    qr_count_product(cx, l, k);
    qr_coeffs_mul_by(ws, mod, q + i, 0, l, rest + i, l, &by_h);
    qr_poly block = qr_poly_of(q + i, l);
    qr_enter(cx, "fast quotient", i);
    qr_show_poly(cx, "q", block);
    QR_BOUND(cx, fast_block, qr_poly_mul_quietly(cx, block, g, l), qr_poly_of(rest + i, l));
    if (i + l < length) {
      qr_count_product(cx, l, g.length);
      qr_coeffs_cancel(ws, mod, rest + i, length - i, q + i, l, &by_g);
    }
  }
}

// Returns q = rest / g mod x^terms, and subtracts q g from rest[terms, length).
static uint64_t *divide(qr_context *cx, size_t terms, uint64_t *rest, size_t length, qr_poly g) {
  uint64_t *q = qr_take(&cx->ws, terms);
  qr_mark mark = qr_workspace_mark(&cx->ws);
  qr_plan plan = qr_plan_terms(cx, terms, g.length);
  if (plan.block) {
    divide_in_blocks(cx, q, terms, rest, length, g, plan);
  } else {
    recurrence(cx, q, rest, g, terms);
    qr_enter(cx, "recurrence", terms);
    qr_show_poly(cx, "q", qr_poly_of(q, terms));
    QR_BOUND(cx, quotient_terms, multiplied_back(cx, q, g, terms), qr_poly_of(rest, terms));
    qr_factor plain = {.words = g.coefficients, .length = g.length};
    qr_coeffs_cancel(&cx->ws, &cx->modulus, rest, length, q, terms, &plain);
  }
  qr_release(&cx->ws, mark);
  return q;
}

qr_poly qr_fast_series_invert(qr_context *cx, qr_poly g, size_t terms) {
  qr_plan plan = qr_plan_terms(cx, terms, qr_min(g.length, terms));
  return qr_poly_of(inverse(cx, g, terms, plan.block ? plan.direct : terms), terms);
}

qr_poly qr_fast_series_divide(qr_context *cx, qr_poly a, qr_poly g, size_t terms) {
  uint64_t *rest = qr_take_copy(&cx->ws, a.coefficients, a.length, terms);
  return qr_poly_of(divide(cx, terms, rest, terms, qr_poly_low(g, terms)), terms);
}

static uint64_t *reversed(qr_context *cx, const uint64_t *a, size_t length) {
  uint64_t *reverse = qr_take(&cx->ws, length);
  for (size_t i = 0; i < length; i++)
    reverse[i] = a[length - 1 - i];
  return reverse;
}

qr_poly_division qr_fast_poly_divide(qr_context *cx, qr_poly a, qr_poly b) {
  size_t terms = a.length - b.length + 1, left = b.length - 1;
  uint64_t *rest = reversed(cx, a.coefficients, a.length);
  qr_poly rev_b = qr_poly_of(reversed(cx, b.coefficients, b.length), b.length);
  const uint64_t *rev_q = divide(cx, terms, rest, a.length, rev_b);
  qr_poly q = qr_poly_of(reversed(cx, rev_q, terms), terms);
  return (qr_poly_division){q, qr_poly_of(reversed(cx, rest + terms, left), left)};
}
