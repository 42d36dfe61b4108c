// The verdicts on a failed trial. Each says what is wrong and under which aliasing, then gives the
// arguments, which need not be the case's own. Each returns false.
#ifndef QUOREM_ORACLE_LIBRARIES_COMPLAINT_H
#define QUOREM_ORACLE_LIBRARIES_COMPLAINT_H

#include "oracle/libraries/trial.h"

bool qr_complain_of_result(qr_verdict *verdict, const qr_trial *trial, size_t result,
                           const void *got);
bool qr_complain_of_output(qr_verdict *verdict, const qr_trial *trial, size_t output,
                           const char *flaw);
bool qr_complain_of_input(qr_verdict *verdict, const qr_trial *trial, size_t input);
bool qr_complain_of_word(qr_verdict *verdict, const qr_trial *trial, uint64_t returned);
bool qr_complain_of_leak(qr_verdict *verdict, const qr_trial *trial, const qr_fmpz_pool *pool);

#endif
