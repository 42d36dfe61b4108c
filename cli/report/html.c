// One self-contained page. It has no script, and its policy forbids any.
#include <inttypes.h>

#include "cli/report/extent.h"
#include "cli/report/report.h"
#include "fuzz/run/finding.h"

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
    ".thin{border-left:4px solid var(--INCOMPLETE);padding-left:.75rem;font-weight:600}\n"
    ".grid{display:grid;gap:1rem 2rem;align-items:start;--column:19rem;"
    "grid-template-columns:repeat(auto-fill,minmax(min(var(--column),100%),1fr))}\n"
    ".grid.large{--column:26rem}.grid.small{--column:15rem;align-items:end}\n"
    "figure{margin:0}figcaption{font-size:.9rem}svg{width:100%;height:auto}\n"
    "svg g[fill=black],svg text{fill:var(--text)}svg [stroke=black]{stroke:var(--soft)}\n"
    "table{border-collapse:collapse;width:100%;max-width:44rem;font-size:.9rem;margin:.5rem 0}\n"
    "td,th{padding:.15rem .35rem;text-align:right;font-variant-numeric:tabular-nums;"
    "white-space:nowrap}td:first-child,th:first-child,.words{text-align:left;white-space:normal}\n"
    ".words{padding-left:1rem}table:has(.words){max-width:52rem}"
    "table:has(.words) td:first-child{white-space:nowrap}\n"
    "tr:nth-child(even){background:var(--panel)}summary{cursor:pointer;margin:1rem 0 .25rem}\n"
    "</style>\n";

static void append_verdict(qr_buffer *out, const qr_run *run) {
  const char *status = qr_run_status(run), *verb = run->options->verb;
  qr_appendf(out,
             "<title>%s: quorem %s</title>\n</head>\n<body>\n"
             "<h1>quorem %s: <span style=\"color:var(--%s)\">%s</span></h1>\n",
             status, verb, verb, status, status);
  qr_buffer text = {0};
  qr_append_headline(&text, run);
  qr_flush_markup(out, "<p>", &text, "</p>\n");
  qr_append_subject(&text, run);
  qr_flush_markup(out, "<p>Subject: <code>", &text, "</code></p>\n");
  if (qr_run_is_thin(&text, run))
    qr_flush_markup(out, "<p class=\"thin\">", &text, "</p>\n");
  if (run->troubled)
    qr_append_markup(out, "<pre>", qr_buffer_text(&run->trouble), "</pre>\n");
}

static void append_findings(qr_buffer *out, const qr_run *run) {
  qr_append(out, run->finding_count ? "<h2>Findings</h2>\n" : "");
  qr_buffer text = {0};
  for (size_t i = 0; i < run->finding_count; i++) {
    const qr_finding *finding = &run->findings[i];
    qr_appendf(&text, "%zu. ", i + 1);
    qr_append_finding_title(&text, finding);
    qr_flush_markup(out, "<section class=\"finding\">\n<h3>", &text, "</h3>\n");
    qr_append_finding_body(&text, finding, "");
    qr_flush_markup(out, "<pre>", &text, "</pre>\n");
    qr_appendf(out,
               "<small>First seen after %.2f s. Further failures: %" PRIu64 ".</small></section>\n",
               finding->seconds, finding->repeats);
  }
}

// Appends the figures in a grid under the heading, if there are any.
static void append_figures(qr_buffer *page, qr_buffer *script, const qr_run *run, qr_plotter *plot,
                           const char *heading, const char *size) {
  qr_buffer figures = {0};
  plot(&figures, script, run);
  if (figures.length)
    qr_appendf(page, "%s\n<div class=\"grid %s\">\n%s</div>\n", heading, size, figures.bytes);
  qr_buffer_free(&figures);
}

// Appends the table between `before` and `after`, unless all its counts are zero.
static void append_section(qr_buffer *out, const qr_run *run, qr_section section, const char *title,
                           const char *before, const char *after) {
  size_t start = out->length;
  uint64_t total = 0;
  qr_appendf(out, "%s<table><tr><th>%s<th>Comparisons\n", before, title);
  qr_report_row row;
  for (size_t i = 0; qr_section_row(&row, run, section, i); i++) {
    qr_appendf(out, "<tr><td>%s<td>%" PRIu64 "\n", row.name, row.count);
    total += row.count;
  }
  qr_appendf(out, "</table>%s\n", after);
  if (total == 0)
    qr_buffer_truncate(out, start);
}

static void append_extents(qr_buffer *out, const qr_run *run) {
  qr_append(out, "<h2>What was compared</h2>\n<table><tr><th>Operation<th>Comparisons<th>Skipped"
                 "<th class=\"words\">Largest operand, and why no larger\n");
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    qr_extent extent = qr_extent_of(run, op);
    if (qr_run_concerns(run, op))
      qr_appendf(out, "<tr%s><td>%s<td>%" PRIu64 "<td>%" PRIu64 "<td class=\"words\">%s\n",
                 extent.compared ? "" : " class=\"note\"", qr_ops[op]->name, extent.compared,
                 extent.skipped, extent.text);
  }
  if (run->harness.tally->products)
    qr_appendf(out, "<tr><td>products<td>%" PRIu64 "<td>0<td>\n", run->harness.tally->products);
  qr_append(out, "</table>\n");
}

static void append_counts(qr_buffer *out, const qr_run *run) {
  append_section(out, run, QR_ALGORITHMS, "Algorithm",
                 "<details><summary>The core's algorithms</summary>", "</details>");
  qr_buffer targets = {0};
  qr_append_targets(&targets, run);
  if (targets.length)
    qr_flush_markup(out, "<pre class=\"wide\">", &targets, "</pre>\n");
  append_section(out, run, QR_ENTRY_POINTS, "Entry point",
                 "<details><summary>FLINT's and GMP's entry points</summary>", "</details>");
}

void qr_render_html(qr_buffer *out, const qr_run *run) {
  qr_buffer page = {0}, script = {0};
  qr_append(&page, head);
  append_verdict(&page, run);
  append_findings(&page, run);
  if (qr_tally_total(run->harness.tally))
    append_extents(&page, run);
  append_figures(&page, &script, run, qr_plot_timelines, "<h2>Over time</h2>", "");
  append_figures(
      &page, &script, run, qr_plot_sizes,
      "<h2>Operand sizes tried</h2>\n<p class=\"note\">A lone operand is on the diagonal; "
      "a series has its terms as dividend.</p>",
      "large");
  append_figures(&page, &script, run, qr_plot_bounds,
                 "<h2>Approach to each bound</h2>\n<p class=\"note\">Checks by the ratio of the "
                 "left side to the right: 0 is far inside, 1 is on the bound. Heights are "
                 "logarithmic.</p>",
                 "small");
  append_counts(&page, run);
  if (run->coverage_report)
    qr_append_markup(&page, "<h2>Coverage</h2>\n<pre class=\"wide\">", run->coverage_report,
                     "</pre>\n");
  qr_append(&page, "</body>\n</html>\n");
  qr_draw_plots(out, &page, &script);
  qr_buffer_free(&page);
  qr_buffer_free(&script);
}
