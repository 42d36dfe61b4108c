#include "oracle/exec/sanitizer_report.h"

#include <ctype.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "oracle/exec/stack_trace.h"
#include "support/alloc.h"

enum { FRAMES_SHOWN = 4, QUOTED_BYTES = 1200 };

static const char undefined_mark[] = ": runtime error: ";

static bool starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

static int line_length(const char *line) { return (int)strcspn(line, "\n"); }

static const char *next_line(const char *line) {
  const char *end = line + line_length(line);
  return *end ? end + 1 : end;
}

static const char *find_in_line(const char *line, const char *text) {
  return memmem(line, (size_t)line_length(line), text, strlen(text));
}

// UBSan's line reads "PLACE: runtime error: WHAT". The place is FILE:LINE with perhaps a column,
// "(MODULE+OFFSET)" or "<unknown>". Go's "panic: runtime error: WHAT" has none. Returns WHAT, or
// NULL.
static const char *undefined_behaviour_in(const char *line) {
  const char *mark = find_in_line(line, undefined_mark), *digits = mark;
  if (!mark || mark == line)
    return NULL;
  while (digits > line + 1 && isdigit((unsigned char)digits[-1]))
    digits--;
  bool has_place = digits < mark ? digits[-1] == ':' : mark[-1] == ')' || mark[-1] == '>';
  return has_place ? mark + strlen(undefined_mark) : NULL;
}

// The first line of a sanitizer's or libFuzzer's report, or NULL.
static const char *find_report(const char *log) {
  for (const char *line = log; *line; line = next_line(line)) {
    bool sanitizer = find_in_line(line, "Sanitizer: ") &&
                     (find_in_line(line, "ERROR: ") || find_in_line(line, "==WARNING: Memory"));
    if (sanitizer || undefined_behaviour_in(line) || find_in_line(line, "ERROR: libFuzzer") ||
        starts_with(line, QR_CRASH_MARK))
      return line;
  }
  return NULL;
}

bool qr_has_report(const qr_subprocess *process) {
  return find_report(qr_buffer_text(&process->log)) != NULL;
}

// What the sanitizers say of leaks, and of their own troubles.
static qr_cause find_cause(const char *log) {
  for (const char *line = log; *line; line = next_line(line)) {
    if (find_in_line(line, "LeakSanitizer has encountered a fatal error"))
      return QR_NO_LEAK_SEARCH;
    if (find_in_line(line, "ERROR: LeakSanitizer: "))
      return QR_LEAK;
    if (find_in_line(line, "Sanitizer") &&
        (find_in_line(line, "is out of memory") || find_in_line(line, "failed to allocate")))
      return QR_SANITIZER_STARVED;
  }
  return QR_NO_SPECIAL_CAUSE;
}

static bool is_noise(const char *line) {
  return *line == '\n' || (*line == '#' && isdigit((unsigned char)line[1])) ||
         starts_with(line, "INFO:") || starts_with(line, "====") ||
         find_in_line(line, "DEADLYSIGNAL") || starts_with(line, "WARNING: no interesting");
}

static void quote_end(qr_verdict *verdict, const char *log, const char *end) {
  qr_buffer text = {0};
  for (const char *line = log; line < end; line = next_line(line)) {
    if (!is_noise(line))
      qr_appendf(&text, "\n%.*s", line_length(line), line);
  }
  if (text.length > 0) {
    const char *from = text.bytes + (text.length > QUOTED_BYTES ? text.length - QUOTED_BYTES : 0);
    size_t length = strlen(verdict->detail);
    snprintf(verdict->detail + length, sizeof verdict->detail - length, "%sstandard error:\n%s",
             length > 0 ? "\n" : "", line_length(from) < QUOTED_BYTES / 2 ? next_line(from) : from);
  }
  qr_buffer_free(&text);
}

void qr_quote_log(qr_verdict *verdict, const char *log) {
  quote_end(verdict, log, log + strlen(log));
}

typedef struct {
  qr_buffer kind;     // "heap-buffer-overflow"
  qr_buffer function; // the innermost that is neither a sanitizer's nor libc's
  qr_buffer evidence; // lines, each after a newline
  const char *owner;  // of the innermost frame that belongs to a built-in subject
  bool crash;
} report;

static const char *signal_name(int number) {
  static const char *const names[] = {
      [SIGABRT] = "SIGABRT", [SIGALRM] = "SIGALRM", [SIGBUS] = "SIGBUS",   [SIGFPE] = "SIGFPE",
      [SIGHUP] = "SIGHUP",   [SIGILL] = "SIGILL",   [SIGINT] = "SIGINT",   [SIGKILL] = "SIGKILL",
      [SIGPIPE] = "SIGPIPE", [SIGSEGV] = "SIGSEGV", [SIGTERM] = "SIGTERM", [SIGTRAP] = "SIGTRAP",
      [SIGXCPU] = "SIGXCPU",
  };
  return number > 0 && (size_t)number < QR_COUNT(names) ? names[number] : NULL;
}

static void read_kind(report *r, const char *first_line) {
  static const char *const signals[] = {"SEGV", "ABRT", "FPE", "ILL", "BUS", "TRAP"};
  const char *undefined = undefined_behaviour_in(first_line);
  const char *kind = find_in_line(first_line, "Sanitizer: ");
  if (starts_with(first_line, QR_CRASH_MARK)) {
    const char *name = signal_name((int)strtol(first_line + strlen(QR_CRASH_MARK), NULL, 10));
    r->crash = true;
    qr_append(&r->kind, name ? name : "deadly signal");
  } else if (undefined) {
    qr_append(&r->kind, "undefined behaviour");

    qr_appendf(&r->evidence, "\n%.*s", line_length(undefined), undefined);
  } else if (!kind) {
    r->crash = true;
    kind = find_in_line(first_line, "libFuzzer");
    qr_append(&r->kind, find_in_line(kind, "exited") ? "call of exit" : "deadly signal");
  } else if (find_in_line(first_line, "LeakSanitizer")) {
    qr_append(&r->kind, "memory leak");
  } else {
    kind += strlen("Sanitizer: ");
    kind += starts_with(kind, "attempting ") ? strlen("attempting ") : 0;
    for (size_t i = 0; i < QR_COUNT(signals); i++)
      r->crash |= starts_with(kind, signals[i]);
    qr_appendf(&r->kind, "%s%.*s", r->crash ? "SIG" : "", (int)strcspn(kind, " :\n"), kind);
  }
}

static bool is_runtime_frame(const char *frame) {
  static const char *const marks[] = {
      "__asan",      "__msan",      "__lsan",      "__ubsan",     "__sanitizer", "__interceptor",
      "fuzzer::",    "libc.so",     "sysdeps/",    "nptl/",       "stdlib/",     "assert/",
      "compiler-rt", " in malloc ", " in calloc ", " in realloc "};
  for (size_t i = 0; i < QR_COUNT(marks); i++) {
    if (find_in_line(frame, marks[i]))
      return true;
  }
  return false;
}

// A frame reads "    #1 0x55d0 in FUNCTION PLACE", or lacks "in FUNCTION" without symbols.
static void read_frame(report *r, const char *frame) {
  const char *named = find_in_line(frame, " in "), *bare = find_in_line(frame, " (");
  const char *text = named ? named + strlen(" in ") : bare ? bare + 1 : frame;
  if (!named && bare) {
    named = qr_symbolize(text + 1, strcspn(text + 1, ")\n"));
    text = named ? named : text;
  }
  const char *build_id = find_in_line(text, " (BuildId"),
             *root = find_in_line(text, "/proc/self/cwd/");
  const char *end = build_id ? build_id : text + line_length(text);
  const char *rest = root ? root + strlen("/proc/self/cwd/") : end;
  qr_appendf(&r->evidence, "\n  at %.*s%.*s", (int)((root ? root : end) - text), text,
             (int)(end - rest), rest);
  if (named && !r->function.length)
    qr_append_bytes(&r->function, text, strcspn(text, " (\n"));
}

static const char *owner_of(const char *frame) {
  if (find_in_line(frame, "/core/") || find_in_line(frame, " core/"))
    return "core";
  if (find_in_line(frame, "libflint") || find_in_line(frame, "cwd/flint/")) // as in tools/flint
    return "flint";
  return find_in_line(frame, "libgmp") ? "gmp" : NULL;
}

// Keeps the top of the first stack, and the lines that say what was touched.
static void read_evidence(report *r, const char *first_line) {
  size_t frames = 0, stacks = 0;
  for (const char *line = next_line(first_line); *line; line = next_line(line)) {
    const char *text = line + strspn(line, " "), *located = find_in_line(line, "is located ");
    if (*text == '#' && isdigit((unsigned char)text[1])) {
      stacks += starts_with(text, "#0 ");
      if (stacks == 1 && !r->owner)
        r->owner = owner_of(line);
      if (frames > 0 && (find_in_line(line, "/oracle/") || find_in_line(line, "/fuzz/targets/")))
        frames = FRAMES_SHOWN;
      if (stacks == 1 && frames < FRAMES_SHOWN && !is_runtime_frame(line)) {
        read_frame(r, line);
        frames++;
      }
    } else if (stacks == 0 && (starts_with(line, "READ of") || starts_with(line, "WRITE of"))) {
      const char *at = find_in_line(line, " at ");
      qr_appendf(&r->evidence, "\n%.*s", at ? (int)(at - line) : line_length(line), line);
    } else if (stacks == 0 && find_in_line(line, "leak of")) {
      qr_appendf(&r->evidence, "\n%.*s", line_length(line), line);
    } else if (stacks == 1 && located) {
      qr_appendf(&r->evidence, "\nthe address %.*s", (int)strcspn(located, "[\n"), located);
    }
  }
}

static void read_status(report *r, const qr_subprocess *process) {
  int status = process->status;
  r->crash = true;
  if (!process->exited) {
    qr_append(&r->kind, "closed its standard output");
  } else if (WIFEXITED(status)) {
    qr_appendf(&r->kind, "exited with status %d", WEXITSTATUS(status));
    const char *shell_meaning = signal_name(WEXITSTATUS(status) - 128);
    if (shell_meaning)
      qr_appendf(&r->kind, " (%s)", shell_meaning);
  } else if (signal_name(WTERMSIG(status))) {
    qr_appendf(&r->kind, "was killed by %s", signal_name(WTERMSIG(status)));
  } else {
    qr_appendf(&r->kind, "was killed by signal %d", WTERMSIG(status));
  }
}

void qr_judge_exit(qr_verdict *verdict, const qr_subprocess *process, const char *culprit,
                   bool built_in) {
  report r = {0};
  const char *log = qr_buffer_text(&process->log), *first_line = find_report(log);
  if (first_line) {
    read_kind(&r, first_line);
    read_evidence(&r, first_line);
  } else {
    read_status(&r, process);
  }
  if (r.function.length)
    qr_appendf(&r.kind, " in %s", r.function.bytes);
  qr_verdict_set(verdict, r.crash ? QR_CRASH : QR_SANITIZER_REPORT,
                 built_in && r.owner ? r.owner : culprit, r.kind.bytes, "%s%s", r.kind.bytes,
                 qr_buffer_text(&r.evidence));
  verdict->cause = find_cause(log);
  if (r.crash)
    quote_end(verdict, log, first_line ? first_line : log + strlen(log));
  qr_buffer_free(&r.kind);
  qr_buffer_free(&r.function);
  qr_buffer_free(&r.evidence);
}
