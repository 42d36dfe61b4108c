// One self-contained page. It has no script, and its policy forbids any.
#include <inttypes.h>

#include "cli/finding.h"
#include "cli/report/plots.h"
#include "cli/report/report.h"

static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
    "'unsafe-inline'\">\n"
    "<style>\n"
    ":root{color-scheme:light dark;--page:#fff;--text:#1c2128;--soft:#57606a;--panel:#f3f5f8;"
    "--PASS:#1a7f37;--FAIL:#c4222e;--INCOMPLETE:#8a5c00}\n"
    "@media(prefers-color-scheme:dark){:root{--page:#12161c;--text:#e3e8ee;--soft:#9aa5b1;"
    "--panel:#1d242d;--PASS:#4ac26b;--FAIL:#ff7b72;--INCOMPLETE:#d9a62e}}\n"
    "body{font:16px/1.45 system-ui,sans-serif;background:var(--page);color:var(--text);"
    "max-width:72rem;margin:0 auto;padding:1rem 1rem 3rem;overflow-wrap:anywhere}\n"
    "h2{margin:2rem 0 .5rem}h3{margin:0 0 .5rem}p{margin:.4rem 0}small,.note{color:var(--soft)}\n"
    "pre{background:var(--panel);padding:.75rem;border-radius:6px;font-size:.85rem;margin:.5rem 0;"
    "white-space:pre-wrap}pre.wide{white-space:pre;overflow-x:auto}\n"
    ".finding{border-left:4px solid var(--FAIL);padding-left:.75rem;margin:1rem 0}\n"
    ".grid{display:grid;gap:1rem 2rem;align-items:start;--column:19rem;"
    "grid-template-columns:repeat(auto-fill,minmax(min(var(--column),100%),1fr))}\n"
    ".grid.large{--column:26rem}.grid.small{--column:15rem;align-items:end}\n"
    "figure{margin:0}figcaption{font-size:.9rem}svg{width:100%;height:auto}\n"
    "svg g[fill=black],svg text{fill:var(--text)}svg [stroke=black]{stroke:var(--soft)}\n"
    "table{border-collapse:collapse;width:100%;max-width:44rem;font-size:.9rem;margin:.5rem 0}\n"
    "td,th{padding:.15rem .35rem;text-align:right;font-variant-numeric:tabular-nums;"
    "white-space:nowrap}td:first-child,th:first-child{text-align:left;white-space:normal}\n"
    "tr:nth-child(even){background:var(--panel)}summary{cursor:pointer;margin:1rem 0 .25rem}\n"
    ".scroll{overflow-x:auto}.scroll td{white-space:nowrap!important}\n"
    "</style>\n";

// Appends <TAG>text</TAG>, and empties `text`.
static void flush_element(qr_buffer *out, const char *tag, qr_buffer *text) {
  qr_appendf(out, "<%s>", tag);
  qr_append_markup_text(out, qr_buffer_text(text));
  qr_appendf(out, "</%s>\n", tag);
  qr_buffer_free(text);
}

static void append_verdict(qr_buffer *out, const qr_run *run, double seconds) {
  const char *status = qr_run_status(run), *verb = run->options->verb;
  qr_appendf(out,
             "<title>%s: quorem %s</title>\n</head>\n<body>\n"
             "<h1>quorem %s: <span style=\"color:var(--%s)\">%s</span></h1>\n",
             status, verb, verb, status, status);
  qr_buffer text = {0};
  qr_append_headline(&text, run, seconds);
  flush_element(out, "p", &text);
  qr_append(out, "<p>Subject: ");
  qr_append_subject(&text, run);
  flush_element(out, "code", &text);
  qr_append(out, "</p>\n");
  if (run->troubled) {
    qr_append(&text, qr_buffer_text(&run->trouble));
    flush_element(out, "pre", &text);
  }
}

static void append_findings(qr_buffer *out, const qr_run *run) {
  if (run->finding_count)
    qr_append(out, "<h2>Findings</h2>\n");
  qr_buffer text = {0};
  for (size_t i = 0; i < run->finding_count; i++) {
    const qr_finding *finding = &run->findings[i];
    qr_append(out, "<section class=\"finding\">\n");
    qr_appendf(&text, "%zu. ", i + 1);
    qr_append_finding_title(&text, finding);
    flush_element(out, "h3", &text);
    qr_append_finding_body(&text, finding, "");
    flush_element(out, "pre", &text);
    qr_appendf(out,
               "<small>First seen after %.2f s. Further failures: %" PRIu64 ".</small></section>\n",
               finding->seconds, finding->repeats);
  }
}

static void append_figures(qr_buffer *out, const qr_plots *plots, const char *heading,
                           const char *size, size_t first, size_t last) {
  static const char *const captions[] = {
      [QR_PLOT_COMPARISONS] = "Comparisons",
      [QR_PLOT_EDGES] = "Coverage, in edges",
      [QR_PLOT_MEMORY] = "Memory, in MB",
      [QR_PLOT_INTEGER_SIZES] =
          "Comparisons of integers; reciprocals and roots are on the diagonal",
      [QR_PLOT_POLYNOMIAL_SIZES] = "Comparisons of polynomials; a series has its terms as dividend",
  };
  bool opened = false;
  for (size_t plot = first; plot <= last; plot++) {
    if (!plots->svg[plot])
      continue;
    if (!opened)
      qr_appendf(out, "<h2>%s</h2>\n<div class=\"grid %s\">\n", heading, size);
    opened = true;
    qr_appendf(out, "<figure><figcaption>%s</figcaption>%s</figure>\n", captions[plot],
               plots->svg[plot]);
  }
  if (opened)
    qr_append(out, "</div>\n");
}

static void append_bounds(qr_buffer *out, const qr_tally *tally, const qr_plots *plots) {
  bool opened = false;
  qr_buffer text = {0};
  for (size_t i = 0; i < qr_bound_count(); i++) {
    if (qr_tally_bound_checks(tally, i) == 0)
      continue;
    if (!opened)
      qr_append(out,
                "<h2>Approach to each bound</h2>\n<p class=\"note\">Checks by the ratio of the "
                "left side to the right: 0 is far inside, 1 is on the bound.</p>\n"
                "<div class=\"grid small\">\n");
    opened = true;
    qr_appendf(out, "<figure><figcaption><b>%s</b>, closest ", qr_bound_at(i)->name);
    qr_append_closeness(out, tally->bounds[i].closest);
    qr_append(out, "<br>");
    qr_append(&text, qr_bound_at(i)->inequality);
    flush_element(out, "small", &text);
    const char *svg = plots->svg[QR_PLOT_FIRST_BOUND + i];
    qr_appendf(out, "</figcaption>%s</figure>\n", svg ? svg : "");
  }
  if (opened)
    qr_append(out, "</div>\n");
}

// Appends the table between `before` and `after`, unless all its counts are zero.
static void append_section(qr_buffer *out, const qr_run *run, qr_section section, const char *title,
                           const char *before, const char *after) {
  size_t start = out->length;
  uint64_t total = 0;
  qr_appendf(out, "%s<table><tr><th>%s<th>Comparisons\n", before, title);
  qr_row row;
  for (size_t i = 0; qr_section_row(&row, run, section, i); i++) {
    qr_appendf(out, "<tr><td>%s<td>%" PRIu64 "\n", row.name, row.count);
    total += row.count;
  }
  qr_appendf(out, "</table>%s\n", after);
  if (total == 0)
    qr_buffer_truncate(out, start);
}

static void append_counts(qr_buffer *out, const qr_run *run) {
  qr_append(out, "<h2>What was compared</h2>\n<div class=\"grid\">\n");
  append_section(out, run, QR_OPERATIONS, "Operation", "", "");
  append_section(out, run, QR_ALGORITHMS, "Algorithm of the core", "", "");
  qr_append(out, "</div>\n");
  if (run->target_count)
    qr_append(out, "<div class=\"scroll\"><table>"
                   "<tr><th>Target<th>Comparisons<th>Executions<th>Edges<th>Corpus\n");
  for (size_t i = 0; i < run->target_count; i++) {
    const qr_target_total *target = &run->targets[i];
    qr_appendf(out, "<tr><td>%s<td>%" PRIu64 "<td>%" PRIu64 "<td>%" PRIu64 "<td>%" PRIu64 "\n",
               target->name, target->comparisons, target->executions, target->edges,
               target->corpus_inputs);
  }
  if (run->target_count)
    qr_append(out, "</table></div>\n");
  append_section(out, run, QR_ENTRY_POINTS, "Entry point",
                 "<details><summary>FLINT's and GMP's entry points</summary>", "</details>");
}

void qr_render_html(qr_buffer *out, const qr_run *run, double seconds) {
  qr_append(out, head);
  append_verdict(out, run, seconds);
  append_findings(out, run);
  qr_plots plots;
  if (!qr_plots_draw(&plots, run))
    qr_append(out, "<p class=\"note\">The plots are missing: gnuplot could not be run.</p>\n");
  append_figures(out, &plots, "Over time", "", QR_PLOT_COMPARISONS, QR_PLOT_MEMORY);
  append_figures(out, &plots, "Operand sizes tried", "large", QR_PLOT_INTEGER_SIZES,
                 QR_PLOT_POLYNOMIAL_SIZES);
  append_bounds(out, run->harness.tally, &plots);
  qr_plots_free(&plots);
  if (qr_tally_total(run->harness.tally))
    append_counts(out, run);
  if (run->coverage_report) {
    qr_append(out, "<h2>Line coverage of the core</h2>\n<pre class=\"wide\">");
    qr_append_markup_text(out, run->coverage_report);
    qr_append(out, "</pre>\n");
  }
  qr_append(out, "</body>\n</html>\n");
}
