// A run's plots, as SVG elements for a page.
#ifndef QUOREM_CLI_REPORT_PLOTS_H
#define QUOREM_CLI_REPORT_PLOTS_H

#include "cli/run.h"

enum {
  QR_PLOT_COMPARISONS,
  QR_PLOT_EDGES,
  QR_PLOT_MEMORY,
  QR_PLOT_INTEGER_SIZES,
  QR_PLOT_POLYNOMIAL_SIZES,
  QR_PLOT_FIRST_BOUND, // then one for each bound
  QR_PLOT_COUNT = QR_PLOT_FIRST_BOUND + QR_TALLY_BOUNDS,
};

typedef struct {
  char *svg[QR_PLOT_COUNT]; // NULL where there is nothing to draw
} qr_plots;

// False, with no plot, if gnuplot could not draw them.
bool qr_plots_draw(qr_plots *plots, const qr_run *run);
void qr_plots_free(qr_plots *plots);

#endif
