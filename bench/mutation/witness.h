// What the trials share. At the first failure a trial prints the cause and exits with 1; a hang
// ends in SIGPROF. Otherwise it prints a digest of every intermediate value.
#ifndef QUOREM_BENCH_MUTATION_WITNESS_H
#define QUOREM_BENCH_MUTATION_WITNESS_H

#include "core/quorem.h"

// Limits the process's memory, and returns an observed context.
qr_context *witness_open(bool bounds);

void witness_begin_case(void); // starts its clock
void witness_end_case(qr_status status);
void witness_require(bool result_is_right);
void witness_print_digest(void);

#endif
