#include "fuzz/check/jobs.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "oracle/case/text/contract_text.h"
#include "oracle/exec/packing.h"
#include "oracle/exec/protocol.h"
#include "oracle/exec/sanitizer_report.h"
#include "oracle/exec/stack_trace.h"
#include "support/alloc.h"
#include "support/exit.h"

// In seconds. The longest that the run leaves its jobs unwatched.
static const double attending_period = 0.04;

static qr_channel to_run; // in a job

static void send_records(qr_buffer *records) {
  qr_channel_send(&to_run, records->bytes, records->length);
  qr_buffer_free(records);
}

// A failure goes as its contract, its origin, the earlier cases, the failing case and the verdict.
static void forward(const qr_failure *failure) {
  qr_buffer records = {0};
  qr_append_text_record(&records, QR_CONTRACT_RECORD,
                        qr_contract_text(failure->c->settings.contract));
  qr_append_text_record(&records, QR_ORIGIN_RECORD, failure->origin);
  for (size_t i = 0; i < failure->earlier_count; i++)
    qr_pack_case(&records, &failure->earlier[i]);
  qr_pack_case(&records, failure->c);
  send_records(&records);
  qr_channel_reply(&to_run, failure->verdict);
}

static void run_job(const void *argument) {
  const qr_job *job = argument;
  qr_channel_open(&to_run);
  qr_run *run = job->jobs->run;
  run->forward = forward;
  qr_trace_crashes(); // a plug-in may run in this very process
  qr_subject *subject = qr_run_open_subject(run, job->jobs->placement);
  if (subject) {
    job->jobs->work(run, subject, job->jobs->user, job->index);
    subject->close(subject);
  }
  qr_buffer records = {0};
  qr_append_text_record(&records, QR_END_RECORD, qr_buffer_text(&run->trouble));
  send_records(&records);
  fflush(NULL);
  _exit(QR_EXIT_PASS);
}

static void start_job(qr_jobs *jobs, unsigned index) {
  qr_erase_progress(jobs->run); // or each copy would
  qr_job *job = &jobs->all[index];
  *job = (qr_job){.jobs = jobs, .index = index};
  if (!qr_subprocess_start(&job->process, (qr_program){.main = run_job, .argument = job}))
    qr_run_trouble(jobs->run, "cannot start a job: %s", strerror(errno));
}

static void stop_job(qr_job *job) {
  qr_subprocess_stop(&job->process);
  qr_buffer_free(&job->cases);
  qr_buffer_free(&job->origin);
}

void qr_jobs_start(qr_jobs *jobs) {
  jobs->count = jobs->run->options->jobs;
  jobs->all = qr_new(jobs->count, sizeof *jobs->all);
  for (unsigned i = 0; i < jobs->count && !jobs->run->troubled; i++)
    start_job(jobs, i);
}

void qr_job_restart(qr_job *job) {
  stop_job(job);
  start_job(job->jobs, job->index);
}

static void report(qr_job *job, const qr_record *record) {
  const qr_jobs *jobs = job->jobs;
  qr_verdict verdict;
  qr_read_verdict(&verdict, record, jobs->subject->name);
  size_t count;
  qr_case *cases = qr_unpack_cases(job->cases.bytes, job->cases.length, job->contract, &count);
  qr_run_report(jobs->run, &(qr_failure){.verdict = &verdict,
                                         .c = count ? &cases[count - 1] : NULL,
                                         .subject = jobs->subject,
                                         .origin = qr_buffer_text(&job->origin),
                                         .earlier = cases,
                                         .earlier_count = count ? count - 1 : 0});
  qr_free_cases(cases, count);
  qr_buffer_free(&job->cases);
  qr_buffer_free(&job->origin);
}

static void take_in(qr_job *job, const qr_record *record) {
  switch (record->kind) {
  case QR_CONTRACT_RECORD:
    job->contract = qr_contract_of_text(record->bytes);
    break;
  case QR_ORIGIN_RECORD:
    qr_append(&job->origin, record->bytes);
    break;
  case QR_CASE_RECORD:
    qr_append_bytes(&job->cases, record, qr_record_span(record));
    break;
  case QR_END_RECORD:
    job->finished = true;
    if (*record->bytes)
      qr_run_trouble(job->jobs->run, "%s", record->bytes);
    break;
  default:
    report(job, record);
  }
}

static void attend_job(qr_job *job) {
  const qr_jobs *jobs = job->jobs;
  for (const qr_record *record;
       !qr_run_is_over(jobs->run) && (record = qr_take_record(&job->process));)
    take_in(job, record);
  if (job->finished || !job->process.exited || job->process.output >= 0 ||
      qr_run_is_over(jobs->run))
    return;
  job->finished = true;
  if (jobs->explain_death && !job->process.starved) {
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
    qr_subprocess_poll(working, count, attending_period);
  free(working);
  for (qr_job *job = jobs->all; job < jobs->all + jobs->count; job++)
    attend_job(job);
  return count > 0 && !qr_run_is_over(jobs->run);
}

void qr_jobs_stop(qr_jobs *jobs) {
  for (unsigned i = 0; i < jobs->count; i++)
    stop_job(&jobs->all[i]);
  free(jobs->all);
  qr_run_add_sample(jobs->run, qr_own_sample(jobs->run));
}
