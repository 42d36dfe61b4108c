// The stack of a crash, in a process that has no sanitizer to print it.
#ifndef QUOREM_ORACLE_EXEC_STACK_TRACE_H
#define QUOREM_ORACLE_EXEC_STACK_TRACE_H

#include <stddef.h>

// Begins the report; the signal's number follows.
#define QR_CRASH_MARK "ERROR: deadly signal "

// From now on a crash prints its stack on standard error, as a sanitizer does without symbols.
void qr_trace_crashes(void);

// From "MODULE+0xOFFSET" to "FUNCTION FILE:LINE (MODULE)", or as much of that as is known; NULL if
// not even the function is. The text lasts until the program ends.
const char *qr_symbolize(const char *place, size_t length);

#endif
