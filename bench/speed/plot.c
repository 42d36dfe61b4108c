#include <errno.h>
#include <flint/flint.h>
#include <string.h>

#include "bench/speed/table.h"
#include "cli/report/gnuplot.h"
#include "support/files.h"

static void write_script(qr_buffer *script, const qr_speed_table *table) {
  qr_appendf(
      script,
      "set terminal svg size 760,440 dynamic font 'sans-serif,13' background 'white'\n"
      "set title 'Division of 2n by n: speed of the core, bounds off, over that of FLINT %s'\n"
      "set xlabel 'n, in limbs or coefficients'\nset ylabel 'times as fast'\n"
      "set logscale xy 2\nset format x '2^{%%L}'\nset xtics 4\nset xrange [%d:%zu]\n"
      "set grid\nset key top left Left reverse noenhanced\n"
      "plot 1 notitle linecolor 'black'",
      FLINT_VERSION, QR_LEAST_SIZE, table->rows[0][table->count - 1].size + 1);
  for (size_t op = 0; op < QR_TIMED_OPS; op++)
    qr_appendf(script, ", '-' title '%s' with linespoints linetype %zu linewidth 2 pointsize 0.5",
               qr_timed_ops[op].name, op + 1);
  for (size_t op = 0; op < QR_TIMED_OPS; op++) {
    for (const qr_timing *row = table->rows[op]; row < table->rows[op] + table->count; row++)
      qr_appendf(script, "\n%zu %g", row->size, row->flint / row->core);
    qr_append(script, "\ne");
  }
  qr_append(script, "\n");
}

bool qr_plot_speed(const char *path, const qr_speed_table *table) {
  qr_buffer script = {0}, picture = {0};
  write_script(&script, table);
  bool drawn = qr_run_gnuplot(&picture, &script);
  bool written = drawn && qr_write_file(path, picture.bytes, picture.length);
  if (!written)
    qr_complain("no plot in %s: %s", path, drawn ? strerror(errno) : "gnuplot did not run");
  qr_buffer_free(&script);
  qr_buffer_free(&picture);
  return written;
}
