// The plots of a page. One run of gnuplot draws them all, once the page is written.
#ifndef QUOREM_CLI_REPORT_PLOTS_H
#define QUOREM_CLI_REPORT_PLOTS_H

#include "fuzz/run/run.h"

// Each of these appends figures to the page, and to the script what draws them.
typedef void qr_plotter(qr_buffer *page, qr_buffer *script, const qr_run *run);
qr_plotter qr_plot_timelines, qr_plot_sizes, qr_plot_bounds;

// Appends the page, with the plots as SVG in their figures.
void qr_draw_plots(qr_buffer *out, const qr_buffer *page, const qr_buffer *script);

#endif
