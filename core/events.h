// What an algorithm tells its observer: the values that it computes, and the bounds on them.
#ifndef QUOREM_CORE_EVENTS_H
#define QUOREM_CORE_EVENTS_H

#include "core/poly.h"
#include "core/radix.h"

// Each tells the observer a value. It is not even evaluated for an observer that takes no steps.
#define qr_show(cx, label, x) QR_IF_SHOWN(cx, qr_tell_number(cx, label, x, 0))
#define qr_show_count(cx, label, count) QR_IF_SHOWN(cx, qr_tell_count(cx, label, count))
#define qr_show_poly(cx, label, a) QR_IF_SHOWN(cx, qr_tell_poly(cx, label, a))

// Shows x with trailing zeros, if it has fewer than `digits` significant ones.
#define qr_show_padded(cx, label, x, digits) QR_IF_SHOWN(cx, qr_tell_number(cx, label, x, digits))

#define QR_IF_SHOWN(cx, call) ((cx)->observer.on_step ? (call) : (void)0)
void qr_tell_number(qr_context *cx, const char *label, qr_radix x, size_t digits);
void qr_tell_count(qr_context *cx, const char *label, size_t count);
void qr_tell_poly(qr_context *cx, const char *label, qr_poly a);

typedef enum {
#define QR_BOUND_ROW(name, relation, inequality) QR_BOUND_##name,
#include "core/bounds.def"
#undef QR_BOUND_ROW
  QR_BOUND_COUNT
} qr_bound_id;

// Asserts a row of bounds.def, on two numbers or two polynomials. With bounds off the
// sides are not evaluated, and the memory that they take is always released. A broken bound ends
// the operation.
#define QR_BOUND(cx, name, left, right)                                                            \
  do {                                                                                             \
    if ((cx)->checked) {                                                                           \
      qr_mark before_bound = qr_workspace_mark(&(cx)->ws);                                         \
      _Generic((left), qr_radix: qr_check_numbers, qr_poly: qr_check_polys)(cx, QR_BOUND_##name,   \
                                                                            left, right);          \
      qr_release(&(cx)->ws, before_bound);                                                         \
    }                                                                                              \
  } while (0)

// The same on two words, which take no memory.
#define QR_WORD_BOUND(cx, name, left, right)                                                       \
  ((cx)->checked ? qr_check_counts(cx, QR_BOUND_##name, left, right) : (void)0)

void qr_check_numbers(qr_context *cx, qr_bound_id bound, qr_radix left, qr_radix right);
void qr_check_counts(qr_context *cx, qr_bound_id bound, uint64_t left, uint64_t right);
void qr_check_polys(qr_context *cx, qr_bound_id bound, qr_poly left, qr_poly right);

// 1 - x y, for bounds to share; zero with bounds off.
qr_radix qr_residual(qr_context *cx, qr_radix x, qr_radix y);

#endif
