// A fuzzer's side of the link to quorem.
#ifndef QUOREM_FUZZ_TARGETS_LINK_H
#define QUOREM_FUZZ_TARGETS_LINK_H

#include "fuzz/targets/worker_slot.h"
#include "oracle/exec/protocol.h"
#include "oracle/subjects/subjects.h"

typedef struct {
  qr_worker_slot *slot;
  qr_tally *tally;
  qr_subject_choice choice;
  qr_routines routines;
  qr_channel channel;
  qr_buffer notice; // storage for the latest
  bool supervised;
} qr_link;

// Joins the quorem that started this process. Without one, gives a private slot and tally, with
// orders to fuzz the default subjects.
void qr_link_open(qr_link *link);

// Blocks while the worker is paused. Returns false once it is to stop.
bool qr_link_may_run(qr_link *link);

// Hands the verdict to quorem, and blocks until it has been taken.
void qr_link_deliver(qr_link *link, const qr_verdict *verdict);

#endif
