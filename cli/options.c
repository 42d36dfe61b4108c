#include "cli/options.h"

#include "oracle/case/text/contract_text.h"

// Whether the installed FLINT was itself built with sanitizers. tools/flint finds that out.
#ifndef QR_FLINT_SANITIZED
#define QR_FLINT_SANITIZED 0
#endif

const char *qr_options_fuzzers(const qr_options *options) {
  return options->instrument_flint && !QR_FLINT_SANITIZED ? "address-flint" : options->sanitizer;
}

bool qr_options_sanitize_flint(const qr_options *options) {
  return (options->instrument_flint || QR_FLINT_SANITIZED) &&
         qr_subject_chosen(&options->subject, "flint");
}

void qr_options_apply(const qr_options *options, qr_settings *settings) {
  if (options->has_algorithm)
    settings->algorithm = options->settings.algorithm;
  if (options->has_base)
    settings->base = options->settings.base;
  if (options->has_guard)
    settings->guard = options->settings.guard;
  const qr_contract *own = settings->contract;
  qr_contract given = options->contract;
  if (own && own->ops_named && !given.ops_named)
    given.ops = QR_ALL_OPS;
  if (own && own->sets[QR_MODULUS])
    given.word_moduli = false;
  settings->contract =
      own ? qr_contract_keep(qr_contract_meet(given, *own)) : options->settings.contract;
}
