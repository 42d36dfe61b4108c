#include "cli/eval/trace.h"

#include <string.h>

#include "oracle/subjects/values/values.h"

// Starts a line, under a new heading if the stage or step has changed.
static qr_buffer *begin_line(qr_trace *trace, const char *stage, size_t step) {
  if (!trace->stage)
    fprintf(trace->stream, "%s\n", qr_buffer_text(&trace->title));
  if (!trace->stage || strcmp(trace->stage, stage) != 0 || trace->step != step)
    fprintf(trace->stream, "%s, step %zu\n", stage, step);
  trace->stage = stage;
  trace->step = step;
  qr_buffer_truncate(&trace->line, 0);
  return &trace->line;
}

static void observe_step(void *user, const qr_step_event *event) {
  qr_trace *trace = user;
  qr_buffer *line = begin_line(trace, event->stage, event->step);
  qr_append_value_in(line, &event->value, trace->base, SIZE_MAX);
  fprintf(trace->stream, "  %s%s%s\n", event->label,
          event->value.kind == QR_VALUE_COUNT ? " " : " = ", qr_buffer_text(line));
}

static void observe_bound(void *user, const qr_bound_event *event) {
  qr_trace *trace = user;
  const qr_bound *bound = qr_bound_at(event->index);
  trace->bounds_checked++;
  if (!event->held) {
    trace->broken = bound;
    qr_describe_bound(&trace->broken_text, event);
  } else if (trace->stream) {
    qr_buffer *line = begin_line(trace, event->stage, event->step);
    qr_append_sides(line, event, trace->base);
    fprintf(trace->stream, "  bound %s: %s\n    %s\n", bound->name, bound->inequality,
            qr_buffer_text(line));
  }
}

qr_observer qr_trace_observer(qr_trace *trace) {
  return (qr_observer){
      .on_step = trace->stream ? observe_step : NULL, .on_bound = observe_bound, .user = trace};
}

void qr_trace_clear(qr_trace *trace) {
  qr_buffer_free(&trace->title);
  qr_buffer_free(&trace->broken_text);
  qr_buffer_free(&trace->line);
}
