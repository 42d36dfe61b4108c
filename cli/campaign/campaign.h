// One run of `quorem fuzz`.
//
// Each target has one or more libFuzzer workers, which live for the whole campaign and share a
// folder that they reload. They take turns, so that only --jobs of them run at once.
#ifndef QUOREM_CLI_CAMPAIGN_CAMPAIGN_H
#define QUOREM_CLI_CAMPAIGN_CAMPAIGN_H

#include "cli/campaign/crew.h"
#include "cli/campaign/store.h"
#include "cli/run.h"

typedef struct {
  qr_worker worker;
  double weight;       // its share of the time
  double seconds_used; // in its turns
  double turn_changed; // by qr_now
  unsigned starts;
  bool shares_folder;
  bool retired;      // it has nothing more to do
  bool corpus_fails; // it died while loading the corpus, so must do without
  uint64_t edges;    // as libFuzzer last printed them
} qr_member;

typedef struct {
  qr_run run;
  bool chosen[QR_TARGET_COUNT];
  char *corpus; // absolute
  qr_scratch scratch;
  qr_crew crew;
  qr_member *members; // crew.size of them
  double deadline;
  double shared_at; // when turns were last given out
  bool progress_shown;
} qr_campaign;

// members.c
void qr_enlist_members(qr_campaign *campaign);
size_t qr_members_needed(const qr_campaign *campaign);
void qr_start_member(qr_campaign *campaign, qr_member *member);
// Waits up to `seconds` for news of any member, and deals with it.
void qr_attend_members(qr_campaign *campaign, double seconds);
// Whether a finding or trouble has ended the campaign.
bool qr_campaign_is_cut_short(const qr_campaign *campaign);

// turns.c
// With `only_idle_targets`, turns go only to targets that have compared nothing yet. Returns
// whether any member is eligible.
bool qr_share_turns(qr_campaign *campaign, bool only_idle_targets);
void qr_set_turn(qr_member *member, qr_turn turn);

// progress.c
qr_target_total qr_total_of(const qr_campaign *campaign, const qr_target *target);
qr_sample qr_take_sample(const qr_campaign *campaign);
// Rewrites one line on a terminal; elsewhere prints a line if `milestone`.
void qr_show_progress(qr_campaign *campaign, qr_sample sample, bool milestone);
void qr_erase_progress(qr_campaign *campaign);

// coverage.c
// llvm-cov's report on the corpus and the seeds, which the caller frees; NULL after trouble.
char *qr_measure_coverage(qr_campaign *campaign);

#endif
