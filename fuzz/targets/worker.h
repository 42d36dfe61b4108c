// A fuzzer's side of the link to quorem.
#ifndef QUOREM_FUZZ_TARGETS_WORKER_H
#define QUOREM_FUZZ_TARGETS_WORKER_H

#include "fuzz/targets/link.h"
#include "oracle/subjects/choose.h"
#include "support/buffer.h"

typedef struct {
  qr_slot *slot;
  qr_tally *tally;
  qr_subject_choice choice;
  bool supervised;
} qr_link;

// Joins the quorem that started this process. Without one, gives a private slot and tally, with
// orders to fuzz the default subjects.
void qr_link_open(qr_link *link);

// Blocks while it is another worker's turn. Returns false once this one is to stop.
bool qr_link_await_turn(qr_link *link);

// Hands the verdict to quorem, and blocks until it has been taken.
void qr_link_deliver(qr_link *link, const qr_verdict *verdict);

// Replaces `input` by the next one to serve. Returns false after the last.
bool qr_link_receive(qr_link *link, qr_buffer *input);

#endif
