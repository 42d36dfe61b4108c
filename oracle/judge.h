// The defining identities. They decide who is wrong by multiplication alone, never by a vote.
#ifndef QUOREM_ORACLE_JUDGE_H
#define QUOREM_ORACLE_JUDGE_H

#include "oracle/case/case.h"
#include "oracle/verdict.h"

// Scratch space, and the right answer to the latest case, so that many subjects share one product.
typedef struct qr_judge qr_judge;

qr_judge *qr_judge_new(void);
void qr_judge_free(qr_judge *judge);

// Whether the valid case's operation accepts `answer`. Its polynomials may be
// unreduced or end in zeros; it is then not.
bool qr_identity_holds(qr_judge *judge, const qr_case *c, const qr_answer *answer);

// The right answer to a case that its contract admits: the one that the identity confirms, or that
// a rule of the contract asks for. It lasts until the judge's next use on another case. NULL if
// neither GMP and FLINT nor the core can give one.
const qr_answer *qr_right_answer(qr_judge *judge, const qr_case *c);

// Sets the verdict to QR_AGREED, to a finding with what is wrong, or to QR_SKIPPED if the answer
// has no result to compare. Returns true if agreed.
bool qr_judge_answer(qr_judge *judge, qr_verdict *verdict, const char *culprit, const qr_case *c,
                     const qr_answer *answer);

// The same for a subject that gave an error with this text.
bool qr_judge_error(qr_judge *judge, qr_verdict *verdict, const char *culprit, const qr_case *c,
                    const char *text);

#endif
