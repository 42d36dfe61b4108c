// Finding out which case is to blame. Pipelining and buffers hide that: the first case without a
// right answer may be innocent. So each suspect is tried alone, in a fresh process.
#ifndef QUOREM_ORACLE_EXEC_BLAME_H
#define QUOREM_ORACLE_EXEC_BLAME_H

#include "oracle/exec/child.h"

typedef struct {
  qr_child *child; // in which `c` failed
  const qr_case *c;
  const qr_case *previous;     // the case before, if its verdict has not gone out; else NULL
  const char *later, *end;     // the stored cases that the process was given after `c`
  bool is_known;               // its kind of failure has been traced before
  double deadline;             // small cases are still tried after it
  const char *guilty;          // set if one of the later cases fails alone
  bool previous_is_guilty;     // set if it gets a line too many
  qr_verdict verdict_on_other; // on either
} qr_suspects;

// The child met `event` in place of a reply, with this verdict, and is of no further use. Unless
// the process was only slow: then it returns QR_REPLIED, and the verdict is on that reply.
qr_child_event qr_blame_no_reply(qr_suspects *suspects, qr_verdict *verdict, qr_child_event event);

// The reply to the case was a failure. Returns whether the child is still in step.
bool qr_blame_bad_reply(qr_suspects *suspects, qr_verdict *verdict);

// Closes the input of a silent process. That tells a hang from a full buffer, and from a crash that
// a shell's pipeline hides.
void qr_close_on_silence(qr_child *child, qr_verdict *verdict, const qr_case *c);

// ---- Cases that tell why a subject is silent on another ----

// Makes a trivial case of the operation, with the settings of `like`. False if their contract
// admits none that is easily found.
bool qr_make_trivial(qr_case *trivial, qr_op op, const qr_case *like);

// The seconds that `c` may take, judged by ever larger copies of it in a fresh process: slowness is
// a slope, which earns it more time, and a loop is a cliff, which does not. Gives up when `silent`,
// the child that is at work on `c`, has news.
double qr_timeout_by_neighbours(qr_child *silent, const qr_case *c, double deadline);

// Makes a copy of `c` whose size is halved so many times. False if its contract does not admit
// that.
bool qr_make_smaller(qr_case *smaller, const qr_case *c, unsigned halvings);

#endif
