#include "oracle/case/domain.h"

#include <math.h>

enum { MOST_BITS = 400 }; // of an operand, so that a double holds the domain's size

// The operand's set within max_bits and unsigned_only; NULL if that is too large to count.
static const qr_set *bounded_set(const qr_contract *contract, qr_op op, size_t operand) {
  const qr_set *set = qr_operand_set(contract, op, operand);
  size_t bits =
      set && qr_set_bits(set) < contract->max_bits ? qr_set_bits(set) : contract->max_bits;
  if (!set && bits > MOST_BITS)
    return NULL;
  mpz_t low, high;
  mpz_inits(low, high, NULL);
  mpz_setbit(high, bits);
  mpz_sub_ui(high, high, 1);
  if (!contract->unsigned_only)
    mpz_neg(low, high);
  set = qr_set_meet(set, qr_set_between(low, high));
  mpz_clears(low, high, NULL);
  return mpz_sizeinbase(set->members, 2) <= MOST_BITS + 1 ? set : NULL;
}

// Returns the number of its cases.
static double set_part(qr_domain_part *part, const qr_contract *contract, qr_op op) {
  *part = (qr_domain_part){.op = op, .count = 1};
  double size = 1;
  for (size_t i = 0; i < qr_ops[op]->operands; i++) {
    const qr_set *set = bounded_set(contract, op, i);
    if (!set || qr_ops[op]->parameters > 0) // only operands are numbered
      return INFINITY;
    part->sets[i] = set;
    size *= mpz_get_d(set->members);
    part->count *= mpz_get_ui(set->members);
    part->inner = mpz_cmp(set->members, part->sets[part->inner]->members) > 0 ? i : part->inner;
    part->inner_count = mpz_get_ui(part->sets[part->inner]->members);
  }
  return size;
}

static bool is_word_sized(const qr_domain_part *part, const qr_contract *contract) {
  const qr_set *quotients = qr_quotient_set(contract, part->op);
  for (size_t i = 0; i < 2; i++) {
    if (part->sets[i] && part->sets[i]->count > 0 && qr_set_bits(part->sets[i]) > 64)
      return false;
  }
  return qr_ops[part->op]->solve_small && !contract->prime && (!quotients || quotients->count == 1);
}

qr_domain qr_domain_of(const qr_contract *contract, qr_op_set ops) {
  qr_domain domain = {.contract = contract, .size = contract ? 0 : INFINITY, .word_sized = true};
  for (qr_op op = 0; contract && op < QR_OP_COUNT; op++) {
    if (!(ops & QR_OP_BIT(op)))
      continue;
    qr_domain_part *part = &domain.parts[domain.part_count++];
    domain.size += set_part(part, contract, op);
    domain.count += part->count;
    domain.word_sized &= is_word_sized(part, contract);
  }
  domain.count = domain.size <= 0x1p62 ? domain.count : 0;
  return domain;
}

static void set_member(mpz_t x, const qr_set *set, uint64_t index) {
  mpz_set_ui(x, index);
  qr_set_member(x, set, x);
}

uint64_t qr_domain_case(const qr_domain *domain, qr_case *c, uint64_t index, size_t *inner) {
  const qr_domain_part *part = domain->parts;
  for (; index >= part->count; part++)
    index -= part->count;
  c->op = part->op;
  c->settings.contract = domain->contract;
  *inner = part->inner;
  if (part->sets[1])
    set_member(c->operand[1 - *inner].integer, part->sets[1 - *inner], index / part->inner_count);
  mpz_ptr x = c->operand[*inner].integer;
  set_member(x, part->sets[*inner], index % part->inner_count);
  const qr_interval *interval = part->sets[*inner]->intervals;
  while (mpz_cmp(x, interval->high) > 0)
    interval++;
  // The difference is below 2^62, so the lowest limbs tell it.
  uint64_t high = mpz_get_ui(interval->high), own = mpz_get_ui(x);
  return (mpz_sgn(interval->high) < 0 ? -high : high) - (mpz_sgn(x) < 0 ? -own : own) + 1;
}
