#include "fuzz/campaign/worker.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "oracle/case/text/contract_text.h"
#include "oracle/exec/record.h"
#include "oracle/exec/sanitizer_report.h"
#include "support/clock.h"
#include "support/files.h"

// For a fuzzer to start, or to make an input.
static const double stall_seconds = 60;

static size_t shared_bytes(size_t slots) {
  return sizeof(qr_worker_memory) + slots * sizeof(qr_worker_slot);
}

bool qr_fuzzers_installed(qr_build build, qr_verdict *trouble) {
  char *path = qr_fuzzer_path(qr_targets, build);
  bool installed = access(path, F_OK) == 0;
  if (!installed && build.with_flint)
    qr_verdict_set(trouble, QR_UNAVAILABLE, "--instrument-flint", "",
                   "this quorem was built without FLINT's source\n"
                   "In its checkout, run `./run fuzz --instrument-flint`, or install it again with "
                   "`./run install PREFIX --instrument-flint`.");
  else if (!installed)
    qr_verdict_set(trouble, QR_UNAVAILABLE, "fuzzers", "",
                   "this quorem has no %s build: %s is missing",
                   qr_instrumentation_name(build.kind), path);
  free(path);
  return installed;
}

bool qr_pool_open(qr_worker_pool *pool, const qr_options *options, size_t size,
                  qr_verdict *trouble) {
  if (!qr_fuzzers_installed(qr_options_fuzzers(options), trouble))
    return false;
  int file = memfd_create("quorem", MFD_CLOEXEC);
  void *memory = MAP_FAILED;
  if (file >= 0 && ftruncate(file, (off_t)shared_bytes(size)) == 0)
    memory = mmap(NULL, shared_bytes(size), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  if (memory == MAP_FAILED) {
    qr_verdict_set(trouble, QR_UNAVAILABLE, "fuzzers", "", "cannot share memory: %s",
                   strerror(errno));
    if (file >= 0)
      close(file);
    return false;
  }
  *pool = (qr_worker_pool){options, memory, size, file};
  for (size_t i = 0; i < size; i++)
    pool->memory->slots[i].orders = (qr_orders){.overrides = qr_options_overrides(options),
                                                .timeout = options->timeout,
                                                .memory_mb = options->memory_mb};
  return true;
}

void qr_pool_close(qr_worker_pool *pool) {
  munmap(pool->memory, shared_bytes(pool->size));
  close(pool->file);
}

char *qr_fuzzer_path(const qr_target *target, qr_build build) {
  char *relative = qr_format("libexec/quorem/%s%s/%s", qr_instrumentation_name(build.kind),
                             build.with_flint ? "-flint" : "", target->name);
  char *path = qr_installed_path(relative);
  free(relative);
  return path;
}

static void set_variable(const char *name, const char *value) {
  if (value)
    setenv(name, value, true);
}

static void run_fuzzer(const void *argument) {
  qr_worker worker = *(const qr_worker *)argument;
  const qr_options *options = worker.pool->options;
  worker.arguments[0] = qr_fuzzer_path(worker.target, qr_options_fuzzers(options));
  set_variable(QR_ENV_SLOT, qr_format("%td", worker.slot - worker.pool->memory->slots));
  set_variable(QR_ENV_SUBJECTS, options->subject.names);
  set_variable(QR_ENV_COMMAND, options->subject.command);
  set_variable(QR_ENV_PLUGIN, options->subject.plugin);
  if (!worker.slot->orders.serving) // or else each case brings its own
    set_variable(QR_ENV_CONTRACT, qr_routines_text(&options->routines));
  qr_exec(&(qr_launch){worker.arguments, (const char *[]){worker.variable, NULL}, NULL});
}

qr_program qr_worker_program(const qr_worker *worker) {
  return (qr_program){run_fuzzer, worker, worker->pool->file};
}

const char *qr_fuzzed_subject_name(const qr_subject_choice *subject) {
  return subject->plugin ? subject->plugin : subject->names ? subject->names : "core, flint or gmp";
}

static void notify(qr_worker *worker) {
  if (worker->process.reaper) {
    qr_append_record(&worker->process.unsent.buffer, QR_NOTICE_RECORD, NULL, 0);
    qr_subprocess_write(&worker->process);
  }
}

void qr_worker_command_to(qr_worker *worker, qr_worker_command command) {
  worker->slot->command = command;
  worker->commanded_at = qr_now();
  notify(worker);
}

bool qr_leaks_go_unseen(const qr_verdict *verdict) {
  static bool told;
  if (verdict->outcome < QR_UNAVAILABLE || verdict->cause != QR_NO_LEAK_SEARCH)
    return false;
  if (!told)
    qr_complain("LeakSanitizer cannot work here, as under a debugger; leaks will go unseen");
  told = true;
  set_variable("LSAN_OPTIONS", "detect_leaks=0");
  return true;
}

// A command has a process of its own, which the worker itself watches.
static qr_limits limits_in(const qr_worker *worker, qr_worker_state state) {
  bool holds_subject = !worker->pool->options->subject.command;
  qr_limits limits = {
      .seconds = INFINITY, .is_fuzzer = true, .may_report = state == QR_WORKER_BUSY};
  if (state == QR_WORKER_STARTING || state == QR_WORKER_BETWEEN)
    limits.seconds = stall_seconds;
  if (holds_subject && state == QR_WORKER_BUSY)
    limits.seconds = worker->slot->timeout;
  if (holds_subject)
    limits.megabytes = qr_memory_limit(worker->slot->orders.memory_mb);
  return limits;
}

static bool breaks_limits(qr_worker *worker, qr_verdict *verdict) {
  qr_worker_state state = worker->slot->state;
  qr_watchdog_follow(&worker->watchdog, worker->slot->executions * QR_WORKER_STATES + state);
  if (state == QR_WORKER_WAITING) // no limit applies, so it is not worth a look at /proc
    return false;
  qr_limits limits = limits_in(worker, state);
  qr_alarm alarm = qr_watchdog_check(&worker->watchdog, &worker->process, limits);
  if (alarm == QR_OVERDUE && state != QR_WORKER_BUSY)
    qr_verdict_set(verdict, QR_UNAVAILABLE, worker->target->name, "stalled",
                   "the fuzzer %s in %g s of its own time",
                   state == QR_WORKER_STARTING ? "did not start" : "made no input", stall_seconds);
  else if (alarm != QR_NO_ALARM)
    qr_judge_alarm(verdict, &worker->watchdog, limits,
                   qr_fuzzed_subject_name(&worker->pool->options->subject));
  return alarm != QR_NO_ALARM;
}

// Whether the subject's code was running, and nothing outside it ended the worker.
static bool subject_is_to_blame(const qr_worker *worker, const qr_verdict *end) {
  int number = WIFSIGNALED(worker->process.status) ? WTERMSIG(worker->process.status) : 0;
  bool stopped_from_outside = number == SIGKILL || number == SIGTERM || number == SIGINT ||
                              number == SIGHUP || number == SIGXCPU;
  bool starved = worker->process.starved || end->cause == QR_SANITIZER_STARVED;
  return !worker->pool->options->subject.command && !stopped_from_outside && !starved &&
         (worker->slot->state == QR_WORKER_BUSY || end->cause == QR_LEAK);
}

static void judge_exit(const qr_worker *worker, qr_verdict *verdict) {
  const qr_subject_choice *subject = &worker->pool->options->subject;
  qr_worker_state state = worker->slot->state;
  qr_judge_exit(verdict, &worker->process, qr_fuzzed_subject_name(subject), !subject->plugin);
  if (qr_leaks_go_unseen(verdict) || (state == QR_WORKER_ENDING && worker->process.status == 0))
    verdict->outcome = QR_AGREED;
  else if (!subject_is_to_blame(worker, verdict))
    qr_verdict_set(verdict, QR_UNAVAILABLE, worker->target->name, verdict->symptom,
                   "the fuzzer %s: %s", state == QR_WORKER_STARTING ? "did not start" : "ended",
                   verdict->detail);
}

// libFuzzer's status lines read "#1234 NEW cov: 567 ft: ...". They leave the log as they come.
static void read_status_lines(qr_worker *worker) {
  qr_buffer *log = &worker->process.log;
  size_t kept = 0;
  for (size_t start = 0, end; start < log->length; start = end) {
    const char *line = log->bytes + start;
    end = start + strcspn(line, "\n");
    bool whole = log->bytes[end] == '\n';
    end += whole;
    const char *edges = whole && *line == '#' ? memmem(line, end - start, " cov: ", 6) : NULL;
    uint64_t count = edges ? strtoull(edges + 6, NULL, 10) : 0;
    worker->edges = count > worker->edges ? count : worker->edges;
    if (!edges) {
      memmove(log->bytes + kept, line, end - start);
      kept += end - start;
    }
  }
  qr_buffer_truncate(log, kept);
}

bool qr_worker_check(qr_worker *worker, qr_verdict *verdict) {
  qr_worker_slot *slot = worker->slot;
  if (!worker->process.reaper)
    return false;
  while (qr_take_record(&worker->process)) // a notice only ends the wait for it
    continue;
  read_status_lines(worker);
  if (slot->state == QR_WORKER_VERDICT) {
    *verdict = slot->verdict;
    qr_worker_command_to(worker, slot->command == QR_STOP ? QR_STOP : QR_PAUSE);
    slot->state = QR_WORKER_BETWEEN; // paused, so that the slot keeps its input
    notify(worker);
    return true;
  }
  if (worker->process.exited)
    judge_exit(worker, verdict);
  else if (!breaks_limits(worker, verdict))
    return false;
  qr_subprocess_stop(&worker->process);
  worker->retired = slot->state == QR_WORKER_ENDING;
  worker->corpus_fails |= !slot->mutating && qr_is_failure(verdict);
  slot->command = QR_PAUSE;
  return true;
}
