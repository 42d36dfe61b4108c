#include "fuzz/run/options.h"

#include <string.h>

#include "oracle/case/text/contract_text.h"

// Whether the installed FLINT was itself built with sanitizers. tools/flint finds that out.
#ifndef QR_FLINT_SANITIZED
#define QR_FLINT_SANITIZED 0
#endif

static const char *const instrumentation_names[] = {"address", "memory", "coverage"};

const char *qr_instrumentation_name(qr_instrumentation kind) { return instrumentation_names[kind]; }

qr_instrumentation qr_instrumentation_named(const char *name) {
  qr_instrumentation kind = QR_COVERAGE_COUNTERS;
  while (kind > 0 && strcmp(instrumentation_names[kind], name) != 0)
    kind--;
  return kind;
}

qr_build qr_options_fuzzers(const qr_options *options) {
  return (qr_build){options->sanitizer, options->instrument_flint && !QR_FLINT_SANITIZED};
}

bool qr_options_sanitize_flint(const qr_options *options) {
  return (options->instrument_flint || QR_FLINT_SANITIZED) &&
         qr_subject_chosen(&options->subject, "flint");
}

qr_overrides qr_options_overrides(const qr_options *options) {
  return (qr_overrides){options->settings, options->has_algorithm, options->has_base,
                        options->has_guard};
}

void qr_options_apply(const qr_options *options, qr_settings *settings) {
  qr_overrides overrides = qr_options_overrides(options);
  qr_override(&overrides, settings);
}

bool qr_options_admit(const qr_options *options, size_t routine, const qr_contract *own,
                      qr_case *c) {
  c->settings.contract = options->routines.items[routine];
  qr_contract given = qr_contract_of(c);
  if (own) {
    if (*own->routine && *given.routine && strcmp(own->routine, given.routine) != 0)
      return false;
    // A finding's own contract may ask for the kinds of case that an old adapter is spared.
    given.ops = own->ops_named && !given.ops_named ? QR_ALL_OPS : given.ops;
    given.word_parameters &= !own->sets[QR_MODULUS];
    given = qr_contract_meet(given, *own);
    c->settings.contract = qr_contract_keep(given);
  }
  return qr_contract_admits(&given, c);
}
