// The schedule's cases with their right answers, as `gen` writes them.
#ifndef QUOREM_FUZZ_GENERATE_SOLVED_H
#define QUOREM_FUZZ_GENERATE_SOLVED_H

#include "oracle/case/case.h"

// Returns whether to go on.
typedef bool qr_solved_case_taker(void *user, const qr_case *c, const qr_answer *answer,
                                  const char *construction);

// Gives `take` so many cases. Returns false if it stops early; if that is for want of a case or of
// its answer, complains.
bool qr_generate_solved(uint64_t seed, const qr_contract *contract, uint64_t count,
                        qr_solved_case_taker *take, void *user);

#endif
