// Contracts as text. A clause is spelled as its option is: `--type=u32`, `--zero=-1,a`.
#ifndef QUOREM_ORACLE_CASE_TEXT_CONTRACT_TEXT_H
#define QUOREM_ORACLE_CASE_TEXT_CONTRACT_TEXT_H

#include "oracle/case/case.h"
#include "oracle/case/clauses.h"

// An equal contract that lasts until the program ends, as a case's settings need. Equal contracts
// give the same pointer, and QR_ANY_CASE gives NULL.
const qr_contract *qr_contract_keep(qr_contract contract);

// A kept contract, or NULL, as one line for another process, and back.
const char *qr_contract_text(const qr_contract *kept);
const qr_contract *qr_contract_of_text(const char *text);

// The same for several, in lines. The caller frees the text.
char *qr_routines_text(const qr_routines *routines);
void qr_routines_of_text(qr_routines *routines, const char *text);

static inline qr_contract qr_contract_of(const qr_case *c) { return qr_kept(c->settings.contract); }

#endif
