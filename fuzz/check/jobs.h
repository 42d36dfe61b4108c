// Copies of this process that share the work of `check`. They count in the run's tally, and hand
// each failure to the run, which alone saves, shrinks and reports.
#ifndef QUOREM_FUZZ_CHECK_JOBS_H
#define QUOREM_FUZZ_CHECK_JOBS_H

#include "fuzz/run/run.h"
#include "oracle/exec/subprocess.h"

typedef struct qr_jobs qr_jobs;

typedef struct {
  qr_jobs *jobs;
  unsigned index;
  qr_subprocess process;
  bool finished;
  // What has come of the failure that it is sending.
  const qr_contract *contract;
  qr_buffer origin, cases;
} qr_job;

// The caller sets the first six members, and zeroes the rest.
struct qr_jobs {
  qr_run *run;
  qr_subject *subject;    // the run's own, for shrinking
  qr_placement placement; // of the subject that each copy opens for itself
                          // Runs in each copy, with the copy's run and subject.
  void (*work)(qr_run *run, qr_subject *subject, void *user, unsigned index);
  // Deals with a job that died, if code under test may be to blame; may be NULL.
  void (*explain_death)(void *user, qr_job *job);
  void *user;

  qr_job *all;
  unsigned count;
};

// Starts --jobs of them.
void qr_jobs_start(qr_jobs *jobs);

// Starts a job again that has ended, as a copy of this process as it is now.
void qr_job_restart(qr_job *job);

// Waits briefly, and reports what the jobs have found. Returns whether any still works, and the run
// is to go on.
bool qr_jobs_attend(qr_jobs *jobs);

// Kills those that still work.
void qr_jobs_stop(qr_jobs *jobs);

#endif
