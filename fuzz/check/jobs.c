#include "fuzz/check/jobs.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fuzz/run/progress.h"
#include "oracle/exec/packing.h"
#include "oracle/exec/protocol.h"
#include "oracle/exec/sanitizer_report.h"
#include "support/alloc.h"
#include "support/exit.h"

// From a job to the run: a failure, or else its end, with QR_AGREED or its trouble.
typedef struct {
  size_t size; // of the packed cases that follow: the earlier ones, then the failing one

  qr_verdict verdict;
  char origin[256];
} message;

static FILE *to_run; // in a job

static void send_message(message *head, const qr_buffer *cases) {
  head->size = cases->length;
  if (fwrite(head, sizeof *head, 1, to_run) != 1 ||
      fwrite(qr_buffer_text(cases), 1, cases->length, to_run) != cases->length || fflush(to_run))
    _exit(QR_EXIT_TROUBLE);
}

static void forward(const qr_failure *failure) {
  message head = {.verdict = *failure->verdict};
  snprintf(head.origin, sizeof head.origin, "%s", failure->origin ? failure->origin : "");
  qr_buffer cases = {0};
  for (size_t i = 0; i < failure->earlier_count; i++)
    qr_pack_case(&cases, &failure->earlier[i]);
  qr_pack_case(&cases, failure->c);
  send_message(&head, &cases);
  qr_buffer_free(&cases);
}

static void run_job(const void *argument) {
  const qr_job *job = argument;
  qr_channel channel;
  qr_channel_open(&channel);
  to_run = fdopen(channel.replies, "w");
  if (!to_run)
    _exit(QR_EXIT_TROUBLE);
  qr_run *run = job->jobs->run;
  run->forward = forward;
  job->jobs->work(run, job->jobs->user, job->index);
  message end = {0};
  qr_verdict_set(&end.verdict, run->troubled ? QR_UNAVAILABLE : QR_AGREED, "", "", "%s",
                 qr_buffer_text(&run->trouble));
  send_message(&end, &(qr_buffer){0});
  fflush(NULL);
  _exit(QR_EXIT_PASS);
}

void qr_jobs_start(qr_jobs *jobs) {
  jobs->count = jobs->run->options->jobs;
  jobs->all = qr_new(jobs->count, sizeof *jobs->all);
  fflush(NULL); // or each copy would write it again
  for (unsigned i = 0; i < jobs->count && !jobs->run->troubled; i++) {
    qr_job *job = &jobs->all[i];
    *job = (qr_job){.jobs = jobs, .index = i};
    if (!qr_subprocess_start(&job->process, (qr_program){.main = run_job, .argument = job}))
      qr_run_trouble(jobs->run, "cannot start a job: %s", strerror(errno));
  }
}

static void report(const qr_jobs *jobs, const message *head, const char *packed) {
  size_t count;
  qr_case *cases = qr_unpack_cases(packed, head->size, &count);
  qr_pause_progress(jobs->run);
  qr_run_report(jobs->run, &(qr_failure){.verdict = &head->verdict,
                                         .c = &cases[count - 1],
                                         .subject = jobs->subject,
                                         .origin = head->origin,
                                         .earlier = cases,
                                         .earlier_count = count - 1});
  qr_free_cases(cases, count);
}

// Returns whether a whole message had come.
static bool take_message(qr_job *job) {
  qr_byte_queue *queue = &job->process.received;
  message head;
  if (qr_queued(queue) < sizeof head)
    return false;
  memcpy(&head, qr_queue_front(queue), sizeof head);
  if (qr_queued(queue) - sizeof head < head.size)
    return false;
  const char *packed = qr_queue_front(queue) + sizeof head;
  queue->used += sizeof head + head.size;
  job->finished = head.size == 0;
  if (!job->finished)
    report(job->jobs, &head, packed);
  else if (head.verdict.outcome == QR_UNAVAILABLE)
    qr_run_trouble(job->jobs->run, "%s", head.verdict.detail);
  return true;
}

static void attend_job(qr_job *job) {
  const qr_jobs *jobs = job->jobs;
  while (!qr_run_is_over(jobs->run) && take_message(job))
    continue;
  if (job->finished || !job->process.exited || job->process.output >= 0 ||
      qr_run_is_over(jobs->run))
    return;
  job->finished = true;
  if (jobs->explain_death) {
    jobs->explain_death(jobs->user, job);
    return;
  }
  qr_verdict verdict;
  qr_judge_exit(&verdict, &job->process, "a job of quorem", false);
  qr_run_unavailable(jobs->run, &verdict);
}

bool qr_jobs_attend(qr_jobs *jobs) {
  qr_subprocess **working = qr_new(jobs->count, sizeof(qr_subprocess *));
  size_t count = 0;
  for (qr_job *job = jobs->all; job < jobs->all + jobs->count; job++) {
    if (!job->finished)
      working[count++] = &job->process;
  }
  if (count > 0 && !qr_run_is_over(jobs->run))
    qr_subprocess_poll(working, count, 0.04);
  free(working);
  for (qr_job *job = jobs->all; job < jobs->all + jobs->count; job++)
    attend_job(job);
  return count > 0 && !qr_run_is_over(jobs->run);
}

void qr_jobs_stop(qr_jobs *jobs) {
  for (unsigned i = 0; i < jobs->count; i++)
    qr_subprocess_stop(&jobs->all[i].process);
  free(jobs->all);
}
