// Planted dividers as a subject in this process.
#ifndef QUOREM_BENCH_DETECTION_DIVIDERS_SUBJECT_H
#define QUOREM_BENCH_DETECTION_DIVIDERS_SUBJECT_H

#include "bench/detection/dividers/divider.h"
#include "oracle/subject.h"

// The names are parted by "+": the subject then has all their slips. NULL if one is unknown.
// An in-place divider is also tried with its outputs on its inputs, either way round.
qr_subject *qr_planted_subject(const char *names);

#endif
