// Matching the contracts that the user asks for with those that a subject declares.
#ifndef QUOREM_ORACLE_SUBJECTS_ROUTINES_H
#define QUOREM_ORACLE_SUBJECTS_ROUTINES_H

#include "oracle/subject.h"

// Gives the contract of each routine that is to be tested, none of them empty. If there is none, or
// a name is unknown, returns false with the reason in `failure`.
bool qr_select_routines(qr_routines *selected, const qr_routines *asked, const qr_subject *subject,
                        qr_verdict *failure);

#endif
