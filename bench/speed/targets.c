#include <flint/flint.h>
#include <math.h>

#include "bench/speed/table.h"

typedef enum { AT_LEAST, AT_MOST } direction;

typedef double ratio(const qr_timing *row);

static double speedup(const qr_timing *row) { return row->flint / row->core; }
static double checked_speedup(const qr_timing *row) { return row->flint / row->checked; }
static double in_products(const qr_timing *row) { return row->core / row->product; }
static double cost_of_bounds(const qr_timing *row) { return row->checked / row->core; }

static void print_verdict(FILE *out, const char *kind, direction wanted, double limit,
                          double worst) {
  bool met = wanted == AT_LEAST ? worst >= limit : worst <= limit;
  fprintf(out, "  %s %s %-5.3g %s\n", kind, wanted == AT_LEAST ? ">=" : "<=", limit,
          met ? "met" : "MISSED");
}

// The range of a ratio over the sizes from `from` up, if any was measured. The worst one decides.
static void print_range(FILE *out, const qr_speed_table *table, size_t op, const char *what,
                        ratio *of, size_t from, const char *kind, direction wanted, double limit) {
  double least = INFINITY, most = 0;
  for (const qr_timing *row = table->rows[op]; row < table->rows[op] + table->count; row++) {
    least = row->size >= from ? fmin(least, of(row)) : least;
    most = row->size >= from ? fmax(most, of(row)) : most;
  }
  if (most == 0)
    return;
  fprintf(out, "%-14s  %-27s from %-6zu %6.2f to %6.2f", qr_timed_ops[op].name, what, from, least,
          most);
  print_verdict(out, kind, wanted, limit, wanted == AT_LEAST ? least : most);
}

static void print_limit(FILE *out, const char *what, double figure, double limit) {
  fprintf(out, "%-14s  %-49s %6.2f", qr_timed_ops[QR_TDIV].name, what, figure);
  print_verdict(out, "target", AT_MOST, limit, figure);
}

static void print_growth(FILE *out, size_t greatest) {
  if (greatest >= 20000) {
    qr_growth g = qr_measure_growth(QR_ALGO_NEWTON, true, 2000, 20000);
    print_limit(out, "--algo newton, time at 20,000 / at 2,000", g.seconds[1] / g.seconds[0], 50);
    print_limit(out, "--algo newton, memory at 20,000 / at 2,000",
                (double)g.peak_bytes[1] / (double)g.peak_bytes[0], 12);
  }
  if (greatest == QR_GREATEST_SIZE) {
    size_t tenth = (greatest + 9) / 10;
    double operands = 3.0 * (double)(greatest * sizeof(uint64_t));
    qr_growth g = qr_measure_growth(QR_ALGO_AUTO, false, tenth, greatest);
    print_limit(out, "time at 2^20 / at a tenth of it", g.seconds[1] / g.seconds[0], 15);
    print_limit(out, "peak memory at 2^20 / operands", (double)g.peak_bytes[1] / operands, 16);
    g = qr_measure_growth(QR_ALGO_AUTO, true, tenth, greatest);
    print_limit(out, "the same with bounds on", (double)g.peak_bytes[1] / operands, 16);
  }
}

void qr_print_targets(FILE *out, const qr_speed_table *table) {
  for (size_t op = 0; op < QR_TIMED_OPS; op++) {
    size_t large = op == QR_TDIV ? 16384 : 4096;
    if (__FLINT_RELEASE < 30000) {
      print_range(out, table, op, "bounds off, speed / FLINT's", speedup, large, "target", AT_LEAST,
                  op == QR_TDIV ? 2 : 6);
      print_range(out, table, op, "bounds off, speed / FLINT's", speedup, QR_LEAST_SIZE, "target",
                  AT_LEAST, 1.0 / 3);
    } else {
      print_range(out, table, op, "bounds off, speed / FLINT's", speedup, large, "   aim", AT_LEAST,
                  1);
    }
    print_range(out, table, op, "bounds on, speed / FLINT's", checked_speedup, large, "   aim",
                AT_LEAST, 1);
    print_range(out, table, op, "time in n by n products", in_products, 16384, "   aim", AT_MOST,
                2.5);
    print_range(out, table, op, "time, bounds on / off", cost_of_bounds, QR_LEAST_SIZE, "target",
                AT_MOST, 3);
  }
  print_growth(out, table->rows[QR_TDIV][table->count - 1].size);
}
