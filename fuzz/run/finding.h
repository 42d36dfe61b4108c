// A finding as text: for the terminal, and as the file that is saved.
#ifndef QUOREM_FUZZ_RUN_FINDING_H
#define QUOREM_FUZZ_RUN_FINDING_H

#include "fuzz/run/run.h"

void qr_finding_clear(qr_finding *finding);

// Sets the finding's cases, with their right results.
void qr_finding_set_cases(qr_finding *finding, qr_judge *judge, const qr_case *cases, size_t count);

// The failing case; every member is NULL if the finding has none.
static inline qr_case_text qr_failing_case(const qr_finding *finding) {
  return finding->case_count ? finding->cases[finding->case_count - 1] : (qr_case_text){0};
}

// "wrong result in fmpz_tdiv_qr", and "quotient 1 too large; needs ...". Both are printable.
void qr_append_finding_title(qr_buffer *out, const qr_finding *finding);
void qr_append_finding_cause(qr_buffer *out, const qr_finding *finding);

// The cause, the case, the evidence, the files and the command, as printable lines that each start
// with `margin`. A long case is cut short, unless it is in no file.
void qr_append_finding_body(qr_buffer *out, const qr_finding *finding, const char *margin);

// A case file: the cases with their right results, and what went wrong in comments.
void qr_append_finding_file(qr_buffer *out, const qr_finding *finding);

#endif
