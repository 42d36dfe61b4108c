#include "cli/campaign/sanitized.h"

#include <errno.h>
#include <math.h>
#include <sys/socket.h>

#include "fuzz/input/input.h"
#include "support/clock.h"
#include "support/interrupt.h"

static const double tick = 0.1;

// Waits for the worker to reach the state or to give a verdict. Returns false, with the verdict and
// the worker stopped, if anything else comes first.
static bool await_state(qr_sanitized *self, qr_verdict *verdict, qr_worker_state state,
                        double deadline) {
  qr_worker *worker = &self->worker;
  while (worker->slot->state != state) {
    qr_process_wait(&worker->process, tick);
    if (worker->slot->state == state)
      break;
    if (worker->slot->state == QR_WORKER_VERDICT)
      *verdict = worker->slot->verdict;
    else if (qr_interrupted() || qr_now() > deadline)
      verdict->outcome = QR_UNFINISHED;
    else if (worker->process.exited)
      qr_worker_autopsy(worker, verdict);
    else if (!qr_worker_has_hung(worker, verdict))
      continue;
    qr_process_stop(&worker->process);
    return false;
  }
  return true;
}

static bool start(qr_sanitized *self, qr_verdict *verdict) {
  qr_launch launch = {0};
  if (self->profile)
    qr_words_add(&launch.variables, qr_format("LLVM_PROFILE_FILE=%s", self->profile));
  return qr_worker_start(&self->worker, &launch, verdict) &&
         await_state(self, verdict, QR_WORKER_WAITING, INFINITY);
}

// A failure shows as the worker's exit.
static void send_all(int socket, const void *bytes, size_t count) {
  for (const char *next = bytes; count > 0;) {
    ssize_t sent = send(socket, next, count, MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR)
      return;
    if (sent > 0) {
      next += sent;
      count -= (size_t)sent;
    }
  }
}

static void run_once(qr_sanitized *self, qr_verdict *verdict, const void *input, size_t size,
                     double deadline) {
  qr_worker *worker = &self->worker;
  if (!worker->process.warden && !start(self, verdict))
    return;
  qr_buffer_truncate(&worker->process.log, 0);
  worker->slot->state = QR_WORKER_BETWEEN;
  send_all(worker->process.socket, &size, sizeof size);
  send_all(worker->process.socket, input, size);
  if (await_state(self, verdict, QR_WORKER_VERDICT, deadline))
    *verdict = worker->slot->verdict;
}

void qr_sanitized_run(qr_sanitized *self, qr_verdict *verdict, const void *input, size_t size,
                      double deadline) {
  bool leaks_unseen = self->crew.leaks_unseen;
  run_once(self, verdict, input, size, deadline);
  if (self->crew.leaks_unseen != leaks_unseen)
    run_once(self, verdict, input, size, deadline);
}

void qr_sanitized_finish(qr_sanitized *self, qr_verdict *verdict) {
  qr_process *process = &self->worker.process;
  verdict->outcome = QR_AGREED;
  if (!process->warden)
    return;
  shutdown(process->socket, SHUT_WR);
  for (double deadline = qr_now() + 60;
       !process->exited && !qr_interrupted() && qr_now() < deadline;)
    qr_process_wait(process, tick);
  if (process->exited)
    qr_worker_autopsy(&self->worker, verdict);
  qr_process_stop(process);
}

static void test(qr_subject *subject, qr_verdict *verdict, const qr_case *c, double deadline) {
  qr_buffer input = {0};
  qr_encode_input(&input, c);
  qr_sanitized_run((qr_sanitized *)subject, verdict, input.bytes, input.length, deadline);
  qr_buffer_free(&input);
}

static void close_sanitized(qr_subject *subject) {
  qr_sanitized *self = (qr_sanitized *)subject;
  qr_process_stop(&self->worker.process);
  qr_crew_close(&self->crew);
}

bool qr_sanitized_open(qr_sanitized *self, const qr_options *options, const char *sanitizer) {
  *self = (qr_sanitized){
      .subject = {
          .name = sanitizer, .contract = QR_ANY_CASE, .test = test, .close = close_sanitized}};
  if (!qr_crew_open(&self->crew, options, sanitizer, 1))
    return false;
  // Every target's fuzzer serves the inputs of all.
  self->worker =
      (qr_worker){.crew = &self->crew, .slot = self->crew.shared->slots, .target = qr_targets};
  self->worker.slot->orders.serving = true;
  self->worker.slot->orders.overrides = (qr_overrides){0};
  return true;
}
