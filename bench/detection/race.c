#include "bench/detection/race.h"

#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "bench/detection/dividers/subject.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/types/poly.h"
#include "support/exit.h"

static double cpu_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void qr_race_start(qr_race *race, const char *divider, const char *budget) {
  *race = (qr_race){.subject = divider ? qr_planted_subject(divider) : NULL,
                    .budget = budget ? strtod(budget, NULL) : 0,
                    .started = cpu_seconds()};
  if (!race->subject || !(race->budget > 0)) {
    fputs("expected a divider's name and a budget in seconds\n", stderr);
    exit(QR_EXIT_USAGE);
  }
  race->contract = qr_contract_keep(race->subject->contract);
}

qr_op qr_race_op(const qr_race *race, uint64_t choice) {
  qr_op_set ops = race->subject->contract.ops;
  for (choice %= (uint64_t)__builtin_popcount(ops); choice > 0; choice--)
    ops &= ops - 1;
  return (qr_op)__builtin_ctz(ops);
}

static void make_valid(qr_case *c) {
  qr_element *first = qr_operand(c, 0), *last = qr_last_operand(c);
  if (!qr_has_ring(c->op) && !qr_has_role(c->op, QR_DIVISOR))
    mpz_abs(first->integer, first->integer);
  else if (qr_has_ring(c->op) && qr_case_flaw(c))
    qr_set_coefficient_ui(
        c, last, qr_has_role(c->op, QR_TERMS) ? 0 : FLINT_MAX(qr_length_of(last), 1) - 1, 1);
}

// As a cast to the operand's type would, or an index into its list.
static void wrap_into(qr_case *c, const qr_contract *contract) {
  QR_EACH(operand, qr_operands_of(c->op)) {
    if (!operand->type->is_number)
      continue;
    const qr_set *set = qr_field_set(contract, operand);
    mpz_ptr x = c->field[operand->role].integer;
    if (contract->unsigned_only || (set && mpz_sgn(qr_set_least(set)) >= 0))
      mpz_abs(x, x);
    if (!set || qr_set_contains(set, x))
      continue;
    if (set->count == 1) {
      qr_set_wrap(x, set);
    } else {
      mpz_mod(x, x, set->members);
      qr_set_member(x, set, x);
    }
  }
}

bool qr_race_takes_integers(const qr_race *race, const qr_case *c) {
  return !qr_has_ring(c->op) || race->subject->contract.sets[QR_MODULUS];
}

void qr_race_set_operand(const qr_race *race, qr_case *c, size_t index, const mpz_t value) {
  qr_int words = qr_view_integer(value);
  if (qr_has_ring(c->op)) {
    mpz_set(c->modulus.integer, qr_set_least(race->subject->contract.sets[QR_MODULUS]));
    words.negative = false;
  }
  if (index < qr_operands_of(c->op).count)
    qr_type_of(c->op)->reduce_words(c, qr_operand(c, index), words);
}

void qr_race_try(qr_race *race, qr_case *c) {
  enum { CASES_PER_GLANCE = 32 }; // the CPU clock costs as much as a small case
  make_valid(c);
  wrap_into(c, &race->subject->contract);
  c->settings.contract = race->contract;
  qr_verdict verdict;
  verdict.outcome = QR_SKIPPED;
  if (qr_contract_admits(&race->subject->contract, c))
    race->subject->test(race->subject, &verdict, c, 0);
  race->cases++;
  if (!qr_is_failure(&verdict) && race->cases % CASES_PER_GLANCE != 0)
    return;
  double spent = cpu_seconds() - race->started;
  if (!qr_is_failure(&verdict) && spent < race->budget)
    return;
  printf("%s %.6f %lu\n", qr_is_failure(&verdict) ? "found" : "missed", spent, race->cases);
  fflush(stdout);
  _exit(QR_EXIT_PASS); // libFuzzer takes exit() for a crash
}
