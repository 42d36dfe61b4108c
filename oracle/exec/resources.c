#include "oracle/exec/resources.h"

#include <dirent.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "support/clock.h"
#include "support/files.h"

// Fields of /proc/PID/stat, counted from the one after the name.
enum { CHILDREN_USER_TICKS = 13, CHILDREN_SYSTEM_TICKS = 14, RESIDENT_PAGES = 21 };

// In seconds. A look at the processes takes a fraction of a millisecond.
static const double look_period = 0.01, longest_gap = 0.1;

// Of the time that a process waits, so that one that has stopped itself is a hang in the end.
static const double waiting_share = 0.02;

// Empty if the thread has gone.
static const char *read_entry(qr_buffer *text, pid_t process, long thread, const char *name) {
  char path[80];
  snprintf(path, sizeof path, "/proc/%d/task/%ld/%s", (int)process, thread, name);
  qr_buffer_truncate(text, 0);
  qr_read_file(text, path, 1 << 16);
  const char *name_end = strrchr(qr_buffer_text(text), ')');
  return name_end ? name_end + 2 : qr_buffer_text(text);
}

static uint64_t field(const char *fields, size_t index) {
  for (; fields && index > 0; index--)
    fields = *fields ? strchr(fields + 1, ' ') : NULL;
  return fields ? strtoull(fields, NULL, 10) : 0;
}

// Adds the process itself to `total`, and its children to `pending`.
static void add_process(qr_resources *total, qr_buffer *pending, pid_t process, bool is_reaper) {
  qr_buffer text = {0};
  const char *fields = read_entry(&text, process, process, "stat");
  uint64_t ticks = field(fields, CHILDREN_USER_TICKS) + field(fields, CHILDREN_SYSTEM_TICKS);
  clockid_t clock;
  struct timespec own = {0};
  if (clock_getcpuclockid(process, &clock) == 0)
    clock_gettime(clock, &own);
  total->processor_seconds += (double)own.tv_sec + 1e-9 * (double)own.tv_nsec +
                              (double)ticks / (double)sysconf(_SC_CLK_TCK);
  if (!is_reaper)
    total->resident_bytes += field(fields, RESIDENT_PAGES) * (uint64_t)getpagesize();

  char path[40];
  snprintf(path, sizeof path, "/proc/%d/task", (int)process);
  DIR *threads = opendir(path);
  for (struct dirent *entry; threads && (entry = readdir(threads));) {
    long thread = strtol(entry->d_name, NULL, 10);
    if (thread <= 0)
      continue;
    total->awake = total->awake || strspn(read_entry(&text, process, thread, "stat"), "RTt") > 0;
    qr_append(pending, read_entry(&text, process, thread, "children"));
  }
  if (threads)
    closedir(threads);
  qr_buffer_free(&text);
}

qr_resources qr_resources_of(const qr_subprocess *process) {
  qr_resources total = {0};
  qr_buffer pending = {0}; // process ids, each before a space
  for (size_t at = 0, id = (size_t)process->reaper; id > 0;) {
    add_process(&total, &pending, (pid_t)id, at == 0);
    char *end;
    id = strtoul(qr_buffer_text(&pending) + at, &end, 10);
    at = (size_t)(end - qr_buffer_text(&pending));
  }
  qr_buffer_free(&pending);
  return total;
}

// Runtimes that collect garbage let their heaps grow with the machine's memory.
uint64_t qr_memory_limit(uint64_t megabytes) {
  uint64_t share = ((uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)getpagesize() >> 20) / 16;
  return megabytes > 0 ? megabytes : share > 2048 ? share : 2048;
}

void qr_judge_memory(qr_verdict *verdict, const char *culprit, uint64_t limit) {
  qr_verdict_set(verdict, QR_CRASH, culprit, "out of memory",
                 "used more than %" PRIu64 " MB of memory (--memory allows more)", limit);
}

double qr_stopwatch_read(qr_stopwatch *watch, const qr_subprocess *process) {
  double now = qr_now(), elapsed = watch->read_at > 0 ? fmin(now - watch->read_at, longest_gap) : 0;
  if (watch->last.processor_seconds == 0) { // most waits are too short to be worth a look
    watch->seconds += fmin(elapsed, look_period);
    if (watch->seconds >= look_period)
      watch->last = qr_resources_of(process);
  } else if (elapsed >= look_period) {
    qr_resources used = qr_resources_of(process);
    double computed = fmin(elapsed, used.processor_seconds - watch->last.processor_seconds);
    watch->seconds += used.awake ? fmax(computed, waiting_share * elapsed) : elapsed;
    watch->last = used;
  } else {
    return watch->seconds;
  }
  watch->read_at = now;
  return watch->seconds;
}
