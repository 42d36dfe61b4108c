#include "fuzz/campaign/sanitized.h"

#include "fuzz/input/input.h"
#include "oracle/exec/sanitizer_report.h"

static const double exit_seconds = 60; // for the last search for leaks

static void encode(qr_subject *subject, qr_buffer *out, const qr_case *c) {
  const qr_sanitized *self = (qr_sanitized *)subject;
  qr_buffer encoded = {0};
  const qr_buffer *input = self->c && qr_case_equal(c, self->c) ? self->input : &encoded;
  if (input == &encoded)
    qr_encode_input(&encoded, c);
  qr_append_record(out, QR_INPUT_RECORD, input->bytes, input->length);
  qr_buffer_free(&encoded);
}

static void test(qr_subject *subject, qr_verdict *verdict, const qr_case *c, double deadline) {
  const qr_sanitized *self = (qr_sanitized *)subject;
  self->test_once(subject, verdict, c, deadline);
  if (qr_leaks_go_unseen(verdict))
    self->test_once(subject, verdict, c, deadline);
}

static void close_sanitized(qr_subject *subject) {
  qr_sanitized *self = (qr_sanitized *)subject;
  qr_child_close(&self->runner.child);
  qr_runner_clear(&self->runner);
  qr_pool_close(&self->pool);
}

qr_subject *qr_sanitized_open(qr_sanitized *self, const qr_options *options, qr_verdict *trouble) {
  *self = (qr_sanitized){0};
  if (!qr_pool_open(&self->pool, options, 1, trouble))
    return NULL;

  // Every target's fuzzer serves the inputs of all.
  self->worker = (qr_worker){&self->pool, self->pool.memory->slots, .target = qr_targets};
  self->worker.slot->orders.serving = true;
  self->worker.slot->orders.overrides = (qr_overrides){0};
  qr_runner_init(&self->runner, qr_fuzzed_subject_name(&options->subject),
                 (qr_protocol){.encode = encode}, qr_worker_program(&self->worker),
                 &(qr_harness){.timeout = options->timeout, .memory_mb = options->memory_mb});
  self->runner.limits.is_fuzzer = true;
  self->runner.built_in = !options->subject.plugin;
  self->test_once = self->runner.subject.test;
  self->runner.subject.test = test;
  self->runner.subject.close = close_sanitized;
  return &self->runner.subject;
}

void qr_sanitized_use_input(qr_sanitized *self, const qr_case *c, const qr_buffer *input) {
  self->c = c;
  self->input = input;
}

void qr_sanitized_finish(qr_sanitized *self, qr_verdict *verdict) {
  const qr_runner *runner = &self->runner;
  qr_subprocess *process = &self->runner.child.process;
  verdict->outcome = QR_AGREED;
  if (!process->reaper)
    return;
  process->ends_input = true;
  qr_subprocess_await_exit(process, exit_seconds);
  if (process->exited && process->status != 0)
    qr_judge_exit(verdict, process, runner->subject.name, runner->built_in);
  if (qr_leaks_go_unseen(verdict))
    verdict->outcome = QR_AGREED;
  qr_child_close(&self->runner.child);
}
