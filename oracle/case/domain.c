#include "oracle/case/domain.h"

#include <math.h>

enum { MOST_BITS = 400 }; // of an operand, so that a double holds the domain's size

// The operand's set within max_bits and unsigned_only; NULL if that is too large to count.
static const qr_set *bounded_set(const qr_contract *contract, const qr_field *operand) {
  const qr_set *set = qr_field_set(contract, operand);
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
  QR_EACH(field, qr_ops[op]->fields) {
    bool is_numbered = field->type->is_number && !field->type->is_parameter;
    const qr_set *set = is_numbered ? bounded_set(contract, field) : NULL;
    if (!set)
      return INFINITY;
    part->sets[field->role] = set;
    size *= mpz_get_d(set->members);
    part->count *= part->members[field->role] = mpz_get_ui(set->members);
    if (field == qr_ops[op]->fields.items ||
        mpz_cmp(set->members, part->sets[part->inner]->members) > 0)
      part->inner = field->role;
  }
  return size;
}

static bool is_word_sized(const qr_domain_part *part, const qr_contract *contract) {
  const qr_set *quotients = qr_quotient_set(contract, part->op);
  for (qr_role i = 0; i < QR_FIELD_ROLES; i++) {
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

uint64_t qr_domain_case(const qr_domain *domain, qr_case *c, uint64_t index, qr_role *inner) {
  const qr_domain_part *part = domain->parts;
  for (; index >= part->count; part++)
    index -= part->count;
  qr_case_set_op(c, part->op);
  c->settings.contract = domain->contract;
  *inner = part->inner;
  uint64_t outer = index / part->members[part->inner];
  QR_EACH(field, qr_ops[c->op]->fields) {
    const qr_set *set = part->sets[field->role];
    if (field->role != *inner) {
      set_member(c->field[field->role].integer, set, outer % part->members[field->role]);
      outer /= part->members[field->role];
    }
  }
  mpz_ptr x = c->field[*inner].integer;
  set_member(x, part->sets[*inner], index % part->members[part->inner]);
  const qr_interval *interval = part->sets[*inner]->intervals;
  while (mpz_cmp(x, interval->high) > 0)
    interval++;
  // The difference is below 2^62, so the lowest limbs tell it.
  uint64_t high = mpz_get_ui(interval->high), own = mpz_get_ui(x);
  return (mpz_sgn(interval->high) < 0 ? -high : high) - (mpz_sgn(x) < 0 ? -own : own) + 1;
}
