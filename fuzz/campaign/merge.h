// libFuzzer's merge, run on copies in a scratch folder so that it touches no corpus.
#ifndef QUOREM_FUZZ_CAMPAIGN_MERGE_H
#define QUOREM_FUZZ_CAMPAIGN_MERGE_H

#include "fuzz/campaign/corpus_store.h"
#include "fuzz/run/options.h"
#include "fuzz/targets/targets.h"

typedef struct {
  qr_scratch scratch;
  size_t candidates[QR_TARGET_COUNT];
  size_t failing; // inputs that ended their fuzzer
} qr_merge;

// Each of these complains if it returns false.
bool qr_merge_open(qr_merge *merge);

// A settled input is kept whatever it reaches; a candidate only if it reaches something more.
bool qr_merge_offer(qr_merge *merge, const qr_target *target, bool settled, const qr_buffer *input);

// Chooses among the candidates. Those that fail are kept, as each is a finding.
bool qr_merge_choose(qr_merge *merge, qr_build build);

// Whether the input is settled or chosen, and has not been claimed before.
bool qr_merge_claim(const qr_merge *merge, const qr_target *target, const qr_buffer *input);

void qr_merge_close(qr_merge *merge);

#endif
