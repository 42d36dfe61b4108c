// Contracts as text. A clause is spelled as its option is: `--type=u32`, `--zero=-1,a`.
#ifndef QUOREM_ORACLE_CASE_TEXT_CONTRACT_TEXT_H
#define QUOREM_ORACLE_CASE_TEXT_CONTRACT_TEXT_H

#include "oracle/case/case.h"
#include "oracle/case/text/span.h"
#include "support/buffer.h"

// Narrows the contract by the option's value, or sets its rule. An option that is no clause of a
// contract changes nothing. Returns false, and appends the cause, if the value is malformed.
bool qr_read_clause(qr_contract *contract, qr_span option, qr_span value, qr_buffer *error);

// The same for a value as a person typed it.
bool qr_parse_clause(qr_contract *contract, const char *option, const char *value,
                     qr_buffer *error);

// Appends each clause that a finding must carry, after a space.
void qr_print_contract(qr_buffer *out, const qr_contract *contract);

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
