// A few members of each set stand for all of it: its ends, and those nearest to the small numbers
// at which preconditions change and quotients are greatest.
#include "oracle/case/feasible.h"

#include "oracle/case/clauses.h"
#include "oracle/case/domain.h"

enum { NEAR_ZERO = 7, MOST_SAMPLES = NEAR_ZERO + 4, LISTED_MODULI = 4096 };

typedef struct {
  mpz_t values[MOST_SAMPLES];
  size_t count;
} samples;

static mpz_ptr add_sample(samples *s, long value) {
  mpz_init_set_si(s->values[s->count], value);
  return s->values[s->count++];
}

// The first member from 3 up that is odd, or prime, if it is not hard to find.
static void find_odd(mpz_t x, const qr_set *set, bool prime) {
  for (size_t i = 0; i < set->count && i < LISTED_MODULI; i++) {
    mpz_set(x, set->intervals[i].low);
    if (mpz_cmp_ui(x, 3) < 0)
      mpz_set_ui(x, 3);
    mpz_setbit(x, 0);
    while (prime && mpz_cmp(x, set->intervals[i].high) <= 0 && !mpz_probab_prime_p(x, 1))
      mpz_add_ui(x, x, 2);
    if (mpz_cmp(x, set->intervals[i].high) <= 0)
      return;
  }
}

static void sample(samples *s, const qr_set *set, bool modulus, bool prime) {
  s->count = 0;
  for (long small = -NEAR_ZERO / 2; small <= NEAR_ZERO / 2; small++) {
    mpz_ptr x = add_sample(s, small);
    if (set)
      qr_set_clamp(x, set);
  }
  if (!set)
    return;
  mpz_set(add_sample(s, 0), qr_set_least(set));
  mpz_set(add_sample(s, 0), qr_set_greatest(set));
  if (modulus) {
    find_odd(add_sample(s, 0), set, prime);
    return;
  }
  for (size_t i = 1; i < set->count; i++) { // the members on either side of zero
    if (mpz_sgn(set->intervals[i - 1].high) <= 0 && mpz_sgn(set->intervals[i].low) >= 0 &&
        s->count + 2 <= MOST_SAMPLES) {
      mpz_set(add_sample(s, 0), set->intervals[i - 1].high);
      mpz_set(add_sample(s, 0), set->intervals[i].low);
    }
  }
}

static void clear_samples(samples *s) {
  for (size_t i = 0; i < s->count; i++)
    mpz_clear(s->values[i]);
}

typedef struct {
  bool admitted, nonunit; // some operands are; some of them have a zero divisor
  qr_interval quotients;  // holds those of the valid cases
} extent;

static void extend(extent *e, const qr_case *c, qr_answer *right) {
  if (qr_case_flaw(c)) {
    e->nonunit = true;
    return;
  }
  if (qr_type_of(c->op)->is_number) {
    qr_answer_reset(right, c);
    qr_ops[c->op]->reference(qr_ops[c->op], right, c);
    mpz_srcptr q = right->result[0].integer;
    if (!e->admitted || mpz_cmp(q, e->quotients.low) < 0)
      mpz_set(e->quotients.low, q);
    if (!e->admitted || mpz_cmp(q, e->quotients.high) > 0)
      mpz_set(e->quotients.high, q);
  }
  e->admitted = true;
}

// Tries each choice of samples for the fields from this one on. What is no number takes its
// example.
static void try_samples(extent *e, const qr_contract *contract, qr_case *c, const qr_field *field,
                        qr_answer *right) {
  if (field > qr_last_field(c->op)) {
    if (qr_contract_admits(contract, c))
      extend(e, c, right);
  } else if (!field->type->is_number) {
    qr_set_field_example(c, field);
    try_samples(e, contract, c, field + 1, right);
  } else {
    samples s;
    sample(&s, qr_field_set(contract, field), field->role == QR_MODULUS, contract->prime);
    for (size_t i = 0; i < s.count; i++) {
      qr_set_field_words(c, field, qr_view_integer(s.values[i]));
      if (!field->type->is_parameter || mpz_cmp_ui(s.values[i], 2) >= 0)
        try_samples(e, contract, c, field + 1, right);
    }
    clear_samples(&s);
  }
}

static void measure(extent *e, qr_contract contract, qr_case *c) {
  contract.sets[QR_QUOTIENT] = NULL;
  // Samples of an operand and its modulus may share factors where other members do not.
  if (qr_has_role(c->op, QR_MODULUS) && qr_type_of(c->op)->is_number)
    contract.zero = QR_ERROR;
  qr_answer right;
  qr_answer_init(&right);
  try_samples(e, &contract, c, qr_ops[c->op]->fields.items, &right);
  qr_answer_clear(&right);
}

// Whether the cases are few, and each was tried and refused.
static bool refuses_each(const qr_contract *contract, qr_case *c) {
  enum { FEW = 1 << 12 };
  qr_domain domain = qr_domain_of(contract, QR_OP_BIT(c->op));
  bool refused = domain.count > 0 && domain.count <= FEW;
  for (uint64_t i = 0; refused && i < domain.count; i++) {
    qr_domain_case(&domain, c, i, &(qr_role){0});
    refused = !qr_contract_admits(contract, c);
  }
  c->settings.contract = NULL;
  return refused;
}

static const char *why_empty(const qr_contract *contract, qr_case *c) {
  extent e = {0};
  mpz_inits(e.quotients.low, e.quotients.high, NULL);
  measure(&e, *contract, c);
  // Only between bounded operands, and for a division, do the samples span every quotient.
  const qr_set *fitting = contract->overflow > QR_SKIP ? NULL : qr_quotient_set(contract, c->op);
  bool spans = qr_has_role(c->op, QR_DIVISOR) && contract->sets[QR_DIVIDEND] &&
               contract->sets[QR_DIVISOR] && contract->max_bits == SIZE_MAX &&
               !contract->unsigned_only;
  bool fits = !fitting || !spans || qr_set_reaches(fitting, e.quotients.low, e.quotients.high);
  mpz_clears(e.quotients.low, e.quotients.high, NULL);
  if (e.nonunit || (e.admitted && fits))
    return refuses_each(contract, c) ? "each case that it allows has a quotient that does not fit, "
                                       "or no unit to divide by"
                                     : NULL;
  if (e.admitted)
    return "no quotient of those dividends and divisors is in the quotient's set";
  if (contract->word_parameters) {
    qr_contract wider = *contract;
    wider.word_parameters = false;
    if (!why_empty(&wider, c))
      return "the subject takes polynomials modulo N < 2^64 only";
  }
  if (qr_has_ring(c->op))
    return "no modulus that it allows is valid: N must be at least 2 and below 2^8192, odd for a "
           "square root, and prime under --prime";
  if (qr_has_role(c->op, QR_MODULUS))
    return "no operands that it allows are valid: N must be at least 2, and prime under --prime";
  const qr_set *divisors = contract->sets[QR_DIVISOR];
  return divisors && mpz_sgn(qr_set_least(divisors)) == 0 && mpz_sgn(qr_set_greatest(divisors)) == 0
             ? "the only divisor is zero; --zero says what that must give"
             : "no operands that it allows are valid, and within --max-bits and --unsigned";
}

const char *qr_contract_misfit(const qr_contract *contract) {
  for (const qr_clause *clause = qr_clauses; clause->name; clause++) {
    const qr_set *set = clause->if_empty ? contract->sets[clause->role] : NULL;
    if (set && set->count == 0)
      return clause->if_empty;
  }
  const qr_set *type = contract->sets[QR_QUOTIENT];
  if (contract->overflow > QR_SKIP && !type)
    return "--overflow needs --type or --quotient, to say which quotients fit";
  if (contract->overflow == QR_WRAP && type->count > 1)
    return "--overflow wrap needs the quotients to be a type or one range, such as i32";
  return NULL;
}

const char *qr_contract_prune(qr_contract *contract) {
  const char *cause = qr_contract_misfit(contract);
  if (cause)
    return cause;
  qr_case c;
  qr_case_init(&c);
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    qr_case_set_op(&c, op);
    const char *why = contract->ops & QR_OP_BIT(c.op) ? why_empty(contract, &c) : NULL;
    contract->ops &= why ? ~QR_OP_BIT(c.op) : QR_ALL_OPS;
    cause = cause ? cause : why;
  }
  qr_case_clear(&c);
  return contract->ops ? NULL : cause ? cause : "it allows no operation";
}
