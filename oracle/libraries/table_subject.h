// A table of entry points as a subject.
#ifndef QUOREM_ORACLE_LIBRARIES_TABLE_SUBJECT_H
#define QUOREM_ORACLE_LIBRARIES_TABLE_SUBJECT_H

#include "oracle/libraries/row.h"
#include "oracle/subject.h"

// Counts in the tally from `first_entry` on: each row, then its helper if it has one.
qr_subject *qr_table_subject(const qr_library_table *table, size_t first_entry,
                             const qr_harness *harness);

#endif
