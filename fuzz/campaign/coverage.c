// --coverage: the corpus is run once more in the coverage build, and llvm-cov reports on the core.
#include <math.h>
#include <stdlib.h>

#include "fuzz/campaign/campaign.h"
#include "fuzz/campaign/loader.h"
#include "fuzz/campaign/sanitized.h"
#include "fuzz/input/cost.h"
#include "oracle/exec/sanitizer_report.h"
#include "support/files.h"
#include "support/installation.h"
#include "support/interrupt.h"

static void run_inputs(qr_sanitized *build, const qr_campaign *campaign, qr_verdict *verdict) {
  qr_loader loader = {.lenient = true};
  char *seeds = qr_installed_path("share/quorem/corpus");
  qr_load(&loader, campaign->corpus);
  if (!campaign->no_seeds && qr_is_folder(seeds))
    qr_load(&loader, seeds);
  while (verdict->outcome != QR_UNAVAILABLE && !qr_interrupted() && qr_loader_next(&loader)) {
    qr_override(&campaign->setup.orders.overrides, &loader.c.settings);
    const qr_buffer *raw = qr_loader_raw(&loader);
    if (campaign->chosen[qr_target_of(&loader.recipe) - qr_targets] &&
        qr_cost_bearable(qr_recipe_cost(&loader.recipe, true)))
      qr_sanitized_run(build, verdict, &loader.c, raw);
  }
  qr_loader_free(&loader);
  free(seeds);
}

static bool write_profile(const qr_campaign *campaign, qr_verdict *verdict) {
  qr_fuzzer_setup setup = campaign->setup;
  setup.subject = (qr_subject_choice){.names = "core"};
  setup.sanitizer = "coverage";
  qr_sanitized build;
  qr_subject *subject = qr_sanitized_open(&build, &setup, verdict);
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

// The tools must be of the compiler's version, which Debian puts in their names.
static const char tools_script[] =
    "tool() { command -v \"$1-19\" || command -v \"$1\" || echo \"$1\"; }\n"
    "\"$(tool llvm-profdata)\" merge -o core.profdata core.profraw &&\n"
    "\"$(tool llvm-cov)\" report -instr-profile=core.profdata -show-region-summary=false \"$0\"";

char *qr_measure_coverage(const qr_campaign *campaign, qr_verdict *failure) {
  if (!write_profile(campaign, failure))
    return NULL;
  char *fuzzer = qr_fuzzer_path(qr_targets, "coverage");
  qr_launch launch = {(const char *[]){"sh", "-c", tools_script, fuzzer, NULL}, NULL,
                      campaign->scratch.path};
  qr_buffer report = {0}, errors = {0};
  char *text = qr_run_tool(&launch, &report, &errors, INFINITY) ? NULL : qr_buffer_take(&report);
  qr_verdict_set(failure, QR_UNAVAILABLE, "--coverage", "", "llvm-cov gave no report");
  qr_quote_log(failure, qr_buffer_text(&errors));
  qr_buffer_free(&report);
  qr_buffer_free(&errors);
  free(fuzzer);
  return text;
}
