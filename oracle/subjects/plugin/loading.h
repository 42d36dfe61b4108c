// Loading a plug-in, and reading what it declares.
#ifndef QUOREM_ORACLE_SUBJECTS_PLUGIN_LOADING_H
#define QUOREM_ORACLE_SUBJECTS_PLUGIN_LOADING_H

#include "oracle/case/case.h"
#include "oracle/verdict.h"

// The functions that share a contract: a named routine, or all those that quorem_plugin.h names.
typedef struct {
  qr_contract contract; // with the operations that have a function
  qr_plugin_function *functions[QR_OP_COUNT][QR_PLUGIN_FORMS]; // NULL for those that it lacks
  unsigned aliasing;
} qr_plugin_routine;

// Returns the number of routines; or 0, with the reason in `failure`. The library stays loaded: a
// fuzzer still points at its coverage counters.
size_t qr_load_plugin(qr_plugin_routine routines[QR_MAX_ROUTINES], const char *path,
                      qr_verdict *failure);

#endif
