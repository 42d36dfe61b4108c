// The `#:` comment of a case. Each function appends the cause of a refusal to `error`.
#ifndef QUOREM_ORACLE_CASE_TEXT_SETTINGS_H
#define QUOREM_ORACLE_CASE_TEXT_SETTINGS_H

#include "oracle/case/case.h"
#include "oracle/case/text/ignored.h"

// Takes a line's comment, which holds settings where `#:` is followed by KEY=VALUE words alone. Any
// other word after `#:` is refused if it may be meant as a contract, a setting or a result, and is
// otherwise passed over.
bool qr_read_settings(qr_settings *settings, qr_span comment, qr_ignored *ignored,
                      qr_buffer *error);

// The same for a comment that belongs to no case, and so may state no contract.
bool qr_pass_over_settings(qr_span comment, qr_ignored *ignored, qr_buffer *error);

#endif
