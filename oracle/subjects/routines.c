#include <string.h>

#include "oracle/case/feasible.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/subjects/subjects.h"

// Returns NULL, or why the contracts have operations but no case in common.
static const char *add(qr_routines *selected, qr_contract asked, qr_contract declared) {
  qr_contract met = qr_contract_meet(asked, declared);
  const char *cause = met.ops ? qr_contract_prune(&met) : NULL;
  if (met.ops && !cause && selected->count < QR_MAX_ROUTINES)
    selected->items[selected->count++] = qr_contract_keep(met);
  return cause;
}

static bool refuse_name(qr_verdict *trouble, const qr_subject *subject, const char *name) {
  qr_buffer names = {0};
  for (size_t i = 0; i < subject->routines.count; i++)
    qr_appendf(&names, "%s%s", i ? ", " : "; it has ", qr_kept(subject->routines.items[i]).routine);
  qr_verdict_set(trouble, QR_UNAVAILABLE, subject->name, "bad contract", "has no routine '%s'%s",
                 name, *qr_kept(subject->routines.items[0]).routine ? names.bytes : "");
  trouble->cause = QR_BAD_CONTRACT;
  qr_buffer_free(&names);
  return false;
}

bool qr_select_routines(qr_routines *selected, const qr_routines *asked, const qr_subject *subject,
                        qr_verdict *trouble) {
  const qr_routines *declared = &subject->routines;
  const char *cause = NULL;
  selected->count = 0;
  for (size_t i = 0; i < asked->count; i++) {
    qr_contract wanted = qr_kept(asked->items[i]);
    bool found = declared->count == 0;
    if (found)
      cause = add(selected, wanted, subject->contract);
    for (size_t j = 0; j < declared->count; j++) {
      qr_contract offered = qr_kept(declared->items[j]);
      if (*wanted.routine && strcmp(wanted.routine, offered.routine) != 0)
        continue;
      found = true;
      const char *conflict = add(selected, wanted, offered);
      cause = conflict ? conflict : cause;
    }
    if (!found)
      return refuse_name(trouble, subject, wanted.routine);
  }
  if (selected->count == 0 && cause) {
    qr_verdict_set(trouble, QR_UNAVAILABLE, subject->name, "bad contract",
                   "its own contract and the options' together are not valid: %s", cause);
    trouble->cause = QR_BAD_CONTRACT;
  } else if (selected->count == 0) {
    qr_verdict_set(trouble, QR_UNAVAILABLE, "nothing was compared", "no operation",
                   "the subject has none of the chosen operations");
  }
  return selected->count > 0;
}
