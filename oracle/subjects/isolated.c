// Any subject, run in a forked child. The child judges; verdicts come back.
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "oracle/exec/packing.h"
#include "oracle/exec/runner.h"
#include "oracle/subjects/isolated.h"
#include "support/alloc.h"
#include "support/exit.h"

// What only the child can know, in memory shared with it.
typedef struct {
  char name[sizeof((qr_verdict *)NULL)->culprit];
  qr_contract contract;
} introduction;

typedef struct {
  qr_remote remote;
  qr_opener *open;
  const void *argument;
  qr_harness harness;
  introduction *shared;
} isolated_subject;

static void reply(int channel, qr_buffer *bytes, const qr_verdict *verdict) {
  qr_buffer_truncate(bytes, 0);
  qr_pack_verdict(bytes, verdict);
  // At most PIPE_BUF bytes, so written whole.
  if (TEMP_FAILURE_RETRY(write(channel, bytes->bytes, bytes->length)) < 0)
    _exit(QR_EXIT_TROUBLE);
}

// Takes the channel off the standard streams, where the subject could disturb it.
static FILE *take_channel(int *replies) {
  enum { OUT_OF_THE_WAY = 64 };
  FILE *requests = fdopen(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, OUT_OF_THE_WAY), "r");
  *replies = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, OUT_OF_THE_WAY);
  if (!requests || *replies < 0 || !freopen("/dev/null", "r", stdin) ||
      dup2(STDERR_FILENO, STDOUT_FILENO) < 0)
    _exit(QR_EXIT_TROUBLE);
  static char request_buffer[1 << 16], line_buffer[BUFSIZ];
  setvbuf(requests, request_buffer, _IOFBF, sizeof request_buffer);
  setvbuf(stdout, line_buffer, _IOLBF, sizeof line_buffer); // so that a crash loses no line
  return requests;
}

static void serve(const void *context) {
  const isolated_subject *self = context;
  int replies;
  FILE *requests = take_channel(&replies);
  qr_verdict verdict = {0};
  qr_subject *subject = self->open(self->argument, &self->harness, &verdict);
  if (subject) {
    snprintf(self->shared->name, sizeof self->shared->name, "%s", subject->name);
    self->shared->contract = subject->contract;
  }
  qr_buffer bytes = {0};
  qr_case c;
  qr_case_init(&c);
  for (bool probe; qr_unpack_case(requests, &c, &probe);) {
    if (subject && probe)
      verdict.outcome = QR_AGREED;
    else if (subject)
      subject->test(subject, &verdict, &c, INFINITY);
    reply(replies, &bytes, &verdict);
  }
  if (subject)
    subject->close(subject);
  fflush(NULL);
  _exit(QR_EXIT_PASS);
}

static size_t measure(const char *bytes, size_t count, size_t seen) {
  (void)seen;
  size_t size = count > 0 ? qr_packed_verdict_size(bytes[0]) : 0;
  return size <= count ? size : 0;
}

static void judge(void *context, qr_verdict *verdict, const qr_case *c, const char *bytes,
                  size_t length) {
  (void)c, (void)length;
  const isolated_subject *self = context;
  if (!qr_unpack_verdict(verdict, bytes))
    qr_verdict_set(verdict, QR_BAD_ANSWER, self->remote.subject.name, "damaged process",
                   "damaged its process, whose reply made no sense");
}

static void close_isolated(qr_subject *subject) {
  isolated_subject *self = (isolated_subject *)subject;
  qr_remote_clear(&self->remote);
  munmap(self->shared, sizeof *self->shared);
  free(self);
}

qr_subject *qr_isolated_subject(qr_opener *open, const void *argument, const qr_harness *harness,
                                qr_verdict *failure) {
  static const qr_dialect packed = {qr_pack_case, measure, judge, .foreign = false};
  introduction *shared =
      mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED)
    qr_out_of_memory();
  isolated_subject *self = qr_new(1, sizeof *self);
  qr_remote_init(&self->remote, "the subject", &packed, (qr_program){serve, self}, harness);
  qr_subject *subject = &self->remote.subject;
  subject->close = close_isolated;
  self->open = open;
  self->argument = argument;
  self->harness = *harness;
  self->shared = shared;
  if (!qr_remote_greet(&self->remote, failure)) {
    close_isolated(subject);
    return NULL;
  }
  free((char *)subject->name);
  subject->name = qr_format("%.*s", (int)sizeof shared->name, shared->name);
  subject->contract = shared->contract;
  return subject;
}
