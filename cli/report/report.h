// A finished run as a document. Each function appends; text from outside comes out inert.
#ifndef QUOREM_CLI_REPORT_REPORT_H
#define QUOREM_CLI_REPORT_REPORT_H

#include "fuzz/run/run.h"

// Prints the summary, writes the reports, clears the run and returns the exit code.
int qr_run_finish(qr_run *run);

typedef void qr_renderer(qr_buffer *out, const qr_run *run);
qr_renderer qr_render_terminal, qr_render_html, qr_render_json, qr_render_junit, qr_render_markdown;

// ---- What they share ----

int qr_run_exit_code(const qr_run *run);

// Whether the sanitizers saw inside FLINT.
bool qr_flint_instrumented(const qr_run *run);

// "PASS", "FAIL" or "INCOMPLETE".
const char *qr_run_status(const qr_run *run);

// The status, the counts, the seed and the versions, in one line that needs no escaping.
void qr_append_headline(qr_buffer *out, const qr_run *run);

// The command, the plug-in or the built-in names, not escaped.
void qr_append_subject(qr_buffer *out, const qr_run *run);

// The fuzz targets' counts in columns, if there are any.
void qr_append_targets(qr_buffer *out, const qr_run *run);

// Omitted and stated results, and the account's notes, in printable lines that start with `margin`.
void qr_append_account(qr_buffer *out, const qr_run *run, const char *margin);

// All that, the subject, each operation's counts and sizes, and any warning of a thin run, in
// printable lines that start with `margin`.
void qr_append_extents(qr_buffer *out, const qr_run *run, const char *margin);

// "0.9375", "2^-64.0" or "1 - 2^-31.0".
void qr_append_closeness(qr_buffer *out, double closeness);

// Printable lines as text for HTML or XML, in an element or in an attribute, between two pieces of
// markup. The second form empties the buffer.
void qr_append_markup(qr_buffer *out, const char *before, const char *text, const char *after);
void qr_flush_markup(qr_buffer *out, const char *before, qr_buffer *text, const char *after);

// A named count. The sections are the same in every format.
typedef struct {
  const char *name;
  uint64_t count;
} qr_report_row;

typedef enum { QR_OPERATIONS, QR_ALGORITHMS, QR_ENTRY_POINTS } qr_section;

// Gives the section's row at `index`; false past the last.
bool qr_section_row(qr_report_row *row, const qr_run *run, qr_section section, size_t index);

// ---- Plots. One run of gnuplot draws them all, once the page is written ----

// Each of these appends figures to the page, and to the script what draws them.
typedef void qr_plotter(qr_buffer *page, qr_buffer *script, const qr_run *run);
qr_plotter qr_plot_timelines, qr_plot_sizes, qr_plot_bounds;

// Appends the page, with the plots as SVG in their figures.
void qr_draw_plots(qr_buffer *out, const qr_buffer *page, const qr_buffer *script);

#endif
