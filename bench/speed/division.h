// One division of 2n by n limbs or coefficients, measured through public functions.
#ifndef QUOREM_BENCH_SPEED_DIVISION_H
#define QUOREM_BENCH_SPEED_DIVISION_H

#include "core/quorem.h"

typedef struct {
  const char *name;
  uint64_t modulus; // 0 for integers
} qr_timed_op;

enum { QR_TDIV, QR_POLY_30, QR_POLY_64, QR_TIMED_OPS };
extern const qr_timed_op qr_timed_ops[QR_TIMED_OPS];

// Times are in seconds.
typedef struct {
  size_t size;
  double core, flint; // the core with its bounds off
  double checked;     // and on
  double product;     // the core's own n by n product
} qr_timing;

qr_timing qr_time_division(const qr_timed_op *op, size_t n);

// What one algorithm takes for tdiv at two sizes, which are timed in turns.
typedef struct {
  double seconds[2];
  size_t peak_bytes[2]; // held by a new context during one division, results included
} qr_growth;

qr_growth qr_measure_growth(qr_algorithm algorithm, bool checked, size_t small, size_t large);

#endif
