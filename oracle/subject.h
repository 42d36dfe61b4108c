// A subject is code under test.
#ifndef QUOREM_ORACLE_SUBJECT_H
#define QUOREM_ORACLE_SUBJECT_H

#include "oracle/case/case.h"
#include "oracle/judge.h"
#include "oracle/tally.h"
#include "oracle/verdict.h"

typedef struct qr_subject qr_subject;

// Cases to run in order, each taken at face value: no failure is tried a second time.
typedef struct {
  const qr_case *cases;
  size_t count;
  bool fresh; // in a process that has run nothing else
  // If positive, so many seconds of the subject's own time without an answer give QR_HANG. Starting
  // and warming up do not count.
  double timeout;
  double deadline; // as for `test`
} qr_attempt;

// Each kind of subject holds this as its first member.
struct qr_subject {
  const char *name;
  qr_contract contract; // cases outside it are skipped
  qr_routines routines; // the narrower contracts that a plug-in declares; otherwise none

  // Runs a valid case and judges the results. If cases are in flight, `c` is the oldest of them.
  // Gives QR_UNFINISHED when `deadline` (by qr_now; INFINITY for none) passes first, or on a
  // signal. After a crash or a hang the subject restarts itself, with its cases still in flight.
  void (*test)(qr_subject *self, qr_verdict *verdict, const qr_case *c, double deadline);

  // Both NULL unless the subject can work ahead. `send` puts a case in flight without blocking,
  // and keeps no pointer to it; `recall` forgets every case in flight.
  void (*send)(qr_subject *self, const qr_case *c);
  void (*recall)(qr_subject *self);

  void (*close)(qr_subject *self);

  // NULL unless the subject has a process of its own. With nothing in flight, runs cases until one
  // is neither agreed nor skipped, and returns its index; or else their count, with the last
  // verdict.
  size_t (*attempt)(qr_subject *self, qr_verdict *verdict, const qr_attempt *attempt);

  // NULL likewise. The cases that the process was given before the one last tested, oldest first,
  // as far back as they are kept. The caller frees them with qr_free_cases.
  qr_case *(*history)(qr_subject *self, size_t *count);

  // The subject's own seconds for which the answer last tested was awaited; 0 if it had come.
  double waited;

  // What has been measured of it; NULL unless it has a process of its own.
  struct qr_speed *speed;
};

// What subjects share. It and its members outlive them.
typedef struct {
  qr_judge *judge;
  qr_tally *tally;
  double timeout;     // seconds before silence on a small case is a hang; 0 for the default
  uint64_t memory_mb; // that a subject may hold; 0 for the default
  bool thorough;      // cases are few: give each to every entry point of a library, not to a sample
} qr_harness;

#endif
