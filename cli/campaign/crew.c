#include "cli/campaign/crew.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "cli/campaign/autopsy.h"
#include "support/clock.h"
#include "support/files.h"
#include "support/installation.h"

// A sanitizer may need this long to write its report.
static const double report_seconds = 60;

// Making an input takes milliseconds, and a search for leaks a few seconds.
static const double stall_seconds = 60;

static size_t shared_bytes(size_t slots) { return sizeof(qr_shared) + slots * sizeof(qr_slot); }

bool qr_crew_open(qr_crew *crew, const qr_options *options, const char *sanitizer, size_t size) {
  int file = memfd_create("quorem", MFD_CLOEXEC);
  void *memory = MAP_FAILED;
  if (file >= 0 && ftruncate(file, (off_t)shared_bytes(size)) == 0)
    memory = mmap(NULL, shared_bytes(size), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  if (memory == MAP_FAILED) {
    int cause = errno;
    if (file >= 0)
      close(file);
    errno = cause;
    return false;
  }
  *crew = (qr_crew){options, sanitizer, memory, size, file, false};
  for (size_t i = 0; i < size; i++)
    crew->shared->slots[i].orders = (qr_orders){.contract = options->contract,
                                                .overrides = qr_overrides_of(options),
                                                .timeout = options->timeout};
  return true;
}

void qr_crew_close(qr_crew *crew) {
  munmap(crew->shared, shared_bytes(crew->size));
  close(crew->file);
}

qr_overrides qr_overrides_of(const qr_options *options) {
  return (qr_overrides){options->settings, options->has_algorithm, options->has_base,
                        options->has_guard};
}

char *qr_fuzzer_path(const qr_target *target, const char *sanitizer) {
  char *relative = qr_format("libexec/quorem/%s/%s", sanitizer, target->name);
  char *path = qr_installed_path(relative);
  free(relative);
  return path;
}

static void add_variable(qr_launch *launch, const char *name, const char *value) {
  if (value)
    qr_words_add(&launch->variables, qr_format("%s=%s", name, value));
}

bool qr_worker_start(qr_worker *worker, qr_launch *launch, qr_verdict *failure) {
  const qr_crew *crew = worker->crew;
  qr_words arguments = {0};
  qr_words_add(&arguments, qr_fuzzer_path(worker->target, crew->sanitizer));
  for (size_t i = 0; i < launch->arguments.count; i++)
    qr_words_add(&arguments, qr_format("%s", launch->arguments.items[i]));
  qr_words_free(&launch->arguments);
  launch->arguments = arguments;
  launch->shared_file = crew->file;
  qr_words_add(&launch->variables,
               qr_format(QR_ENV_SLOT "=%td", worker->slot - crew->shared->slots));
  add_variable(launch, QR_ENV_SUBJECTS, crew->options->subject.names);
  add_variable(launch, QR_ENV_COMMAND, crew->options->subject.command);
  add_variable(launch, QR_ENV_PLUGIN, crew->options->subject.plugin);
  add_variable(launch, "LSAN_OPTIONS", crew->leaks_unseen ? "detect_leaks=0" : NULL);

  worker->slot->state = QR_WORKER_STARTING;
  worker->slot->mutating = false;
  worker->slot->pid = 0;
  worker->slot->input_size = 0;
  worker->watched_at = 0;
  if (qr_process_start(&worker->process, launch))
    return true;
  qr_verdict_set(failure, QR_UNAVAILABLE, "quorem", "", "cannot start a fuzzer: %s",
                 strerror(errno));
  return false;
}

void qr_worker_ring(const qr_worker *worker) {
  if (worker->process.warden)
    send(worker->process.socket, "", 1, MSG_NOSIGNAL | MSG_DONTWAIT);
}

// Empty if the process has gone.
static qr_buffer read_process_file(pid_t process, const char *name) {
  char *path = qr_format("/proc/%d/%s", (int)process, name);
  qr_buffer contents = {0};
  qr_read_file(&contents, path, 4096);
  free(path);
  return contents;
}

static bool is_asleep(pid_t process) {
  qr_buffer status = read_process_file(process, "stat");
  const char *after_name = strrchr(qr_buffer_text(&status), ')');
  bool asleep = after_name && strncmp(after_name, ") S", 3) == 0;
  qr_buffer_free(&status);
  return asleep;
}

static double processor_time(pid_t process) {
  clockid_t clock;
  struct timespec time = {0};
  if (process > 0 && clock_getcpuclockid(process, &clock) == 0)
    clock_gettime(clock, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static const char *subject_name(const qr_worker *worker) {
  const qr_subject_choice *choice = &worker->crew->options->subject;
  return choice->plugin ? choice->plugin : choice->names ? choice->names : "core, flint or gmp";
}

bool qr_worker_has_hung(qr_worker *worker, qr_verdict *verdict) {
  const qr_slot *slot = worker->slot;
  double now = qr_now(), waited = now - worker->watched_at;
  if (waited < 0.05)
    return false;
  qr_worker_state state = slot->state;
  bool starting = state == QR_WORKER_STARTING, between = state == QR_WORKER_BETWEEN;
  // A command is watched by the worker itself.
  bool in_subject =
      (starting || state == QR_WORKER_BUSY) && !worker->crew->options->subject.command;
  bool stuck = (in_subject || between) && worker->watched_at > 0 &&
               slot->executions == worker->watched_execution && between == worker->watched_between;
  double used = processor_time(slot->pid);
  if (!stuck)
    worker->seconds_stuck = 0;
  else if (in_subject && is_asleep(slot->pid))
    worker->seconds_stuck += fmin(waited, 0.2);
  else
    worker->seconds_stuck += fmax(0, fmin(waited, used - worker->watched_processor_time));
  worker->watched_execution = slot->executions;
  worker->watched_between = between;
  worker->watched_at = now;
  worker->watched_processor_time = used;

  if (between) { // no subject is at work, so none is accused
    qr_verdict_set(verdict, QR_UNAVAILABLE, worker->target->name, "stalled",
                   "the fuzzer made no input in %.3g s of processor time", stall_seconds);
    return worker->seconds_stuck > stall_seconds;
  }
  double allowance = starting ? report_seconds : slot->allowance;
  if (worker->seconds_stuck <= allowance || (worker->seconds_stuck <= allowance + report_seconds &&
                                             qr_find_report(qr_buffer_text(&worker->process.log))))
    return false;
  qr_verdict_set(verdict, starting ? QR_UNAVAILABLE : QR_HANG, subject_name(worker), "no answer",
                 starting ? "the subject did not start within %.3g s" : "no answer within %.3g s",
                 allowance);
  return true;
}

void qr_worker_autopsy(qr_worker *worker, qr_verdict *verdict) {
  const char *log = qr_buffer_text(&worker->process.log);
  qr_crew *crew = worker->crew;
  if (strstr(log, "LeakSanitizer has encountered a fatal error")) {
    if (!crew->leaks_unseen)
      qr_complain("LeakSanitizer cannot work here, as under a debugger; leaks will go unseen");
    crew->leaks_unseen = true;
    verdict->outcome = worker->slot->state == QR_WORKER_ENDING ? QR_AGREED : QR_UNFINISHED;
    return;
  }
  qr_autopsy(verdict, &(qr_remains){log, worker->process.status, worker->slot->state,
                                    &crew->options->subject});
}

uint64_t qr_worker_memory_mb(const qr_worker *worker) {
  if (!worker->process.warden)
    return 0;
  qr_buffer sizes = read_process_file(worker->slot->pid, "statm");
  const char *resident = strchr(qr_buffer_text(&sizes), ' ');
  uint64_t pages = resident ? strtoull(resident, NULL, 10) : 0;
  qr_buffer_free(&sizes);
  return pages * (uint64_t)getpagesize() >> 20;
}
