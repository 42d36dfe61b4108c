// The order in which `check` and `gen` draw cases: small ones first, larger ones as work adds up.
//
// The cases depend on the seed, the contract, the gate and the calls of qr_schedule_note.
#ifndef QUOREM_FUZZ_GENERATE_SCHEDULE_H
#define QUOREM_FUZZ_GENERATE_SCHEDULE_H

#include "oracle/case/case.h"

typedef struct qr_schedule qr_schedule;

qr_schedule *qr_schedule_new(uint64_t seed, const qr_contract *contract);
void qr_schedule_free(qr_schedule *schedule);

// Overwrites the operation and operands of `c`. Returns the construction's name, or NULL once the
// subject has shown that it skips everything, or if no case is found within the contract.
const char *qr_schedule_next(qr_schedule *schedule, qr_case *c);

// Has `admits` asked, before a case of more than a word or so is built, whether one of that size
// may be.
void qr_schedule_set_gate(qr_schedule *schedule, bool (*admits)(void *user, qr_op op, size_t bits),
                          void *user);

// Tells whether the subject answered or skipped a case, so that what it always skips is dropped.
void qr_schedule_note(qr_schedule *schedule, const qr_case *c, bool answered);

#endif
