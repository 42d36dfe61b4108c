// quorem show: raw inputs as a case file.
#include <inttypes.h>
#include <string.h>

#include "fuzz/campaign/upkeep.h"
#include "fuzz/run/loader.h"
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

static void show_case(const qr_loader *loader, qr_spelling spelling) {
  qr_buffer out = {0};
  if (loader->count > 1 && loader->opens_file) {
    qr_append(&out, "# ");
    qr_append_printable(&out, loader->file->path, strlen(loader->file->path));
    qr_append(&out, "\n");
  }
  qr_print_case(&out, &loader->c, spelling);
  qr_print_settings(&out, &loader->c.settings);
  qr_append(&out, "\n");
  if (!loader->entry)
    describe_drill(&out, &loader->recipe);
  fputs(out.bytes, stdout);
  qr_buffer_free(&out);
}

int qr_show_inputs(const qr_options *options) {
  qr_loader loader = {0};
  bool valid = qr_load_all(&loader, options->arguments, options->argument_count);
  if (valid && loader.count == 0) {
    qr_complain("%s holds no input", options->arguments[0]);
    valid = false;
  }
  while (valid && qr_loader_next(&loader))
    show_case(&loader, options->hex ? QR_HEX : QR_COMPACT);
  qr_loader_free(&loader);
  return valid ? QR_EXIT_PASS : QR_EXIT_USAGE;
}
