// libFuzzer's merge, run on copies in a scratch folder so that it touches no corpus.
#ifndef QUOREM_CLI_CAMPAIGN_MERGE_H
#define QUOREM_CLI_CAMPAIGN_MERGE_H

#include "cli/campaign/digest.h"
#include "cli/campaign/store.h"
#include "fuzz/targets/targets.h"

typedef struct {
  qr_scratch scratch;
  size_t candidates[QR_TARGET_COUNT];
  size_t failing; // inputs that ended their fuzzer
} qr_merge;

// Each of these complains if it returns false.
bool qr_merge_open(qr_merge *merge);

// A settled input is kept whatever it reaches; a candidate only if it reaches something more.
bool qr_merge_offer(qr_merge *merge, const qr_target *target, bool settled, const void *bytes,
                    size_t size);

// Chooses among the candidates. Those that fail are kept, as each is a finding.
bool qr_merge_choose(qr_merge *merge, const char *sanitizer);

// The folder of the target's settled and chosen inputs, named by digest. The caller frees it.
char *qr_merge_result(const qr_merge *merge, const qr_target *target);

void qr_merge_close(qr_merge *merge);

#endif
