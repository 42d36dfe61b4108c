#include "core/events.h"

#include <stdlib.h>

typedef enum { AT_MOST, BELOW, EQUAL } relation;

static const struct {
  qr_bound text;
  relation relation;
} bounds[] = {
#define QR_BOUND_ROW(name, relation, inequality) {{#name, inequality}, relation},
#include "core/bounds.def"
#undef QR_BOUND_ROW
};

size_t qr_bound_count(void) { return QR_BOUND_COUNT; }

const qr_bound *qr_bound_at(size_t index) {
  return index < QR_BOUND_COUNT ? &bounds[index].text : NULL;
}

static qr_value number_value(const qr_context *cx, qr_radix x) {
  return (qr_value){QR_VALUE_NUMBER, x.digits, x.length, cx->base.value, x.exponent, x.negative};
}

static qr_value count_value(const uint64_t *count) {
  return (qr_value){QR_VALUE_COUNT, count, 1, QR_BASE_2_64, 0, false};
}

static qr_value poly_value(const qr_context *cx, qr_poly a) {
  return (qr_value){QR_VALUE_POLYNOMIAL, a.coefficients, a.length, cx->modulus.value, 0, false};
}

static void show(qr_context *cx, const char *label, qr_value value) {
  cx->observer.on_step(cx->observer.user, &(qr_step_event){cx->stage, cx->step, label, value});
}

void qr_tell_number(qr_context *cx, const char *label, qr_radix x, size_t digits) {
  if (x.length < digits) {
    int64_t low = qr_width(x) - (int64_t)digits;
    x = (qr_radix){qr_integer_digits(cx, qr_shift(x, -low)), digits, low, x.negative};
  }
  show(cx, label, number_value(cx, x));
}

void qr_tell_count(qr_context *cx, const char *label, size_t count) {
  show(cx, label, count_value(&(uint64_t){count}));
}

void qr_tell_poly(qr_context *cx, const char *label, qr_poly a) {
  show(cx, label, poly_value(cx, a));
}

// The leading digits of a number that is not zero, scaled to lie between 1 and B.
static double mantissa(qr_value x, double base) {
  double sum = 0, unit = 1, step = 1 / base;
  for (size_t i = x.length; i-- > 0 && unit > 0x1p-60; unit *= step)
    sum += (double)x.words[i] * unit;
  return sum;
}

// About left / right, and at most 2^64.
static double ratio(qr_value left, qr_value right) {
  if (left.kind == QR_VALUE_COUNT)
    return (double)left.words[0] / (right.words[0] ? (double)right.words[0] : 0.5);
  if (left.length == 0 || left.negative || right.length == 0 || right.negative)
    return 0;
  double base = (double)(left.base - 1) + 1;
  double quotient = mantissa(left, base) / mantissa(right, base);
  int64_t gap = left.exponent + (int64_t)left.length - right.exponent - (int64_t)right.length;
  double factor = gap < 0 ? 1 / base : base; // squared at each bit of the gap
  for (int64_t places = llabs(gap); places; places /= 2, factor *= factor)
    quotient *= places % 2 ? factor : 1;
  return quotient < 0x1p64 ? quotient : 0x1p64;
}

// Rounding must not move a comparison to the wrong side of 1.
static double closeness(qr_value left, qr_value right, int order, bool held) {
  double about = order == 0 || left.kind == QR_VALUE_POLYNOMIAL ? 1 : ratio(left, right);
  return held == (about <= 1) ? about : 1;
}

// `order` is the sign of left - right.
QR_INLINE void check(qr_context *cx, qr_bound_id bound, qr_value left, qr_value right, int order) {
  bool held =
      order == 0 ? bounds[bound].relation != BELOW : order < 0 && bounds[bound].relation != EQUAL;
  if (cx->observer.on_bound) {
    double close = closeness(left, right, order, held);
    cx->observer.on_bound(cx->observer.user,
                          &(qr_bound_event){bound, cx->step, left, right, held, close, cx->stage});
  }
  qr_require(cx, held, QR_BOUND_BROKEN);
}

void qr_check_numbers(qr_context *cx, qr_bound_id bound, qr_radix left, qr_radix right) {
  check(cx, bound, number_value(cx, left), number_value(cx, right), qr_compare(left, right));
}

void qr_check_counts(qr_context *cx, qr_bound_id bound, uint64_t left, uint64_t right) {
  check(cx, bound, count_value(&left), count_value(&right), (left > right) - (left < right));
}

void qr_check_polys(qr_context *cx, qr_bound_id bound, qr_poly left, qr_poly right) {
  int order = qr_digits_compare(left.coefficients, left.length, right.coefficients, right.length);
  check(cx, bound, poly_value(cx, left), poly_value(cx, right), order);
}

qr_radix qr_residual(qr_context *cx, qr_radix x, qr_radix y) {
  return cx->checked ? qr_sub(cx, QR_ONE, qr_mul_quietly(cx, x, y)) : QR_ZERO;
}
