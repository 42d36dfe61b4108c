#include "fuzz/triage/shrink.h"

#include "fuzz/triage/digits.h"
#include "fuzz/triage/parts.h"
#include "fuzz/triage/triage.h"
#include "support/clock.h"

// How long past the deadline the result may take to fail again: it may have been only presumed to
// hang, or have failed because of the cases before it.
static const double CONFIRMATION_SECONDS = 4;

// What makes a case hard to read, weightiest first. Later ranks cost more, and break ties only.
enum { RANKS = 5 };

static uint64_t integer_rank(const qr_case *c, int rank) {
  size_t last = qr_ops[c->op].operands - 1;
  if (rank == 0)
    return qr_unit_length(c->operand[0].integer, QR_BIT) +
           qr_unit_length(c->operand[last].integer, QR_BIT);
  if (rank == 1)
    return (mpz_sgn(c->operand[0].integer) < 0 ? 2U : 0U) +
           (mpz_sgn(c->operand[last].integer) < 0 ? 3U : 0U);
  if (rank == 2)
    return last > 0 ? qr_written_weight(c->operand[last].integer) : 0;
  if (rank == 4)
    return 0;
  qr_parts parts;
  qr_parts_init(&parts);
  if (c->op != QR_OP_RECIP)
    qr_parts_split(&parts, c);
  size_t weight = qr_written_weight(c->operand[0].integer) + qr_written_weight(parts.q);
  qr_parts_clear(&parts);
  return weight;
}

static uint64_t polynomial_rank(const qr_case *c, int rank) {
  if (rank == 1)
    return c->modulus;
  uint64_t total = rank == 0 && qr_ops[c->op].series ? 2 * c->terms : 0;
  for (size_t i = 0; i < qr_ops[c->op].operands; i++) {
    if (rank == 0)
      total += (uint64_t)c->operand[i].poly->length;
    for (slong j = 0; rank > 0 && j < c->operand[i].poly->length; j++) {
      uint64_t value = c->operand[i].poly->coeffs[j], negated = c->modulus - value;
      total += rank == 2   ? value != 0
               : rank == 3 ? FLINT_BIT_COUNT(value < negated ? value : negated)
                           : FLINT_BIT_COUNT(value);
    }
  }
  return total;
}

static bool is_simpler(const qr_case *a, const qr_case *b) {
  const qr_op_info *info = &qr_ops[a->op];
  uint64_t (*measure)(const qr_case *, int) = info->polynomial ? polynomial_rank : integer_rank;
  for (int rank = 0; rank < RANKS; rank++) {
    uint64_t ours = measure(a, rank), theirs = measure(b, rank);
    if (ours != theirs)
      return ours < theirs;
  }
  for (size_t i = info->operands; !info->polynomial && i-- > 0;) {
    int order = mpz_cmpabs(a->operand[i].integer, b->operand[i].integer);
    if (order != 0)
      return order < 0;
  }
  return false;
}

bool qr_shrinker_offer(qr_shrinker *shrinker) {
  if (qr_case_flaw(&shrinker->candidate) || !is_simpler(&shrinker->candidate, &shrinker->best) ||
      qr_probe_try(&shrinker->probe, &shrinker->candidate) != QR_TRIAL_FAILS)
    return false;
  qr_case_copy(&shrinker->best, &shrinker->candidate);
  shrinker->verdict = shrinker->probe.latest;
  shrinker->gains++;
  return true;
}

size_t qr_first_stride(size_t length) {
  return length == 0 ? 0 : (size_t)1 << (FLINT_BIT_COUNT(length) - 1);
}

bool qr_shrink_avoiding(qr_subject *subject, qr_case *c, qr_verdict *verdict,
                        const qr_contract *contract, double deadline, qr_taboo taboo) {
  qr_shrinker shrinker = {.gains = 0};
  qr_probe_init(&shrinker.probe, subject, verdict, contract, deadline);
  shrinker.probe.taboo = taboo;
  if (verdict->outcome == QR_HANG) // leaves time for the proof
    shrinker.probe.deadline -= (deadline - qr_now()) / 3;
  qr_case_init(&shrinker.best);
  qr_case_init(&shrinker.candidate);
  qr_case_copy(&shrinker.best, c);
  (qr_ops[c->op].polynomial ? qr_shrink_polynomials : qr_shrink_integers)(&shrinker);

  bool changed = shrinker.gains > 0;
  if (changed && (subject->send || shrinker.verdict.outcome == QR_UNFINISHED)) {
    changed = qr_probe_confirm(&shrinker.probe, &shrinker.best, deadline + CONFIRMATION_SECONDS);
    shrinker.verdict = shrinker.probe.latest;
  }
  if (changed) {
    qr_case_copy(c, &shrinker.best);
    *verdict = shrinker.verdict;
  }
  qr_case_clear(&shrinker.best);
  qr_case_clear(&shrinker.candidate);
  qr_probe_clear(&shrinker.probe);
  return changed;
}

bool qr_shrink(qr_subject *subject, qr_case *c, qr_verdict *verdict, const qr_contract *contract,
               double deadline) {
  return qr_shrink_avoiding(subject, c, verdict, contract, deadline, (qr_taboo){0});
}
