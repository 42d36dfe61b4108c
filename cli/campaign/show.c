// quorem show: raw inputs as a case file.
#include <inttypes.h>
#include <string.h>

#include "cli/campaign/saved.h"
#include "cli/verbs.h"
#include "oracle/case/text/print.h"
#include "support/exit.h"

static void describe_drill(qr_buffer *out, const qr_recipe *recipe) {
  static const char *const shapes[QR_PRODUCT_SHAPES] = {"full", "short", "middle", "wrapped"};
  static const char *const drills[QR_DRILL_KINDS] = {
      [QR_DRILL_OBSERVED] = "with an observer",
      [QR_DRILL_UNCHECKED] = "with its bounds off",
      [QR_DRILL_STARVED] = "with a failing allocation",
      [QR_DRILL_MISUSED] = "with its contract broken",
  };
  if (recipe->drill == QR_DRILL_PRODUCTS)
    qr_appendf(out, "# The core multiplies these operands: a %s product, cut at %" PRIu64 ".\n",
               shapes[recipe->product_shape], recipe->drill_argument);
  else if (recipe->drill != QR_DRILL_NONE)
    qr_appendf(out, "# The core also runs this %s.\n", drills[recipe->drill]);
}

static void show_file(const qr_saved_file *file, bool with_name, qr_spelling spelling) {
  qr_buffer out = {0};
  if (with_name) {
    qr_append(&out, "# ");
    qr_append_printable(&out, file->path, strlen(file->path));
    qr_append(&out, "\n");
  }
  qr_saved_case item;
  qr_saved_case_init(&item);
  while (qr_saved_case_next(&item, file)) {
    qr_print_case(&out, &item.c, spelling);
    qr_print_settings(&out, &item.c.settings);
    qr_append(&out, "\n");
    describe_drill(&out, &item.recipe);
    fputs(qr_buffer_text(&out), stdout);
    qr_buffer_truncate(&out, 0);
  }
  qr_saved_case_clear(&item);
  qr_buffer_free(&out);
}

int qr_verb_show(const qr_options *options) {
  qr_saved saved = {0};
  bool valid = qr_saved_add_all(&saved, options->arguments, options->argument_count);
  if (valid && saved.count == 0) {
    qr_complain("%s holds no input", options->arguments[0]);
    valid = false;
  }
  for (size_t i = 0; valid && i < saved.count; i++)
    show_file(&saved.files[i], saved.count > 1, options->hex ? QR_HEX : QR_COMPACT);
  qr_saved_free(&saved);
  return valid ? QR_EXIT_PASS : QR_EXIT_USAGE;
}
