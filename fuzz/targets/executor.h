// Gives recipes to the subject, inside a fuzzer.
#ifndef QUOREM_FUZZ_TARGETS_EXECUTOR_H
#define QUOREM_FUZZ_TARGETS_EXECUTOR_H

#include "fuzz/input/cost.h"
#include "fuzz/input/input.h"
#include "fuzz/targets/link.h"

typedef struct {
  qr_link *link;
  qr_harness harness;
  qr_subject *subject;
  qr_routines routines;         // the orders', met with the subject's
  const qr_contract *published; // the one in the slot
  bool in_core;
  qr_expander *expander;
  qr_case c;
  bool held_back; // it was not run, as the subject may be too slow for it
  qr_buffer packed;
  qr_op_set warm; // the operations that this process has answered
} qr_executor;

// Opens the link's subject. Returns false, with the reason in `trouble`, if it does not start.
bool qr_executor_open(qr_executor *executor, qr_link *link, qr_verdict *trouble);

// Runs the recipe and counts it. Returns false, without a verdict, if it holds no valid case within
// a routine's contract; when serving, within its own.
bool qr_execute(qr_executor *executor, qr_verdict *verdict, const qr_recipe *recipe, qr_cost cost);

// The operations that are still worth trying: those that the subject has not always skipped.
qr_op_set qr_executor_live_ops(const qr_executor *executor);

#endif
