// The script holds numbers and fixed words only: no text from outside reaches gnuplot.
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "cli/report/gnuplot.h"
#include "cli/report/report.h"
#include "support/alloc.h"

// Stands in the page where a plot goes. Text from outside is escaped, and never holds it.
#define PLACE "\1"

// Readable on light and on dark. The page turns gnuplot's black into its own text colour.
#define INK "'#3d85d8'"
#define GRID "linetype 1 linewidth 0.4 linecolor rgb '#999999'"
#define SIZE_TICS "('1' 0, '16' 4, '256' 8, '4096' 12, '2^{16}' 16, '2^{20}' 20, '2^{24}' 24)"

static void begin_plot(qr_buffer *script, int width, int height) {
  qr_appendf(script,
             "reset\nset terminal svg size %d,%d dynamic name 'plot%zu' font 'sans-serif,12'\n"
             "unset key\nset border 3\nset tics nomirror out scale 0.5\n",
             width, height, script->length);
}

static uint64_t sampled(const qr_sample *sample, size_t measure) {
  return (uint64_t[]){sample->comparisons, sample->edges, sample->memory_mb}[measure];
}

void qr_plot_timelines(qr_buffer *page, qr_buffer *script, const qr_run *run) {
  static const char *const captions[] = {"Comparisons", "Coverage, in edges", "Memory, in MB"};
  for (size_t measure = 0; measure < QR_COUNT(captions); measure++) {
    double highest = 0;
    for (size_t i = 0; i < run->sample_count; i++)
      highest = fmax(highest, (double)sampled(&run->samples[i], measure));
    if (highest == 0)
      continue;
    qr_appendf(page, "<figure><figcaption>%s</figcaption>" PLACE "</figure>\n", captions[measure]);
    begin_plot(script, 420, 260);
    qr_appendf(script,
               "set xlabel 'seconds'\nset xrange [0:%g]\nset yrange [0:%g]\nset format y '%s'\n"
               "plot '-' with lines linewidth 2 linecolor rgb " INK "\n0 0\n",
               run->samples[run->sample_count - 1].seconds + 1e-3, 1.05 * highest,
               highest < 100000 ? "%g" : "%.1s%c");
    for (size_t i = 0; i < run->sample_count; i++)
      qr_appendf(script, "%g %" PRIu64 "\n", run->samples[i].seconds,
                 sampled(&run->samples[i], measure));
    qr_append(script, "e\n");
  }
}

// Class k holds the sizes from 2^(k-1) up to 2^k. The axes are the same in every run, so that a
// map also shows what was not tried.
static void plot_sizes(qr_buffer *page, qr_buffer *script, const qr_tally *tally,
                       qr_number_kind kind) {
  qr_buffer cells = {0};
  double most = 10;
  for (size_t x = 1; x < QR_SIZE_CLASSES; x++) {
    for (size_t y = 1; y < QR_SIZE_CLASSES; y++) {
      uint64_t count = tally->sizes[kind][x][y];
      if (count == 0)
        continue;
      qr_appendf(&cells, "%zu.5 %zu.5 0.47 0.47 %" PRIu64 "\n", x - 1, y - 1, count);
      most = fmax(most, (double)count);
    }
  }
  if (cells.length == 0)
    return;
  qr_appendf(page, "<figure><figcaption>Comparisons of %s</figcaption>" PLACE "</figure>\n",
             qr_number_kinds[kind].name);
  begin_plot(script, 460, 380);
  qr_appendf(script,
             "set xlabel 'dividend, %s'\nset ylabel 'divisor, %s'\n"
             "set xrange [0:%d]\nset yrange [0:%d]\nset xtics " SIZE_TICS "\nset ytics " SIZE_TICS
             "\n"
             "set grid " GRID "\nset logscale cb\nset cbrange [1:%g]\nset format cb '%%.0s%%c'\n"
             "set palette defined (0 '#5b4b9e', 1 '#2a9d9a', 2 '#f2c93c') maxcolors 24\n"
             "plot '-' with boxxyerror fillstyle solid noborder linecolor palette\n%se\n",
             qr_number_kinds[kind].unit, qr_number_kinds[kind].unit, QR_SIZE_CLASSES - 1,
             QR_SIZE_CLASSES - 1, most, cells.bytes);
  qr_buffer_free(&cells);
}

void qr_plot_sizes(qr_buffer *page, qr_buffer *script, const qr_run *run) {
  for (qr_number_kind kind = 0; kind < QR_NUMBER_KINDS; kind++)
    plot_sizes(page, script, run->harness.tally, kind);
}

void qr_plot_bounds(qr_buffer *page, qr_buffer *script, const qr_run *run) {
  const qr_tally *tally = run->harness.tally;
  for (size_t i = 0; i < qr_bound_count(); i++) {
    double checks = (double)qr_tally_bound_checks(tally, i);
    if (checks == 0)
      continue;
    qr_appendf(page, "<figure><figcaption><b>%s</b>, closest ", qr_bound_at(i)->name);
    qr_append_closeness(page, tally->bounds[i].closest);
    qr_append_markup(page, "<br><small>", qr_bound_at(i)->inequality,
                     "</small></figcaption>" PLACE "</figure>\n");
    // Whole decades, of which at most five have a label and a line.
    double decades = floor(log10(checks)) + 1;
    begin_plot(script, 280, 170);
    qr_appendf(script,
               "set xrange [0:1]\nset xtics 0.25\nset logscale y\nset yrange [0.5:%g]\n"
               "set ytics 1,%g\nunset mytics\nset format y '%%.0s%%c'\nset grid ytics " GRID "\n"
               "set boxwidth %g\nset lmargin 6\nset rmargin 2\n"
               "plot '-' with boxes fillstyle solid noborder linecolor rgb " INK "\n",
               pow(10, decades), pow(10, ceil(decades / 4)), 0.9 / (double)QR_CLOSENESS_BINS);
    for (size_t bin = 0; bin < QR_CLOSENESS_BINS; bin++) {
      if (tally->bounds[i].bins[bin])
        qr_appendf(script, "%g %" PRIu64 "\n", ((double)bin + 0.5) / (double)QR_CLOSENESS_BINS,
                   tally->bounds[i].bins[bin]);
    }
    qr_append(script, "e\n");
  }
}

void qr_draw_plots(qr_buffer *out, const qr_buffer *page, const qr_buffer *script) {
  qr_buffer output = {0};
  const char *rest = page->bytes;
  const char *drawn = script->length && qr_run_gnuplot(&output, script) ? output.bytes : "";
  for (const char *place; (place = strstr(rest, PLACE)); rest = place + 1) {
    qr_append_bytes(out, rest, (size_t)(place - rest));
    const char *start = strstr(drawn, "<svg"), *end = start ? strstr(start, "</svg>") : NULL;
    if (end)
      qr_appendf(out, "%.*s</svg>", (int)(end - start), start);
    else
      qr_append(out, "<small>No plot: gnuplot could not be run.</small>");
    drawn = end ? end : "";
  }
  qr_append(out, rest);
  qr_buffer_free(&output);
}
