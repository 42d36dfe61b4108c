// GitHub's job summary. Text from outside stands only in indented code, which nothing can close.
#include "cli/report/report.h"
#include "fuzz/run/finding.h"

void qr_render_markdown(qr_buffer *out, const qr_run *run) {
  qr_appendf(out, "\n## quorem %s\n\n", run->options->verb);
  qr_append_headline(out, run);
  if (qr_tally_total(run->harness.tally)) {
    qr_append(out, "\n");
    qr_append_extents(out, run, "    ");
  }
  if (run->troubled) {
    qr_append(out, "\n    ");
    qr_append_lines(out, qr_buffer_text(&run->trouble), "    ");
    qr_append(out, "\n");
  }
  for (size_t i = 0; i < run->finding_count; i++) {
    qr_appendf(out, "\n### Finding %zu\n\n    ", i + 1);
    qr_append_finding_title(out, &run->findings[i]);
    qr_append(out, "\n");
    qr_append_finding_body(out, &run->findings[i], "    ");
  }
}
