// The observer behind `eval`: it prints the trace, and remembers a broken bound.
#ifndef QUOREM_CLI_EVAL_TRACE_H
#define QUOREM_CLI_EVAL_TRACE_H

#include <stdio.h>

#include "core/quorem.h"
#include "support/buffer.h"

typedef struct {
  FILE *stream; // NULL for no trace
  uint64_t base;
  qr_buffer title; // printed before the first step, so not for a case that is refused

  size_t bounds_checked;
  const qr_bound *broken; // NULL if none is
  qr_buffer broken_text;

  const char *stage; // of the latest heading
  size_t step;
  qr_buffer line;
} qr_trace;

qr_observer qr_trace_observer(qr_trace *trace);
void qr_trace_clear(qr_trace *trace);

#endif
