// --coverage: the corpus is run once more in the coverage build, and llvm-cov reports on the core.
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/campaign/autopsy.h"
#include "cli/campaign/campaign.h"
#include "cli/campaign/sanitized.h"
#include "cli/campaign/saved.h"
#include "fuzz/input/cost.h"
#include "support/files.h"
#include "support/installation.h"

static void gather(qr_saved *saved, const qr_campaign *campaign) {
  char *seeds = qr_installed_path("share/quorem/corpus");
  qr_saved_add(saved, campaign->corpus);
  if (!campaign->run.options->no_seeds && qr_is_folder(seeds))
    qr_saved_add(saved, seeds);
  free(seeds);
}

static void run_inputs(qr_sanitized *build, const qr_campaign *campaign, qr_verdict *verdict) {
  qr_saved saved = {.lenient = true};
  qr_saved_case item;
  gather(&saved, campaign);
  qr_saved_case_init(&item);
  for (size_t i = 0; i < saved.count && verdict->outcome != QR_UNAVAILABLE; i++) {
    while (!qr_interrupted() && qr_saved_case_next(&item, &saved.files[i])) {
      qr_options_apply(campaign->run.options, &item.c.settings);
      const qr_buffer *raw = qr_saved_case_raw(&item);
      if (campaign->chosen[qr_target_of(&item.recipe) - qr_targets] &&
          qr_cost_bearable(qr_recipe_cost(&item.recipe, true)))
        qr_sanitized_run(build, verdict, raw->bytes, raw->length, INFINITY);
    }
  }
  qr_saved_case_clear(&item);
  qr_saved_free(&saved);
}

static bool write_profile(qr_campaign *campaign) {
  qr_options options = *campaign->run.options;
  options.subject = (qr_subject_choice){.names = "core"};
  qr_sanitized build;
  if (!qr_sanitized_open(&build, &options, "coverage")) {
    qr_run_trouble(&campaign->run, "cannot measure coverage: %s", strerror(errno));
    return false;
  }
  qr_verdict verdict = {0};
  char *profile = qr_format("%s/core.profraw", campaign->scratch.path);
  build.profile = profile;
  run_inputs(&build, campaign, &verdict);
  if (verdict.outcome != QR_UNAVAILABLE)
    qr_sanitized_finish(&build, &verdict);
  if (verdict.outcome == QR_UNAVAILABLE)
    qr_run_unavailable(&campaign->run, &verdict);
  build.subject.close(&build.subject);
  free(profile);
  return verdict.outcome != QR_UNAVAILABLE;
}

// The tools must be of the compiler's version, which Debian puts in their names.
static const char tools_script[] =
    "tool() { command -v \"$1-19\" || command -v \"$1\" || echo \"$1\"; }\n"
    "\"$(tool llvm-profdata)\" merge -o core.profdata core.profraw &&\n"
    "\"$(tool llvm-cov)\" report -instr-profile=core.profdata -show-region-summary=false \"$1\"";

char *qr_measure_coverage(qr_campaign *campaign) {
  qr_run_say(&campaign->run, "Measuring the corpus's coverage of the core.");
  if (!write_profile(campaign) || qr_interrupted())
    return NULL;
  qr_launch launch = {.folder = campaign->scratch.path};
  for (const char *const *word = (const char *[]){"sh", "-c", tools_script, "sh", NULL}; *word;
       word++)
    qr_words_add(&launch.arguments, qr_format("%s", *word));
  qr_words_add(&launch.arguments, qr_fuzzer_path(qr_targets, "coverage"));
  qr_buffer report = {0}, cause = {0};
  if (qr_process_run(&launch, &report))
    return qr_buffer_take(&report);
  qr_append_last_words(&cause, qr_buffer_text(&report), report.length);
  if (!qr_interrupted())
    qr_run_trouble(&campaign->run, "llvm-cov gave no report%s", qr_buffer_text(&cause));
  qr_buffer_free(&report);
  qr_buffer_free(&cause);
  return NULL;
}
