// Any subject, run in a child process so that its crash or hang is a verdict.
#ifndef QUOREM_ORACLE_SUBJECTS_ISOLATED_H
#define QUOREM_ORACLE_SUBJECTS_ISOLATED_H

#include "oracle/subject.h"

typedef qr_subject *qr_opener(const void *argument, const qr_harness *harness, qr_verdict *failure);

// The child calls `open`, whose `argument` outlives the subject. Returns NULL, with the reason in
// `failure`, if that fails.
qr_subject *qr_isolated_subject(qr_opener *open, const void *argument, const qr_harness *harness,
                                qr_verdict *failure);

#endif
