// The operations on integers: their contracts, signs and roundings.
#include <string.h>

#include "core/algorithms.h"
#include "core/bits.h"

typedef struct {
  qr_int a, b;
  qr_rounding rounding;
  qr_int *first, *second;
} job;

static qr_radix operand(qr_context *cx, qr_int x) {
  const qr_algorithm_row *algorithm = qr_chosen_algorithm(cx);
  qr_require(cx, algorithm->divide, QR_WRONG_ALGORITHM);
  qr_radix magnitude = qr_radix_of(x.limbs, x.length, 0);
  qr_require(cx, (size_t)qr_bit_length(magnitude) <= algorithm->max_bits, QR_TOO_LARGE);
  return x.negative ? qr_negate(magnitude) : magnitude;
}

static qr_int store(uint64_t *limbs, qr_radix x) {
  for (int64_t i = 0; i < x.exponent; i++)
    limbs[i] = 0;
  if (x.length)
    memcpy(limbs + x.exponent, x.digits, x.length * sizeof *limbs);
  return (qr_int){limbs, (size_t)qr_width(x), x.negative};
}

static void deliver(qr_context *cx, const job *j, qr_division result) {
  uint64_t *limbs = qr_result_words(cx, (size_t)(qr_width(result.q) + qr_width(result.r)));
  *j->first = store(limbs, result.q);
  *j->second = store(limbs + qr_width(result.q), result.r);
}

static bool past_half(qr_context *cx, qr_radix r, qr_radix b, bool at_tie) {
  int order = qr_compare(qr_add(cx, r, r), qr_abs(b));
  return order == 0 ? at_tie : order > 0;
}

// Whether the quotient of a by b rounds away from zero, given that of |a| by |b|, with r > 0.
static bool rounds_away(qr_context *cx, qr_rounding rounding, qr_radix a, qr_radix b,
                        qr_division d) {
  switch (rounding) {
  case QR_FLOOR:
    return a.negative != b.negative;
  case QR_CEILING:
    return a.negative == b.negative;
  case QR_EUCLIDEAN:
    return a.negative;
  case QR_NEAREST:
    return past_half(cx, d.r, b, false);
  case QR_AWAY_FROM_ZERO:
    return true;
  case QR_NEAREST_EVEN:
    return past_half(cx, d.r, b, qr_is_odd(d.q));
  case QR_NEAREST_AWAY:
    return past_half(cx, d.r, b, true);
  default:
    return false;
  }
}

static void divide(qr_context *cx, void *argument) {
  const job *j = argument;
  qr_radix a = operand(cx, j->a), b = operand(cx, j->b);
  qr_require(cx, b.length, QR_ZERO_DIVISOR);
  qr_require(cx, (unsigned)j->rounding <= QR_NEAREST_AWAY, QR_BAD_OPERAND);

  qr_division d = qr_chosen_divide(cx, qr_abs(a), qr_abs(b));
  if (d.r.length && rounds_away(cx, j->rounding, a, b, d))
    d = (qr_division){qr_add(cx, d.q, QR_ONE), qr_sub(cx, d.r, qr_abs(b))};
  d.q = a.negative != b.negative ? qr_negate(d.q) : d.q;
  d.r = a.negative ? qr_negate(d.r) : d.r;
  deliver(cx, j, d);
}

static void reciprocal(qr_context *cx, void *argument) {
  const job *j = argument;
  qr_radix p = operand(cx, j->a);
  qr_require(cx, p.length, QR_ZERO_DIVISOR);
  qr_require(cx, !p.negative, QR_BAD_OPERAND);

  int64_t n = qr_bit_length(p);
  qr_radix result = cx->algorithm == QR_ALGO_AHU
                        ? qr_ahu_reciprocal(cx, p)
                        : qr_chosen_divide(cx, qr_two_to(cx, 2 * n - 1), p).q;
  deliver(cx, j, (qr_division){result, QR_ZERO});
}

static void square_root(qr_context *cx, void *argument) {
  const job *j = argument;
  qr_radix a = operand(cx, j->a);
  qr_require(cx, !a.negative, QR_BAD_OPERAND);
  deliver(cx, j, qr_heron_root(cx, a));
}

static void invert(qr_context *cx, void *argument) {
  const job *j = argument;
  qr_radix a = operand(cx, j->a), N = operand(cx, j->b);
  qr_require(cx, qr_compare(N, QR_ONE) > 0, QR_BAD_OPERAND);
  qr_require(cx, qr_bit_length(N) <= QR_INVMOD_MAX_BITS, QR_TOO_LARGE);

  int64_t n = qr_bit_length(N) - 1;
  bool power_of_2 = qr_compare(N, qr_two_to(cx, n)) == 0;
  qr_require(cx, !power_of_2 || qr_is_odd(a), QR_NOT_A_UNIT);
  qr_radix h =
      power_of_2 ? qr_hensel_inverse(cx, qr_abs(a), n) : qr_euclid_inverse(cx, qr_abs(a), N);
  deliver(cx, j, (qr_division){a.negative ? qr_sub(cx, N, h) : h, QR_ZERO});
}

qr_status qr_divide(qr_context *cx, qr_int *q, qr_int *r, qr_int a, qr_int b,
                    qr_rounding rounding) {
  return qr_operate(cx, divide, &(job){a, b, rounding, q, r});
}

qr_status qr_reciprocal(qr_context *cx, qr_int *result, qr_int p) {
  qr_int unused;
  return qr_operate(cx, reciprocal, &(job){.a = p, .first = result, .second = &unused});
}

qr_status qr_sqrtrem(qr_context *cx, qr_int *s, qr_int *r, qr_int a) {
  return qr_operate(cx, square_root, &(job){.a = a, .first = s, .second = r});
}

qr_status qr_invmod(qr_context *cx, qr_int *h, qr_int modulus, qr_int a) {
  qr_int unused;
  return qr_operate(cx, invert, &(job){.a = a, .b = modulus, .first = h, .second = &unused});
}
