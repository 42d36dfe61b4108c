// One call of a plug-in's function: its arguments laid out, and its results checked and read back.
#ifndef QUOREM_ORACLE_SUBJECTS_PLUGIN_CALL_H
#define QUOREM_ORACLE_SUBJECTS_PLUGIN_CALL_H

#define QUOREM_PLUGIN_HOST
#include "oracle/subjects/plugin/quorem_plugin.h"

#include "oracle/case/case.h"
#include "oracle/verdict.h"

typedef struct {
  const char *culprit;
  void (*function)(void); // of the type that the header gives for the case's operation
  size_t width;           // the plug-in's max_bits
  unsigned aliasing;      // the results that are operands in this call
} qr_plugin_call;

// Returns true with the results in `answer`; or else sets the verdict to a skip or a finding.
bool qr_call_plugin(qr_plugin_call call, const qr_case *c, qr_answer *answer, qr_verdict *verdict);

#endif
