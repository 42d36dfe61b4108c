#ifndef QUOREM_BENCH_SPEED_CUTOFFS_H
#define QUOREM_BENCH_SPEED_CUTOFFS_H

// Measures each cut-off of core/arith/cutoffs.h and core/fast/plan.h, and prints it beside the
// value that is compiled in.
void qr_print_cutoffs(void);

#endif
