#include "fuzz/run/unanswered.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "oracle/case/hash.h"
#include "oracle/case/text/print.h"
#include "support/files.h"

static void append_command(qr_buffer *out, const qr_options *options, const char *path) {
  const qr_subject_choice *subject = &options->subject;
  const char *value = subject->command  ? subject->command
                      : subject->plugin ? subject->plugin
                                        : subject->names;
  qr_append_shell_word(out, options->program);
  qr_append(out, *path == '-' ? " replay ./" : " replay ");
  qr_append_shell_word(out, path);
  if (value) {
    qr_appendf(out, " --%s ", subject->command ? "exec" : subject->plugin ? "plugin" : "subject");
    qr_append_shell_word(out, value);
  }
}

void qr_run_unanswered(qr_run *run, const qr_case *c, const char *culprit) {
  if (run->finding_count || run->troubled)
    return;
  const char *out = run->options->out, *op = qr_ops[c->op]->name;
  char *path = qr_format("%s/unanswered-%s-%08" PRIx32 ".case", out, op, (uint32_t)qr_case_hash(c));
  qr_buffer command = {0}, text = {0};
  append_command(&command, run->options, path);
  qr_appendf(&text, "# No answer had come when the run ended.\n# rerun      %s\n", command.bytes);
  qr_print_case(&text, c, QR_COMPACT);
  qr_append(&text, " ");
  qr_print_settings(&text, &c->settings);
  qr_append(&text, "\n");
  bool saved = qr_make_folders(out) && qr_write_file(path, text.bytes, text.length);
  const char *cause = strerror(errno);
  qr_run_trouble(
      run,
      "%s: had not answered a %s of %zu %s when the run ended, and may be slow or stuck\n"
      "%s %s%s%s\nTo wait for it: %s\nTo keep to smaller cases, use --max-bits.",
      culprit, op, qr_case_size(c), qr_ring_of(c)->unit,
      saved ? "The case is saved as" : "The case cannot be saved as", path, saved ? "" : ": ",
      saved ? "" : cause, command.bytes);
  qr_buffer_free(&command);
  qr_buffer_free(&text);
  free(path);
}
