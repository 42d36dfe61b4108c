// FLINT and GMP as subjects: each case goes to every entry point whose contract it meets.
#ifndef QUOREM_ORACLE_LIBRARIES_LIBRARIES_H
#define QUOREM_ORACLE_LIBRARIES_LIBRARIES_H

#include "oracle/subject.h"

qr_subject *qr_flint_subject(const qr_harness *harness);
qr_subject *qr_gmp_subject(const qr_harness *harness);

// The entry points of this build, in the order of qr_tally.entry_points.
size_t qr_entry_point_count(void);
const char *qr_entry_point_name(size_t index);

#endif
