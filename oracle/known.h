// Known faults. A failure of the same subject or entry point, routine, operation, kind and symptom
// as one of them is counted, and the search goes on. The list lies in the tally, so that whichever
// process sees a failure can do that.
#ifndef QUOREM_ORACLE_KNOWN_H
#define QUOREM_ORACLE_KNOWN_H

#include "oracle/verdict.h"

// Returns false if the list is full.
bool qr_known_add(qr_known_list *list, size_t fault, qr_op op, const char *title,
                  const char *symptom, const char *cause);

// The row that the verdict on this case belongs to, or NULL. `c` may be NULL.
qr_known_row *qr_known_find(qr_known_list *list, const qr_case *c, const qr_verdict *verdict);

// If there is such a row, counts the failure there and returns true.
bool qr_known_count(qr_known_list *list, const qr_case *c, const qr_verdict *verdict);

#endif
