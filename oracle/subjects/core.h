// The core as a subject, with its bounds on.
#ifndef QUOREM_ORACLE_SUBJECTS_CORE_H
#define QUOREM_ORACLE_SUBJECTS_CORE_H

#include "oracle/subject.h"

// Runs each case under the case's own settings, and skips it if that algorithm refuses it.
qr_subject *qr_core_subject(const qr_harness *harness);

#endif
