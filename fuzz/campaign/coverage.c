// --coverage: the corpus is run once more in the coverage build, and llvm-cov reports on the core,
// and on FLINT's division if that is instrumented.
#include <math.h>
#include <stdlib.h>

#include "fuzz/campaign/campaign.h"
#include "fuzz/campaign/sanitized.h"
#include "fuzz/input/cost.h"
#include "fuzz/run/loader.h"
#include "oracle/exec/sanitizer_report.h"
#include "support/files.h"
#include "support/interrupt.h"

static void run_inputs(qr_sanitized *build, const qr_campaign *campaign, qr_verdict *verdict) {
  const qr_options *options = campaign->run->options;
  qr_subject *subject = &build->runner.subject;
  qr_loader loader = {.lenient = true};
  char *seeds = qr_installed_path("share/quorem/corpus");
  qr_load(&loader, campaign->corpus);
  if (!options->no_seeds && qr_is_folder(seeds))
    qr_load(&loader, seeds);
  while (verdict->outcome != QR_UNAVAILABLE && !qr_interrupted() && qr_loader_next(&loader)) {
    qr_options_apply(options, &loader.c.settings);
    qr_sanitized_use_input(build, &loader.c, qr_loader_raw(&loader));
    if (campaign->chosen[qr_target_of(&loader.recipe) - qr_targets] &&
        qr_cost_bearable(qr_recipe_cost(&loader.recipe, true)))
      subject->test(subject, verdict, &loader.c, INFINITY);
  }
  qr_loader_free(&loader);
  free(seeds);
}

static bool write_profile(const qr_campaign *campaign, const qr_options *options,
                          qr_verdict *verdict) {
  qr_sanitized build;
  qr_subject *subject = qr_sanitized_open(&build, options, verdict);
  if (!subject)
    return false;
  char *profile = qr_format("LLVM_PROFILE_FILE=%s/core.profraw", campaign->scratch.path);
  build.worker.variable = profile;
  verdict->outcome = QR_AGREED;
  run_inputs(&build, campaign, verdict);
  if (verdict->outcome != QR_UNAVAILABLE)
    qr_sanitized_finish(&build, verdict);
  subject->close(subject);
  free(profile);
  return verdict->outcome != QR_UNAVAILABLE;
}

#define AS_TEXT(number) #number
#define LLVM_VERSION(number) AS_TEXT(number)

char *qr_measure_coverage(const qr_campaign *campaign, qr_verdict *trouble) {
  qr_options options = *campaign->run->options;
  options.sanitizer = QR_COVERAGE_COUNTERS;
  qr_build build = qr_options_fuzzers(&options);
  options.subject = (qr_subject_choice){.names = build.with_flint ? "core,flint" : "core"};
  if (!write_profile(campaign, &options, trouble))
    return NULL;
  char *fuzzer = qr_fuzzer_path(qr_targets, build);
  char *script = qr_installed_path("libexec/quorem/coverage.sh");
  qr_launch launch = {(const char *[]){"sh", script, fuzzer, LLVM_VERSION(__clang_major__), NULL},
                      NULL, campaign->scratch.path};
  qr_buffer report = {0}, errors = {0};
  char *text = qr_run_tool(&launch, &report, &errors, INFINITY) ? NULL : qr_buffer_take(&report);
  qr_verdict_set(trouble, QR_UNAVAILABLE, "--coverage", "", "llvm-cov gave no report");
  qr_quote_log(trouble, qr_buffer_text(&errors));
  qr_buffer_free(&report);
  qr_buffer_free(&errors);
  free(fuzzer);
  free(script);
  return text;
}
