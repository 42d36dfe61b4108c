#include "cli/options.h"

void qr_options_apply(const qr_options *options, qr_settings *settings) {
  if (options->has_algorithm)
    settings->algorithm = options->settings.algorithm;
  if (options->has_base)
    settings->base = options->settings.base;
  if (options->has_guard)
    settings->guard = options->settings.guard;
}
