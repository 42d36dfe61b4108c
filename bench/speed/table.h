// The timings of one run, and what is made of them.
#ifndef QUOREM_BENCH_SPEED_TABLE_H
#define QUOREM_BENCH_SPEED_TABLE_H

#include <stdio.h>

#include "bench/speed/division.h"

enum { QR_LEAST_SIZE = 16, QR_GREATEST_SIZE = 1 << 20, QR_MOST_SIZES = 33 };

typedef struct {
  size_t count;
  qr_timing rows[QR_TIMED_OPS][QR_MOST_SIZES]; // by increasing size
} qr_speed_table;

// Prints each target beside its figure. Measures the growth of time and memory on the way.
void qr_print_targets(FILE *out, const qr_speed_table *table);

// Writes an SVG of the core's speed over FLINT's. On failure, says why and returns false.
bool qr_plot_speed(const char *path, const qr_speed_table *table);

#endif
