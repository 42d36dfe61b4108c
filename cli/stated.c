#include "cli/stated.h"

#include <stdlib.h>
#include <string.h>

bool qr_check_stated(qr_run *run, const char *path, const qr_file_entry *entry) {
  const qr_case *c = &entry->c;
  if (!entry->has_stated[0] && !entry->has_stated[1])
    return true;

  // A file may state the quotient or the remainder alone; the right answer supplies the other.
  qr_judge *judge = run->harness.judge;
  qr_answer claimed;
  qr_answer_init(&claimed);
  qr_answer_copy(&claimed, &entry->stated, c);
  for (size_t i = 0; i < qr_ops[c->op].results; i++) {
    const qr_answer *right = entry->has_stated[i] ? NULL : qr_right_answer(judge, c);
    if (right) {
      mpz_set(claimed.result[i].integer, right->result[i].integer);
      nmod_poly_set(claimed.result[i].poly, right->result[i].poly);
    }
  }
  qr_verdict verdict;
  bool agreed = qr_judge_answer(judge, &verdict, "", c, &claimed);
  qr_answer_clear(&claimed);
  if (agreed)
    return true;
  if (!qr_is_finding(&verdict)) {
    qr_run_unavailable(run, &verdict);
    return false;
  }

  char *origin = qr_format("%s:%zu", path, entry->line);
  qr_verdict_set(&verdict, verdict.outcome, "the file", verdict.symptom, "stated %.*s",
                 (int)strcspn(verdict.detail, "\n"), verdict.detail);
  bool replaying = strcmp(run->options->verb, "replay") == 0;
  qr_run_report(run, &(qr_failure){.verdict = &verdict,
                                   .c = c,
                                   .origin = origin,
                                   .saved_as = replaying ? path : NULL,
                                   .stated_in = path});
  free(origin);
  return false;
}
