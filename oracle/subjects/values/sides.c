// The two sides of a bound, and the gap between them.
#include "core/radix.h"
#include "oracle/subjects/values/values.h"
#include "support/alloc.h"

enum { SIDE_DIGITS = 40 };

typedef struct {
  qr_buffer *out;
  const qr_bound_event *event;
  uint64_t base;
} gap_job;

static qr_radix number_of(const qr_value *x) {
  qr_radix magnitude = qr_radix_of(x->words, x->length, x->exponent);
  return x->negative ? qr_negate(magnitude) : magnitude;
}

static void append_gap(qr_context *cx, void *argument) {
  const gap_job *job = argument;
  const qr_value *left = &job->event->left;
  cx->base = qr_base_of(left->base);
  qr_radix gap = qr_sub(cx, number_of(&job->event->right), number_of(left));
  qr_value value = {QR_VALUE_NUMBER, gap.digits, gap.length, left->base, gap.exponent, false};
  qr_append_value_in(job->out, &value, left->kind == QR_VALUE_COUNT ? 10 : job->base, SIDE_DIGITS);
}

void qr_append_sides(qr_buffer *out, const qr_bound_event *event, uint64_t base) {
  qr_append(out, "left ");
  qr_append_value_in(out, &event->left, base, SIDE_DIGITS);
  qr_append(out, ", right ");
  qr_append_value_in(out, &event->right, base, SIDE_DIGITS);
  if (event->left.kind == QR_VALUE_POLYNOMIAL) {
    qr_append(out, event->held ? ", slack 0" : "");
    return;
  }
  qr_append(out, event->held ? ", slack " : ", excess ");
  qr_context *cx = qr_context_new(NULL);
  if (!cx || qr_operate(cx, append_gap, &(gap_job){out, event, base}) != QR_OK)
    qr_out_of_memory();
  qr_context_free(cx);
}

void qr_describe_bound(qr_buffer *out, const qr_bound_event *event) {
  const qr_bound *bound = qr_bound_at(event->index);
  qr_appendf(out, "bound %s %s at step %zu of %s: %s\n", bound->name,
             event->held ? "held" : "broken", event->step, event->stage, bound->inequality);
  qr_append_sides(out, event, event->left.base);
  if (event->left.kind == QR_VALUE_NUMBER) {
    qr_append(out, ", in base B = ");
    qr_append_base(out, event->left.base);
  }
}
