#include "core/algorithms.h"

const char *qr_status_text(qr_status status) {
  static const char *const texts[] = {
      [QR_OK] = "success",
      [QR_OUT_OF_MEMORY] = "out of memory",
      [QR_ZERO_DIVISOR] = "the divisor is zero",
      [QR_NOT_A_UNIT] = "the number or coefficient to be inverted is not a unit",
      [QR_BAD_OPERAND] = "an operand breaks the operation's contract",
      [QR_BAD_SETTING] = "no such algorithm, base or number of guard digits",
      [QR_WRONG_ALGORITHM] = "the algorithm does not serve this operation",
      [QR_TOO_LARGE] = "an operand is past the algorithm's limit",
      [QR_BOUND_BROKEN] = "a bound was broken",
  };
  return (size_t)status < sizeof texts / sizeof *texts ? texts[status] : "unknown status";
}

qr_status qr_set_algorithm(qr_context *cx, qr_algorithm algorithm) {
  if (!qr_algorithm_name(algorithm))
    return QR_BAD_SETTING;
  cx->algorithm = algorithm;
  return QR_OK;
}

qr_status qr_set_base(qr_context *cx, uint64_t base) {
  if (base == 1)
    return QR_BAD_SETTING;
  if (base != cx->chosen_base.value) {
    cx->chosen_base = qr_base_of(base);
    qr_build_initial_table(cx);
  }
  return QR_OK;
}

qr_status qr_set_guard(qr_context *cx, unsigned guard_digits) {
  if (guard_digits > QR_MAX_GUARD)
    return QR_BAD_SETTING;
  cx->guard = guard_digits;
  return QR_OK;
}

void qr_set_bounds(qr_context *cx, bool checked) { cx->checked = checked; }

void qr_set_observer(qr_context *cx, const qr_observer *observer) {
  cx->observer = observer ? *observer : (qr_observer){0};
}
