#include "fuzz/generate/generate.h"

#include <stdlib.h>
#include <string.h>

#include "fuzz/generate/patterns.h"
#include "fuzz/generate/sets.h"
#include "fuzz/ops/family.h"

// Few contracts need a second try. Those that fail so many admit no case of the operation, or
// hardly any.
enum { TRIES = 64 };

// One case in so many has a divisor that is no unit, if the contract has a rule for those.
enum { NONUNIT_PERIOD = 16 };

qr_generator *qr_generator_new(void) { return qr_new(1, sizeof(qr_generator)); }

void qr_generator_free(qr_generator *generator) {
  if (!generator)
    return;
  for (size_t k = 0; k < QR_COUNT(generator->factors); k++) {
    free(generator->factors[k][0]);
    free(generator->factors[k][1]);
  }
  free(generator->digits);
  free(generator);
}

static bool fit(qr_draw *d, qr_case *c) {
  if (qr_contract_admits(d->request->contract, c))
    return true;
  qr_family_of(c->op)->fit(d, c);
  return qr_contract_admits(d->request->contract, c);
}

bool qr_fit_case(qr_generator *generator, qr_case *c, qr_random *random,
                 const qr_request *request) {
  return fit(&(qr_draw){generator, random, request, 2, 64, false}, c);
}

const char *qr_generate_request(qr_generator *generator, qr_case *c, qr_random *random,
                                const qr_request *request) {
  const qr_family *family = qr_family_of(request->op);
  const qr_contract *contract = request->contract;
  qr_case_set_op(c, request->op);
  for (int tries = 0; tries < TRIES; tries++) {
    qr_draw d = {generator, random, request, 2, 64, false};
    const char *name = family->generate(&d, c);
    bool admitted = fit(&d, c);
    if (qr_contract_takes_nonunits(contract, c->op) &&
        (!admitted || qr_one_in(random, NONUNIT_PERIOD))) {
      family->operands->remove_unit(&d, c);
      admitted = qr_contract_admits(contract, c);
      name = "a divisor that is zero, or no unit";
    }
    if (admitted)
      return name;
  }
  return NULL;
}

// The lowest or the highest but one, more often than not: a cache is keyed by some words only.
static void change_a_word(qr_draw *d, qr_case *c, const qr_field *field) {
  qr_generator *g = d->generator;
  qr_int words = qr_field_words(c, field);
  if (words.length == 0)
    return;
  g->digits = qr_grow(g->digits, &g->digit_capacity, words.length, sizeof *g->digits);
  words.limbs = memcpy(g->digits, words.limbs, words.length * sizeof *g->digits);
  size_t places[] = {0, words.length - 1, qr_excess(words.length, 2),
                     qr_random_below(d->random, words.length)};
  uint64_t *word = &g->digits[places[qr_least(qr_random_below(d->random, 6), 3)]], was = *word;
  *word ^= UINT64_C(1) << qr_random_below(d->random,
                                          qr_one_in(d->random, 2) ? 1 : qr_word_bits(was | 1));
  qr_set_field_words(c, field, words);
  if (field->type->malformed(c, &c->field[field->role])) {
    *word = was;
    qr_set_field_words(c, field, words);
  }
}

const char *qr_generate_sequel(qr_generator *generator, qr_case *c, qr_random *random,
                               const qr_request *request) {
  const qr_family *family = qr_family_of(c->op);
  qr_draw d = {generator, random, request, 2, 64, false};
  bool redraws = family->new_dividend && !qr_case_flaw(c) && !qr_one_in(random, 4);
  bool changes = !redraws || qr_one_in(random, 3);
  if (redraws)
    family->new_dividend(&d, c);
  if (changes)
    change_a_word(&d, c, qr_last_field(c->op));
  if (!fit(&d, c))
    return NULL;
  return changes ? "a change to one limb of the case before" : "the same divisor again";
}

// The dividend's, or else the first operand's.
static size_t most_bits(const qr_contract *contract, qr_op op) {
  size_t unit = qr_family_of(op)->operands->unit_bits;
  size_t size = qr_least(qr_type_of(op)->size_within(contract->max_bits), SIZE_MAX / unit);
  size_t most =
      qr_least(size * unit, qr_most_bits_in(qr_field_set(contract, qr_operands_of(op).items)));
  const qr_set *divisors = contract->sets[QR_DIVISOR], *quotients = qr_quotient_set(contract, op);
  if (qr_has_role(op, QR_DIVISOR) && divisors && quotients && contract->overflow <= QR_SKIP)
    most = qr_least(most, qr_set_bits(divisors) + qr_set_bits(quotients));
  return qr_most(1, most);
}

qr_request qr_request_within(qr_op op, size_t bits, const qr_contract *contract) {
  size_t most = most_bits(contract, op), least = qr_family_of(op)->operands->unit_bits;
  qr_request request = {.op = op, .contract = contract};
  QR_EACH(operand, qr_operands_of(op)) {
    const qr_set *set = qr_field_set(contract, operand);
    least = qr_most(least, qr_least_bits_in(set));
    request.negative[operand->role] =
        !contract->unsigned_only && (!set || mpz_sgn(qr_set_least(set)) < 0);
  }
  request.bits = qr_clamp(bits, least, most);
  request.fills = request.bits == most;
  request.divisor_bits =
      qr_least(request.bits, qr_most_bits_in(qr_field_set(contract, qr_last_field(op))));
  const qr_set *moduli = contract->sets[QR_MODULUS];
  request.modulus_bits =
      (unsigned)qr_clamp(moduli ? qr_set_bits(moduli) : contract->max_bits, 2, 64);
  return request;
}

const char *qr_generate(qr_generator *generator, qr_case *c, qr_random *random, qr_op op,
                        size_t bits, const qr_contract *contract) {
  qr_request request = qr_request_within(op, bits, contract);
  return qr_generate_request(generator, c, random, &request);
}

size_t qr_draw_size(qr_random *random, qr_op op, size_t most) {
  const qr_operand_model *type = qr_family_of(op)->operands;
  most = qr_least(most, (size_t)1 << (QR_SCHEDULE_CLASSES - 1));
  if (qr_one_in(random, 3)) {
    size_t words = qr_one_in(random, 3)
                       ? (size_t)2 << qr_random_below(random, 15)
                       : type->thresholds[qr_random_below(random, type->threshold_count)];
    words = qr_between(random, words - 2, words + 1);
    if (words > 0 && 64 * words <= most)
      return 64 * words;
  }
  return qr_clamp(type->unit_bits * qr_any_scale(random, most / type->unit_bits), 1, most);
}
