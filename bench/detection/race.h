// What the baselines share: a planted divider in process, and a budget of CPU time.
#ifndef QUOREM_BENCH_DETECTION_RACE_H
#define QUOREM_BENCH_DETECTION_RACE_H

#include "oracle/subject.h"

typedef struct {
  qr_subject *subject;
  const qr_contract *contract;
  double started, budget; // in CPU seconds
  uint64_t cases;
} qr_race;

// Exits with a message if the divider is unknown, or the budget is not a positive number.
void qr_race_start(qr_race *race, const char *divider, const char *budget);

// One of the divider's operations, chosen by any number.
qr_op qr_race_op(const qr_race *race, uint64_t choice);

// Whether the operands are to be drawn as integers, as those modulo a given large N are too.
bool qr_race_takes_integers(const qr_race *race, const qr_case *c);
// For such a case. Does nothing past the operation's last operand.
void qr_race_set_operand(const qr_race *race, qr_case *c, size_t index, const mpz_t value);

// Makes the case valid with the least change, and tries it. At a finding or the end of the budget,
// prints "found" or "missed", the CPU seconds and the number of cases, and ends the process.
void qr_race_try(qr_race *race, qr_case *c);

#endif
