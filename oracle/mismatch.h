// Saying how a wrong answer differs from the right one.
#ifndef QUOREM_ORACLE_MISMATCH_H
#define QUOREM_ORACLE_MISMATCH_H

#include "oracle/case/case.h"
#include "oracle/verdict.h"

// Sets a QR_WRONG_RESULT verdict on the first result that differs. The answers must differ.
void qr_describe_mismatch(qr_verdict *verdict, const char *culprit, qr_op op, const qr_answer *got,
                          const qr_answer *right);

#endif
