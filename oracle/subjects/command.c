// The line protocol, spoken with a shell command.
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "oracle/case/text/parse.h"
#include "oracle/case/text/print.h"
#include "oracle/exec/runner.h"
#include "oracle/subjects/subjects.h"
#include "support/alloc.h"

enum { QUOTED_ANSWER = 200, QUOTED_ERROR = 600 };

typedef struct {
  qr_runner runner;
  qr_judge *judge;
  qr_answer answer;
  qr_buffer cause;
} command_subject;

static void run_shell(const void *context) {
  const command_subject *self = context;
  execl("/bin/sh", "sh", "-c", self->runner.subject.name, (char *)NULL);
  dprintf(STDERR_FILENO, "/bin/sh: %s\n", strerror(errno));
}

static void encode(qr_subject *subject, qr_buffer *out, const qr_case *c) {
  (void)subject;
  qr_print_request(out, c);
  qr_append_bytes(out, "\n", 1);
}

static bool is_blank(char byte) { return byte == ' ' || byte == '\t' || byte == '\r'; }

static bool starts_with_word(const char *line, size_t length, const char *word) {
  size_t size = strlen(word);
  return length >= size && memcmp(line, word, size) == 0 &&
         (length == size || is_blank(line[size]) || line[size] == ':');
}

// The cause without what varies from case to case: its quotations and its numbers.
static void describe_kind(char *symptom, size_t size, const char *cause) {
  size_t length = 0;
  for (; *cause && !strchr("`'\"", *cause) && length + 1 < size; cause++) {
    if (*cause < '0' || *cause > '9')
      symptom[length++] = *cause;
  }
  symptom[length] = '\0';
}

static void judge(qr_subject *subject, qr_verdict *verdict, const qr_case *c, const char *line,
                  size_t length) {
  command_subject *self = (command_subject *)subject;
  const char *name = subject->name;
  while (length > 0 && is_blank(line[length - 1]))
    length--;
  for (; length > 0 && is_blank(*line); length--)
    line++;

  qr_buffer *cause = &self->cause;
  qr_buffer_truncate(cause, 0);
  if (starts_with_word(line, length, "skip")) {
    qr_verdict_set(verdict, QR_SKIPPED, name, "", "%s", "");
  } else if (starts_with_word(line, length, "error")) {
    qr_append_excerpt(cause, line, length, QUOTED_ERROR);
    qr_judge_error(self->judge, verdict, name, c, cause->bytes);
  } else if (qr_parse_answer(&self->answer, c, line, length, cause)) {
    qr_judge_answer(self->judge, verdict, name, c, &self->answer);
  } else {
    char symptom[sizeof verdict->symptom];
    describe_kind(symptom, sizeof symptom, qr_buffer_text(cause));
    qr_append(cause, "\nit wrote: `");
    qr_append_excerpt(cause, line, length, QUOTED_ANSWER);
    qr_verdict_set(verdict, QR_BAD_ANSWER, name, symptom, "%s`", cause->bytes);
  }
}

static void close_command(qr_subject *subject) {
  command_subject *self = (command_subject *)subject;
  qr_runner_clear(&self->runner);
  qr_answer_clear(&self->answer);
  qr_buffer_free(&self->cause);
  free(self);
}

qr_subject *qr_command_subject(const char *command, const qr_harness *harness,
                               qr_verdict *trouble) {
  if (command[strspn(command, " \t\n")] == '\0') {
    qr_verdict_set(trouble, QR_UNAVAILABLE, "--exec", "empty command", "the command is empty");
    return NULL;
  }
  command_subject *self = qr_new(1, sizeof *self);
  qr_runner_init(&self->runner, command, (qr_protocol){.encode = encode, .judge_line = judge},
                 (qr_program){run_shell, self, 0}, harness);
  self->runner.subject.close = close_command;
  self->judge = harness->judge;
  qr_answer_init(&self->answer);
  return &self->runner.subject;
}
