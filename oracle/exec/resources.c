// The time and memory that a process and its descendants use, from /proc.
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "oracle/exec/subprocess.h"
#include "support/clock.h"
#include "support/files.h"

// Fields of /proc/PID/stat, counted from the one after the name.
enum { CHILDREN_USER_TICKS = 13, CHILDREN_SYSTEM_TICKS = 14, RESIDENT_PAGES = 21 };

// Tests stand a folder of their own in for it.
static const char *proc_folder(void) {
  const char *folder = getenv("QUOREM_PROC");
  return folder ? folder : "/proc";
}

// Leaves the text empty, and returns false, if the thread has gone.
static bool read_entry(qr_buffer *text, pid_t process, long thread, const char *name) {
  char *path = qr_format("%s/%d/task/%ld/%s", proc_folder(), (int)process, thread, name);
  qr_buffer_truncate(text, 0);
  bool found = qr_read_file(text, path, 1 << 16);
  free(path);
  return found;
}

// The fields after the name.
static const char *read_stat(qr_buffer *text, pid_t process, long thread) {
  read_entry(text, process, thread, "stat");
  const char *name_end = strrchr(qr_buffer_text(text), ')');
  return name_end ? name_end + 2 : "";
}

// gVisor lists every thread of a child among the children, each with the whole process's memory.
// Only the first, which has the process's id, stands for the process.
static bool is_process(pid_t id) {
  static const char label[] = "\nTgid:";
  qr_buffer text = {0};
  read_entry(&text, id, id, "status");
  const char *line = strstr(qr_buffer_text(&text), label);
  bool is_first = line && strtol(line + strlen(label), NULL, 10) == id;
  qr_buffer_free(&text);
  return is_first;
}

static uint64_t field(const char *fields, size_t index) {
  for (; fields && index > 0; index--)
    fields = *fields ? strchr(fields + 1, ' ') : NULL;
  return fields ? strtoull(fields, NULL, 10) : 0;
}

// Adds the process itself to `total`, and its children to `pending`.
static void add_process(qr_resources *total, qr_buffer *pending, pid_t process, bool is_reaper) {
  qr_buffer text = {0};
  const char *fields = read_stat(&text, process, process);
  uint64_t ticks = field(fields, CHILDREN_USER_TICKS) + field(fields, CHILDREN_SYSTEM_TICKS);
  clockid_t clock;
  struct timespec own = {0};
  if (clock_getcpuclockid(process, &clock) == 0)
    clock_gettime(clock, &own);
  double real_seconds = (double)own.tv_sec + 1e-9 * (double)own.tv_nsec +
                        (double)ticks / (double)sysconf(_SC_CLK_TCK);
  total->processor_seconds += qr_clock_rate() * real_seconds;
  if (!is_reaper)
    total->resident_bytes += field(fields, RESIDENT_PAGES) * (uint64_t)getpagesize();

  char *path = qr_format("%s/%d/task", proc_folder(), (int)process);
  DIR *threads = opendir(path);
  free(path);
  for (struct dirent *entry; threads && (entry = readdir(threads));) {
    long thread = strtol(entry->d_name, NULL, 10);
    if (thread <= 0)
      continue;
    total->awake = total->awake || strspn(read_stat(&text, process, thread), "RTt") > 0;
    read_entry(&text, process, thread, "children");
    qr_appendf(pending, "%s ", qr_buffer_text(&text));
  }
  if (threads)
    closedir(threads);
  qr_buffer_free(&text);
}

qr_resources qr_resources_of(const qr_subprocess *process) {
  qr_resources total = {0};
  qr_buffer pending = {0}; // process ids, each before a space
  for (size_t at = 0, id = (size_t)process->reaper; id > 0;) {
    if (at == 0 || is_process((pid_t)id))
      add_process(&total, &pending, (pid_t)id, at == 0);
    char *end;
    id = strtoul(qr_buffer_text(&pending) + at, &end, 10);
    at = (size_t)(end - qr_buffer_text(&pending));
  }
  qr_buffer_free(&pending);
  return total;
}

bool qr_can_see_resources(void) {
  qr_buffer text = {0};
  bool listed = read_entry(&text, getpid(), getpid(), "children");
  qr_buffer_free(&text);
  return listed;
}
