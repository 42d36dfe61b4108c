#include "fuzz/generate/solved.h"

#include "fuzz/generate/schedule.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/judge.h"

bool qr_generate_solved(uint64_t seed, const qr_contract *contract, uint64_t count,
                        qr_solved_case_taker *take, void *user) {
  qr_schedule *schedule = qr_schedule_new(seed, contract);
  qr_judge *judge = qr_judge_new();
  qr_case c;
  qr_case_init(&c);
  c.settings.contract = qr_contract_keep(*contract);
  for (; count > 0; count--) {
    const char *construction = qr_schedule_next(schedule, &c);
    const qr_answer *answer = construction ? qr_right_answer(judge, &c) : NULL;
    if (!answer)
      qr_complain("%s", construction ? "could not confirm the answer to a case"
                                     : "found no case within the contract, which may admit none");
    if (!answer || !take(user, &c, answer, construction))
      break;
    qr_schedule_note(schedule, &c, true);
  }
  qr_case_clear(&c);
  qr_judge_free(judge);
  qr_schedule_free(schedule);
  return count == 0;
}
