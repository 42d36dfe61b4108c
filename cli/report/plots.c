// The script holds numbers and fixed words only: no text from outside reaches gnuplot.
#include "cli/report/plots.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/report/gnuplot.h"

// Readable on light and on dark. The page turns gnuplot's black into its own text colour.
#define INK "'#3d85d8'"

static void begin_plot(qr_buffer *script, size_t plot, int width, int height) {
  qr_appendf(script,
             "reset\nset terminal svg size %d,%d dynamic name 'plot%zu' font 'sans-serif,12'\n"
             "unset key\nset border 3\nset tics nomirror out scale 0.5\n",
             width, height, plot);
}

static uint64_t sampled(const qr_sample *sample, size_t plot) {
  return plot == QR_PLOT_COMPARISONS ? sample->comparisons
         : plot == QR_PLOT_EDGES     ? sample->edges
                                     : sample->memory_mb;
}

static bool script_timeline(qr_buffer *script, const qr_run *run, size_t plot) {
  uint64_t highest = 0;
  for (size_t i = 0; i < run->sample_count; i++)
    highest = sampled(&run->samples[i], plot) > highest ? sampled(&run->samples[i], plot) : highest;
  if (highest == 0)
    return false;
  begin_plot(script, plot, 420, 260);
  qr_appendf(script,
             "set xlabel 'seconds'\nset xrange [0:%g]\nset yrange [0:%g]\nset format y '%s'\n"
             "plot '-' with lines linewidth 2 linecolor rgb " INK "\n0 0\n",
             run->samples[run->sample_count - 1].seconds + 1e-3, 1.05 * (double)highest,
             highest < 100000 ? "%g" : "%.1s%c");
  for (size_t i = 0; i < run->sample_count; i++)
    qr_appendf(script, "%g %" PRIu64 "\n", run->samples[i].seconds,
               sampled(&run->samples[i], plot));
  qr_append(script, "e\n");
  return true;
}

// Class k holds the sizes from 2^(k-1) up to 2^k. Empty polynomials join class 1.
static bool script_sizes(qr_buffer *script, const qr_tally *tally, size_t plot) {
  bool polynomial = plot == QR_PLOT_POLYNOMIAL_SIZES;
  qr_buffer cells = {0};
  size_t last_class = 0;
  double most = 10;
  for (size_t x = 1; x < QR_SIZE_CLASSES; x++) {
    for (size_t y = 1; y < QR_SIZE_CLASSES; y++) {
      uint64_t count =
          tally->sizes[polynomial][x][y] + (x == 1 ? tally->sizes[polynomial][0][y] : 0);
      if (count == 0)
        continue;
      qr_appendf(&cells, "%zu.5 %zu.5 0.47 0.47 %" PRIu64 "\n", x - 1, y - 1, count);
      last_class = x > last_class ? x : last_class;
      last_class = y > last_class ? y : last_class;
      most = fmax(most, (double)count);
    }
  }
  if (last_class) {
    const char *unit = polynomial ? "coefficients" : "bits";
    begin_plot(script, plot, 460, 380);
    qr_appendf(
        script,
        "set xlabel 'dividend, %s'\nset ylabel 'divisor, %s'\n"
        "set xrange [0:%zu]\nset yrange [0:%zu]\nset xtics 4\nset ytics 4\n"
        "set format xy '2^{%%g}'\nset logscale cb\nset cbrange [1:%g]\nset format cb '10^{%%T}'\n"
        "set palette defined (0 '#5b4b9e', 1 '#2a9d9a', 2 '#f2c93c') maxcolors 24\n"
        "plot '-' with boxxyerror fillstyle solid noborder linecolor palette\n%se\n",
        unit, unit, last_class, last_class, most, cells.bytes);
  }
  qr_buffer_free(&cells);
  return last_class != 0;
}

static bool script_bound(qr_buffer *script, const qr_tally *tally, size_t plot) {
  size_t index = plot - QR_PLOT_FIRST_BOUND;
  double checks = (double)qr_tally_bound_checks(tally, index);
  if (checks == 0)
    return false;
  begin_plot(script, plot, 280, 130);
  qr_appendf(
      script,
      "set xrange [0:1]\nset xtics 0.25\nset logscale y\nset yrange [0.5:%g]\nset ytics 1,1000\n"
      "unset mytics\nset format y '10^{%%T}'\nset boxwidth %g\nset rmargin 2\n"
      "plot '-' with boxes fillstyle solid noborder linecolor rgb " INK "\n",
      2 * checks, 0.9 / (double)QR_CLOSENESS_BINS);
  for (size_t bin = 0; bin < QR_CLOSENESS_BINS; bin++) {
    uint64_t count = tally->bounds[index].bins[bin];
    if (count)
      qr_appendf(script, "%g %" PRIu64 "\n", ((double)bin + 0.5) / (double)QR_CLOSENESS_BINS,
                 count);
  }
  qr_append(script, "e\n");
  return true;
}

// Cuts the next SVG element out of gnuplot's output.
static char *take_svg(const char **output) {
  const char *start = strstr(*output, "<svg"), *end = start ? strstr(start, "</svg>") : NULL;
  if (!end)
    return NULL;
  *output = end;
  return qr_format("%.*s</svg>", (int)(end - start), start);
}

bool qr_plots_draw(qr_plots *plots, const qr_run *run) {
  *plots = (qr_plots){0};
  const qr_tally *tally = run->harness.tally;
  qr_buffer script = {0}, output = {0};
  bool scripted[QR_PLOT_COUNT];
  for (size_t plot = 0; plot < QR_PLOT_COUNT; plot++) {
    scripted[plot] = plot <= QR_PLOT_MEMORY       ? script_timeline(&script, run, plot)
                     : plot < QR_PLOT_FIRST_BOUND ? script_sizes(&script, tally, plot)
                                                  : script_bound(&script, tally, plot);
  }
  bool drawn = script.length == 0 || qr_run_gnuplot(&output, &script);
  const char *rest = qr_buffer_text(&output);
  for (size_t plot = 0; drawn && plot < QR_PLOT_COUNT; plot++)
    plots->svg[plot] = scripted[plot] ? take_svg(&rest) : NULL;
  qr_buffer_free(&script);
  qr_buffer_free(&output);
  return drawn;
}

void qr_plots_free(qr_plots *plots) {
  for (size_t plot = 0; plot < QR_PLOT_COUNT; plot++)
    free(plots->svg[plot]);
}
