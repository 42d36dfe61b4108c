#include "fuzz/input/mutator.h"

#include <stdlib.h>
#include <string.h>

#include "fuzz/generate/generate.h"
#include "fuzz/input/choices.h"
#include "fuzz/input/input.h"
#include "fuzz/input/reshape.h"
#include "oracle/compute.h"
#include "support/alloc.h"

enum { ALGORITHMS = QR_ALGO_HALVING + 1, ATTEMPTS = 16 };
static const double most_spelt_bits = 2048;

struct qr_mutator {
  const qr_scope *scope;
  qr_budget *budget;
  qr_byte_mutator *mutate_bytes;
  qr_op_set served[ALGORITHMS];
  qr_generator *generator;
  qr_expander *expander;
  qr_random random;
  size_t max_size;
  qr_case c;
  qr_recipe recipe;
  qr_buffer literals; // what the recipe borrows from
  qr_buffer out;
};

qr_mutator *qr_mutator_new(const qr_scope *scope, qr_budget *budget,
                           qr_byte_mutator *mutate_bytes) {
  qr_mutator *m = qr_new(1, sizeof *m);
  m->scope = scope;
  m->budget = budget;
  m->mutate_bytes = mutate_bytes;
  for (size_t i = 0; i < ALGORITHMS; i++)
    m->served[i] = qr_algorithm_contract((qr_algorithm)i).ops;
  m->generator = qr_generator_new();
  m->expander = qr_expander_new();
  qr_case_init(&m->c);
  return m;
}

void qr_mutator_free(qr_mutator *m) {
  qr_generator_free(m->generator);
  qr_expander_free(m->expander);
  qr_case_clear(&m->c);
  qr_buffer_free(&m->literals);
  qr_buffer_free(&m->out);
  free(m);
}

static qr_algorithm choose_algorithm(qr_mutator *m) {
  for (;;) {
    qr_algorithm algorithm = (qr_algorithm)qr_random_below(&m->random, ALGORITHMS);
    if (m->served[algorithm] & QR_OP_BIT(m->recipe.op))
      return algorithm;
  }
}

static void choose_drill(qr_mutator *m) {
  qr_recipe *recipe = &m->recipe;
  size_t digits = qr_part_digits(&recipe->parts[0]) + qr_part_digits(&recipe->parts[1]);
  recipe->drill = (qr_drill)qr_random_below(&m->random, QR_DRILL_PRODUCTS);
  recipe->drill_argument = qr_random_below(&m->random, m->scope->products ? digits + 2 : 8);
  recipe->product_shape = (unsigned)qr_random_below(&m->random, QR_PRODUCT_SHAPES);
}

// Brings the settings and the drill into the scope.
static void conform_settings(qr_mutator *m) {
  qr_recipe *recipe = &m->recipe;
  qr_settings *settings = &recipe->settings;
  if (m->scope->products || !(m->served[settings->algorithm] & QR_OP_BIT(recipe->op)))
    settings->algorithm = QR_ALGO_AUTO;
  // With fewer guard digits the bounds need not hold. Only an override may ask for that.
  if (settings->guard < QR_DEFAULT_GUARD)
    settings->guard = QR_DEFAULT_GUARD;
  if (!qr_base_matters(recipe->op, settings->algorithm) && !m->scope->overrides.has_algorithm)
    settings->base = QR_BASE_2_64;
  if (!m->scope->in_core)
    *settings = QR_DEFAULT_SETTINGS;
  if (m->scope->products)
    recipe->drill = QR_DRILL_PRODUCTS;
  else if (!m->scope->in_core || recipe->drill == QR_DRILL_PRODUCTS)
    recipe->drill = QR_DRILL_NONE;
}

static qr_cost overridden_cost(qr_mutator *m) {
  qr_settings own = m->recipe.settings;
  qr_override(&m->scope->overrides, &m->recipe.settings);
  qr_cost cost = qr_recipe_cost(&m->recipe, m->scope->in_core);
  m->recipe.settings = own;
  return cost;
}

// The most bits that the limits and the algorithm allow.
static size_t most_bits(const qr_mutator *m) {
  if (qr_ops[m->recipe.op]->polynomial)
    return 64 * qr_contract_length(&m->scope->contract);
  qr_settings settings = m->recipe.settings;
  qr_override(&m->scope->overrides, &settings);
  size_t most = m->scope->in_core ? qr_algorithm_max_bits(settings.algorithm) : SIZE_MAX;
  return most < m->scope->contract.max_bits ? most : m->scope->contract.max_bits;
}

static bool affordable(qr_mutator *m) {
  for (size_t i = 0; i < qr_recipe_parts(&m->recipe); i++) {
    if (qr_part_digits(&m->recipe.parts[i]) > QR_FREE_DIGITS)
      return false;
  }
  qr_cost cost = overridden_cost(m);
  // The top digit may be nearly empty.
  return cost.bits - 64 < (double)most_bits(m) && qr_budget_admits(m->budget, cost);
}

// A recipe of new pieces, with new settings. Returns its size in bits.
static size_t sketch(qr_mutator *m, size_t at_most) {
  qr_recipe *recipe = &m->recipe;
  recipe->op = qr_choose_op(&m->random, m->scope->contract.ops);
  recipe->settings.algorithm = choose_algorithm(m);
  recipe->settings.base = qr_choose_base(&m->random);
  recipe->settings.guard = QR_DEFAULT_GUARD;
  recipe->drill = QR_DRILL_NONE;
  conform_settings(m);
  size_t most = most_bits(m) < at_most ? most_bits(m) : at_most;
  size_t bits = qr_choose_bits(&m->random, qr_ops[recipe->op]->polynomial, most);
  qr_sketch_operands(recipe, &m->random, bits);
  return bits;
}

// A sketch of the same size tells the cost, before the generators do their work.
static bool generate(qr_mutator *m) {
  size_t bits = sketch(m, 5 * m->max_size);
  if (!affordable(m))
    return false;
  qr_cost work = overridden_cost(m);
  work.seconds /= 8;
  qr_budget_charge(m->budget, work);
  qr_contract contract = m->scope->contract;
  if (!qr_ops[m->recipe.op]->polynomial)
    contract.max_bits = most_bits(m);
  m->c.settings = m->recipe.settings;
  qr_generate(m->generator, &m->c, &m->random, m->recipe.op, bits, &contract);
  qr_recipe_of(&m->recipe, &m->literals, &m->c);
  return true;
}

static bool mutate_literal(qr_mutator *m) {
  const qr_part *part = &m->recipe.parts[qr_random_below(&m->random, qr_recipe_parts(&m->recipe))];
  const qr_piece *piece = &part->pieces[qr_random_below(&m->random, part->piece_count)];
  if (part->piece_count == 0 || piece->kind != QR_PIECE_LITERAL || piece->count == 0)
    return false;
  uint8_t *bytes = (uint8_t *)piece->bytes; // in m->literals
  m->mutate_bytes(bytes, piece->count * piece->value, piece->count * piece->value);
  return true;
}

// Spells small operands out, so that one byte can change while the rest stay. A subject's test of
// some digit is passed in this way only: a change to a seed or a factor changes every digit.
static bool mutate_digits(qr_mutator *m) {
  if (m->scope->products || overridden_cost(m).bits > most_spelt_bits ||
      qr_expand(m->expander, &m->c, &m->recipe))
    return false;
  size_t which = qr_random_below(&m->random, qr_ops[m->c.op]->operands);
  if (!qr_ops[m->c.op]->polynomial) {
    mpz_ptr operand = m->c.operand[which].integer;
    mp_size_t length = (mp_size_t)mpz_size(operand), sign = mpz_sgn(operand);
    size_t size = (size_t)length * sizeof(mp_limb_t);
    if (length == 0)
      return false;
    uint8_t *bytes = (uint8_t *)mpz_limbs_modify(operand, length);
    uint64_t byte = qr_random_word(&m->random);
    if (qr_one_in(&m->random, 2))
      m->mutate_bytes(bytes, size, size);
    else
      bytes[qr_random_below(&m->random, size)] = (uint8_t)byte;
    mpz_limbs_finish(operand, sign * length);
  }
  qr_recipe_of(&m->recipe, &m->literals, &m->c);
  return !qr_ops[m->c.op]->polynomial || mutate_literal(m);
}

static void mutate_settings(qr_mutator *m) {
  qr_recipe *recipe = &m->recipe;
  qr_op_set roundings = m->scope->contract.ops & QR_INTEGER_DIVISIONS;
  uint64_t choice = qr_random_below(&m->random, 12);
  if (choice < 3 && roundings & QR_OP_BIT(recipe->op))
    recipe->op = qr_choose_op(&m->random, roundings);
  else if (choice < 6)
    recipe->settings.algorithm = choose_algorithm(m);
  else if (choice < 10)
    recipe->settings.base = qr_choose_base(&m->random);
  else if (choice == 10)
    recipe->settings.guard = (unsigned)qr_random_below(&m->random, 2 * QR_DEFAULT_GUARD);
  else
    choose_drill(m);
}

// Reads the parent's recipe from a copy, whose bytes are first mutated if `blindly`.
static bool read_parent(qr_mutator *m, const uint8_t *bytes, size_t size, bool blindly) {
  size_t room = size + 64 < m->max_size ? size + 64 : m->max_size;
  qr_buffer_truncate(&m->literals, 0);
  uint8_t *copy = memcpy(qr_buffer_reserve(&m->literals, size + 64), bytes, size);
  if (blindly && size > 0 && size <= room)
    size = m->mutate_bytes(copy, size, room);
  return !qr_recipe_read(&m->recipe, copy, size) &&
         m->scope->contract.ops & QR_OP_BIT(m->recipe.op);
}

static bool propose(qr_mutator *m, const uint8_t *bytes, size_t size) {
  uint64_t choice = qr_random_below(&m->random, 20);
  // Without the core, coverage says little, and the generators know best.
  if (choice < 4 || (!m->scope->in_core && qr_one_in(&m->random, 2)))
    return generate(m);
  if (choice == 4 || !read_parent(m, bytes, size, choice < 7))
    return sketch(m, SIZE_MAX) > 0;
  if (choice < 7)
    return true;
  // Drills double the work and seldom find more on a second input, so few children inherit them.
  if (!qr_one_in(&m->random, 4))
    m->recipe.drill = QR_DRILL_NONE;
  if (choice < (m->scope->in_core ? 10 : 13) && (mutate_digits(m) || mutate_literal(m)))
    return true;
  if (choice < 15)
    qr_tweak_operands(&m->recipe, &m->random);
  else if (choice < 17)
    qr_resize_operands(&m->recipe, &m->random, most_bits(m));
  else
    mutate_settings(m);
  return true;
}

size_t qr_mutate(qr_mutator *m, uint8_t *bytes, size_t size, size_t max_size, uint64_t seed) {
  m->random.state = seed;
  m->max_size = max_size;
  for (size_t attempt = 0; attempt <= ATTEMPTS; attempt++) {
    // The last resort is a small sketch, whatever it costs.
    if (attempt == ATTEMPTS)
      sketch(m, 64);
    else if (!propose(m, bytes, size))
      continue;
    if (m->scope->products && qr_one_in(&m->random, 3))
      choose_drill(m);
    conform_settings(m);
    qr_mend_operands(&m->recipe, &m->random, m->scope->contract.unsigned_only);
    if (attempt < ATTEMPTS && !affordable(m))
      continue;
    qr_recipe_write(&m->out, &m->recipe);
    if (m->out.length <= max_size) {
      memcpy(bytes, m->out.bytes, m->out.length);
      return m->out.length;
    }
  }
  return size;
}
