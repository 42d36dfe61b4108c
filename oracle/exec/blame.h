// Finding out which case is to blame. Pipelining and buffers hide that: the first case without a
// right answer may be innocent. So each suspect is tried alone, in a fresh process.
#ifndef QUOREM_ORACLE_EXEC_BLAME_H
#define QUOREM_ORACLE_EXEC_BLAME_H

#include "oracle/exec/runner.h"

// The subject has never replied, and its process met `event` on `c`. Whether it answers at least a
// trivial case, as it should; if not, sets the verdict.
bool qr_inquire_alive(qr_remote *remote, const qr_case *c, qr_event event, double deadline,
                      qr_verdict *verdict);

// The running process met `event` in place of a reply to `flight`. Sets its verdict, and may settle
// later flights. The process is of no further use.
void qr_inquire_no_reply(qr_remote *remote, qr_flight *before, qr_flight *flight, qr_event event,
                         double deadline);

// The running process's reply to `flight` was a finding. Says so if it does not repeat alone, or
// moves the blame to the case before. Returns whether the process is still in step.
bool qr_inquire_bad_reply(qr_remote *remote, qr_flight *before, qr_flight *flight, double deadline);

#endif
