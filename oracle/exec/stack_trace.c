#include "oracle/exec/stack_trace.h"

#include <dlfcn.h>
#include <execinfo.h>
#include <link.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "oracle/exec/subprocess.h"
#include "support/alloc.h"
#include "support/clock.h"

enum { MOST_FRAMES = 24, HANDLER_FRAMES = 2 };

static const double longest_lookup = 10; // seconds, for the name of one frame

static char own_path[4096];

// Ends where a library's code was called by this program's.
static void print_stack(int number) {
  void *frames[MOST_FRAMES];
  int count = backtrace(frames, MOST_FRAMES);
  char line[sizeof own_path + 80];
  int length = snprintf(line, sizeof line, "\n" QR_CRASH_MARK "%d\n", number);
  bool in_library = false;
  for (int i = HANDLER_FRAMES; write(STDERR_FILENO, line, (size_t)length) > 0 && i < count; i++) {
    Dl_info unused;
    struct link_map *module;
    char *address = (char *)frames[i] - (i > HANDLER_FRAMES); // within the call
    if (!dladdr1(address, &unused, (void **)&module, RTLD_DL_LINKMAP) ||
        (in_library && !*module->l_name))
      break;
    in_library |= *module->l_name && !strstr(module->l_name, "libc.so");
    length = snprintf(line, sizeof line, "    #%d %p (%.4000s+%#zx)\n", i - HANDLER_FRAMES,
                      (void *)address, *module->l_name ? module->l_name : own_path,
                      (size_t)address - module->l_addr);
  }
  raise(number);
}

void qr_trace_crashes(void) {
  static const int crash_signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};
  static char spare_stack[1 << 16];
  struct sigaction action = {.sa_handler = print_stack,
                             .sa_flags = (int)(SA_ONSTACK | SA_RESETHAND)},
                   before;
  sigaction(SIGSEGV, NULL, &before);
  if (before.sa_handler != SIG_DFL || readlink("/proc/self/exe", own_path, sizeof own_path - 1) < 0)
    return;
  backtrace(&(void *){NULL}, 1); // loads the unwinder, which a damaged heap could not
  sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
  for (size_t i = 0; i < QR_COUNT(crash_signals); i++)
    sigaction(crash_signals[i], &action, NULL);
}

static const char script[] = "exec \"$(command -v llvm-addr2line-19 || command -v llvm-addr2line ||"
                             " echo addr2line)\" -f -C -e \"${0%+*}\" \"${0##*+}\"";

static char *look_up(const char *place) {
  qr_buffer output = {0}, errors = {0};
  qr_launch launch = {(const char *[]){"sh", "-c", script, place, NULL},
                      (const char *[]){"DEBUGINFOD_URLS=", NULL}, NULL};
  bool named = qr_run_tool(&launch, &output, &errors, qr_now() + longest_lookup) == 0 &&
               output.length > 0 && *output.bytes != '?';
  char *found = NULL, *source = named ? strchr(output.bytes, '\n') : NULL;
  if (source) {
    *source++ = '\0';
    bool known = *source != '?' && !strstr(source, ":0\n") && !strstr(source, ":?");
    found = qr_format("%s %.*s%s(%.*s)", output.bytes, known ? (int)strcspn(source, "\n") : 0,
                      source, known ? " " : "", (int)(strrchr(place, '+') - place), place);
  }
  qr_buffer_free(&output);
  qr_buffer_free(&errors);
  return found;
}

// Shrinking repeats a crash hundreds of times, so each place is looked up once.
const char *qr_symbolize(const char *place, size_t length) {
  static struct symbol {
    char *place, *text;
    struct symbol *next;
  } *known;
  for (const struct symbol *each = known; each; each = each->next) {
    if (strlen(each->place) == length && memcmp(each->place, place, length) == 0)
      return each->text;
  }
  struct symbol *added = qr_new(1, sizeof *added);
  added->place = qr_format("%.*s", (int)length, place);
  added->text = strchr(added->place, '+') ? look_up(added->place) : NULL;
  added->next = known;
  known = added;
  return added->text;
}
