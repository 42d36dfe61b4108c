#include "fuzz/campaign/merge.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fuzz/campaign/worker.h"
#include "support/alloc.h"
#include "support/files.h"
#include "support/interrupt.h"

// In the scratch folder, TARGET/kept and TARGET/offered hold the inputs, and TARGET/control is
// libFuzzer's journal. Its merge goes through a shell, so it is given these plain names only.

static bool cannot_write(const char *where) {
  qr_complain("cannot write in %s: %s", where, strerror(errno));
  return false;
}

bool qr_merge_open(qr_merge *merge) {
  *merge = (qr_merge){0};
  bool made = qr_scratch_open(&merge->scratch);
  for (size_t i = 0; made && i < 2 * (size_t)QR_TARGET_COUNT; i++) {
    char *folder = qr_format("%s/%s/%s", merge->scratch.path, qr_targets[i / 2].name,
                             i % 2 ? "kept" : "offered");
    made = qr_make_folders(folder);
    free(folder);
  }
  return made || cannot_write(qr_scratch_home());
}

void qr_merge_close(qr_merge *merge) { qr_scratch_close(&merge->scratch); }

bool qr_merge_claim(const qr_merge *merge, const qr_target *target, const qr_buffer *input) {
  char *path =
      qr_format("%s/%s/kept/%s", merge->scratch.path, target->name, qr_digest_of(input).hex);
  bool claimed = unlink(path) == 0;
  free(path);
  return claimed;
}

bool qr_merge_offer(qr_merge *merge, const qr_target *target, bool settled,
                    const qr_buffer *input) {
  qr_digest digest = qr_digest_of(input);
  char *folder =
      qr_format("%s/%s/%s", merge->scratch.path, target->name, settled ? "kept" : "offered");
  // A second run of an input can reach other code than its first, and so look new to libFuzzer.
  // So no input is both settled and a candidate.
  char *twin = qr_format("%s/%s/%s/%s", merge->scratch.path, target->name,
                         settled ? "offered" : "kept", digest.hex);
  size_t *candidates = &merge->candidates[target - qr_targets];
  bool known = !settled && access(twin, F_OK) == 0;
  if (settled && unlink(twin) == 0)
    --*candidates;
  bool saved =
      known || qr_publish(folder, digest.hex, input->bytes, input->length) || cannot_write(folder);
  *candidates += !settled && !known;
  free(twin);
  free(folder);
  return saved;
}

static bool keep(const char *folder, const char *listed_path) {
  char *from = qr_format("%s/%s", folder, listed_path);
  char *to = qr_format("%s/kept/%s", folder, strrchr(from, '/') + 1);
  bool kept = link(from, to) == 0 || errno == EEXIST;
  free(from);
  free(to);
  return kept;
}

// The journal has two counts, the inputs' paths, and for each input a line "STARTED index size",
// followed by "FT index ..." if the input ran to its end. Returns false unless it covers them all.
static bool keep_failing(qr_merge *merge, const char *folder, char *journal) {
  char *rest = NULL;
  const char *first = strtok_r(journal, "\n", &rest);
  size_t count = first ? strtoul(first, NULL, 10) : 0, started = 0;
  const char **paths = qr_new(count + 1, sizeof(char *));
  strtok_r(NULL, "\n", &rest);
  for (size_t i = 0; i < count; i++)
    paths[i] = strtok_r(NULL, "\n", &rest);
  bool whole = count > 0;
  for (const char *line = strtok_r(NULL, "\n", &rest), *next; whole && line; line = next) {
    next = strtok_r(NULL, "\n", &rest);
    if (strncmp(line, "STARTED ", 8) != 0)
      continue;
    whole = started < count;
    if (whole && (!next || strncmp(next, "FT ", 3) != 0)) {
      merge->failing++;
      whole = keep(folder, paths[started]);
    }
    started++;
  }
  free((void *)paths);
  return whole && started == count;
}

// libFuzzer ignores its own write errors, so its work is checked against what it says that it did.
static bool check_outcome(qr_merge *merge, const char *folder, const char *log, size_t settled) {
  char *kept = qr_format("%s/kept", folder), *copies = qr_format("%s/copies", folder);
  char *control = qr_format("%s/control", folder);
  const char *claim = strstr(log, " new files with ");
  while (claim && claim > log && claim[-1] != ' ')
    claim--;
  qr_published counts = {0};
  qr_buffer journal = {0};
  bool sound = claim && qr_prepare_folder(copies, QR_MAX_FUZZED_BYTES) &&
               qr_publish_folder(&counts, kept, copies) && counts.torn == 0 &&
               counts.whole == settled + strtoul(claim, NULL, 10) &&
               qr_read_file(&journal, control, SIZE_MAX / 2) && journal.length > 0 &&
               journal.bytes[journal.length - 1] == '\n' &&
               keep_failing(merge, folder, journal.bytes);
  qr_buffer_free(&journal);
  free(kept);
  free(copies);
  free(control);
  return sound;
}

static bool run_merge(const char *folder, const char *fuzzer, qr_buffer *log) {
  static const char *const words[] = {"./fuzzer",
                                      "-merge=1",
                                      "-merge_control_file=control",
                                      "-timeout=600",
                                      "-rss_limit_mb=4096",
                                      "kept",
                                      "offered",
                                      NULL};
  char *alias = qr_format("%s/fuzzer", folder);
  bool merged = symlink(fuzzer, alias) == 0 &&
                qr_run_tool(&(qr_launch){words, NULL, folder}, log, log, INFINITY) == 0;
  free(alias);
  return merged;
}

static bool choose_for(qr_merge *merge, const qr_target *target, qr_build build) {
  char *folder = qr_format("%s/%s", merge->scratch.path, target->name);
  char *kept = qr_format("%s/kept", folder), *fuzzer = qr_fuzzer_path(target, build);
  qr_buffer log = {0};
  size_t settled = qr_count_files(kept);
  bool chosen = run_merge(folder, fuzzer, &log) &&
                check_outcome(merge, folder, qr_buffer_text(&log), settled);
  qr_buffer_truncate(&log, log.length - (log.length > 0));
  const char *last_line = strrchr(qr_buffer_text(&log), '\n');
  if (!chosen && qr_interrupted())
    qr_complain("interrupted; the corpus is unchanged");
  else if (!chosen)
    qr_complain("libFuzzer's merge for %s failed in %s; the corpus is unchanged. %s", target->name,
                qr_scratch_home(), last_line ? last_line + 1 : qr_buffer_text(&log));
  qr_buffer_free(&log);
  free(folder);
  free(kept);
  free(fuzzer);
  return chosen;
}

bool qr_merge_choose(qr_merge *merge, qr_build build) {
  qr_verdict trouble;
  if (!qr_fuzzers_installed(build, &trouble)) {
    qr_complain("%.*s", (int)strcspn(trouble.detail, "\n"), trouble.detail);
    return false;
  }
  for (size_t i = 0; i < QR_TARGET_COUNT; i++) {
    if (merge->candidates[i] && !choose_for(merge, &qr_targets[i], build))
      return false;
  }
  if (merge->failing)
    qr_complain("kept %zu failing input%s, which `quorem replay` will report", merge->failing,
                merge->failing == 1 ? "" : "s");
  return true;
}
