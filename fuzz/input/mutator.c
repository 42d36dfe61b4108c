#include "fuzz/input/mutator.h"

#include <stdlib.h>
#include <string.h>

#include "fuzz/generate/generate.h"
#include "fuzz/input/input.h"
#include "oracle/compute.h"
#include "support/alloc.h"

enum { ATTEMPTS = 16 };

// The first of the choices that `mutate_parent` serves.
enum { CHANGE_DIGITS = 9 };

// The bounds are proved from so many guard digits up, and are tightest there. Only an override may
// ask for fewer.
enum { LEAST_GUARD = 2 };

// Longer operands make long inputs when they are spelt out.
enum { SHORT_BITS = 2048 };

struct qr_mutator {
  const qr_scope *scope;
  qr_budget *budget;
  qr_byte_mutator *mutate_bytes;
  size_t algorithms; // how many the core has
  qr_generator *generator;
  qr_expander *expander;
  qr_random random;
  size_t max_size;
  qr_contract contract; // the scope's, within what the algorithm takes
  qr_case c;
  qr_recipe recipe;
  qr_buffer literals;              // what the recipe borrows from
  uint64_t words[SHORT_BITS / 64]; // or from here
  qr_buffer out;
};

qr_mutator *qr_mutator_new(const qr_scope *scope, qr_budget *budget,
                           qr_byte_mutator *mutate_bytes) {
  qr_mutator *m = qr_new(1, sizeof *m);
  m->scope = scope;
  m->budget = budget;
  m->mutate_bytes = mutate_bytes;
  while (qr_algorithm_name((qr_algorithm)m->algorithms))
    m->algorithms++;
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

static qr_op choose_op(qr_mutator *m, qr_op_set ops) {
  for (uint64_t skip = qr_random_below(&m->random, (uint64_t)__builtin_popcount(ops)); skip > 0;
       skip--)
    ops &= ops - 1;
  return (qr_op)__builtin_ctz(ops);
}

static bool serves(qr_algorithm algorithm, qr_op op) {
  return qr_algorithm_contract(algorithm).ops & QR_OP_BIT(op);
}

static void choose_algorithm(qr_mutator *m) {
  qr_settings *settings = &m->recipe.settings;
  do
    settings->algorithm = (qr_algorithm)qr_random_below(&m->random, m->algorithms);
  while (!serves(settings->algorithm, m->recipe.op));
  bool has_guard = settings->algorithm == QR_ALGO_NEWTON;
  settings->guard = has_guard ? LEAST_GUARD + (unsigned)qr_few(&m->random) : QR_DEFAULT_GUARD;
}

static uint64_t choose_base(qr_random *random) {
  static const uint64_t usual[] = {2,
                                   2,
                                   2,
                                   2,
                                   3,
                                   10,
                                   16,
                                   256,
                                   UINT64_C(1) << 32,
                                   UINT64_C(10000000000000000000),
                                   UINT64_C(1) << 63,
                                   UINT64_MAX - 58,
                                   UINT64_MAX};
  if (qr_one_in(random, 2))
    return QR_BASE_2_64;
  return qr_one_in(random, 6) ? 1 + qr_any_scale(random, UINT64_MAX) : QR_PICK(random, usual);
}

// The libraries are called in the same way whatever the core's settings, and the default is both
// the core's quickest path and the one that runs most. So most inputs take it.
static bool takes_default(qr_mutator *m) {
  return !m->scope->products && !qr_one_in(&m->random, 4);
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
  if (m->scope->products || !serves(settings->algorithm, recipe->op))
    settings->algorithm = QR_ALGO_AUTO;
  if (settings->guard < LEAST_GUARD)
    settings->guard = LEAST_GUARD;
  if (!qr_base_matters(recipe->op, settings->algorithm) && !m->scope->overrides.has_algorithm)
    settings->base = QR_BASE_2_64;
  if (!m->scope->in_core)
    *settings = QR_DEFAULT_SETTINGS;
  if (m->scope->products)
    recipe->drill = QR_DRILL_PRODUCTS;
  else if (!m->scope->in_core || recipe->drill == QR_DRILL_PRODUCTS)
    recipe->drill = QR_DRILL_NONE;
}

// The most that the scope and the algorithm allow.
static qr_request widest_request(qr_mutator *m) {
  qr_settings settings = m->recipe.settings;
  qr_override(&m->scope->overrides, &settings);
  m->contract = m->scope->contract;
  m->contract.word_parameters |= m->scope->products;
  size_t most = qr_type_of(m->recipe.op)->core_bits(settings.algorithm);
  if (m->scope->in_core)
    m->contract.max_bits = qr_least(m->contract.max_bits, most);
  return qr_request_within(m->recipe.op, SIZE_MAX, &m->contract);
}

static qr_cost overridden_cost(qr_mutator *m, qr_size size) {
  qr_settings own = m->recipe.settings;
  qr_override(&m->scope->overrides, &m->recipe.settings);
  qr_cost cost = qr_fuzzing_cost(&m->recipe, size, m->scope->in_core);
  m->recipe.settings = own;
  return cost;
}

static bool affordable(qr_mutator *m) {
  for (size_t i = 0; i < qr_recipe_parts(&m->recipe); i++) {
    if (qr_part_digits(&m->recipe.parts[i]) > QR_FREE_DIGITS)
      return false;
  }
  return qr_budget_admits(m->budget, overridden_cost(m, qr_recipe_size(&m->recipe)));
}

// A new case of at most so many bits, with new settings. Only the last resort is not `budgeted`.
static bool generate(qr_mutator *m, size_t at_most, bool budgeted) {
  qr_recipe *recipe = &m->recipe;
  recipe->op = choose_op(m, m->scope->contract.ops);
  recipe->settings = QR_DEFAULT_SETTINGS;
  if (!takes_default(m)) {
    choose_algorithm(m);
    recipe->settings.base = choose_base(&m->random);
  }
  recipe->drill = QR_DRILL_NONE;
  conform_settings(m);
  size_t bits = qr_draw_size(&m->random, recipe->op, qr_least(widest_request(m).bits, at_most));
  qr_cost cost = overridden_cost(m, qr_typical_size(recipe->op, bits));
  // Now and then a slow algorithm takes shorter operands, so that it is not left out.
  bool shortens = recipe->settings.algorithm != QR_ALGO_AUTO && qr_one_in(&m->random, 4);
  while (shortens && bits > 16 && !qr_budget_admits(m->budget, cost))
    cost = overridden_cost(m, qr_typical_size(recipe->op, bits /= 4));
  if (budgeted && !qr_budget_admits(m->budget, cost))
    return false;
  cost.seconds /= 8; // for the generator's own work
  qr_budget_charge(m->budget, cost);
  if (!qr_generate(m->generator, &m->c, &m->random, recipe->op, bits, &m->contract))
    return false;
  qr_recipe_set_operands(recipe, &m->literals, &m->c);
  return true;
}

// Moves the recipe's case into the contract. Returns whether that succeeded.
static bool fit(qr_mutator *m) {
  qr_request request = widest_request(m);
  qr_expand(m->expander, &m->c, &m->recipe);
  if (qr_contract_admits(&m->contract, &m->c))
    return true;
  if (!qr_fit_case(m->generator, &m->c, &m->random, &request))
    return false;
  qr_recipe_set_operands(&m->recipe, &m->literals, &m->c);
  return affordable(m);
}

// Keeps the divisor of an input that was worth keeping, or all but one of its limbs.
static bool generate_sequel(qr_mutator *m) {
  qr_size size = qr_recipe_size(&m->recipe);
  if (size.first > SHORT_BITS || size.last > SHORT_BITS || size.terms > SHORT_BITS / 64)
    return false;
  widest_request(m);
  qr_expand(m->expander, &m->c, &m->recipe);
  qr_request request = qr_request_within(m->c.op, qr_case_bits(&m->c), &m->contract);
  if (!qr_generate_sequel(m->generator, &m->c, &m->random, &request))
    return false;
  qr_recipe_set_operands(&m->recipe, &m->literals, &m->c);
  return true;
}

// Spells a short operand out, so that one byte can change while the rest stay. A subject's test of
// some digit is passed in this way only: a change to a seed or a factor changes every digit.
static bool mutate_digits(qr_mutator *m) {
  qr_size size = qr_recipe_size(&m->recipe);
  if (m->scope->products || size.first > SHORT_BITS || size.last > SHORT_BITS ||
      qr_expand(m->expander, &m->c, &m->recipe))
    return false;
  qr_recipe_set_operands(&m->recipe, &m->literals, &m->c);
  qr_fields operands = qr_operands_of(m->c.op);
  size_t which = qr_random_below(&m->random, operands.count);
  qr_int words = qr_field_words(&m->c, &operands.items[which]);
  if (words.length == 0 || words.length > QR_COUNT(m->words))
    return false;
  size_t length = words.length * sizeof *m->words;
  uint8_t *bytes = memcpy(m->words, words.limbs, length),
          byte = (uint8_t)qr_random_word(&m->random);
  size_t at = qr_random_below(&m->random, length);
  if (qr_one_in(&m->random, 2)) // a value profile rewards each bit that comes right
    bytes[at] ^= (uint8_t)(1 << byte % 8);
  else if (qr_one_in(&m->random, 2))
    m->mutate_bytes(bytes, length, length);
  else
    bytes[at] = byte;
  m->recipe.parts[which].piece_count = 1;
  m->recipe.parts[which].pieces[0] = (qr_piece){QR_PIECE_LITERAL, words.length, 8, bytes};
  return true;
}

// The operations of one family that take the same operands.
static qr_op_set ops_alike(qr_op op) {
  qr_op_set alike = 0;
  for (qr_op each = 0; each < QR_OP_COUNT; each++) {
    if (qr_family_of(each) == qr_family_of(op) &&
        qr_ops[each]->fields.count == qr_ops[op]->fields.count &&
        qr_op_composes(each) == qr_op_composes(op))
      alike |= QR_OP_BIT(each);
  }
  return alike;
}

static void mutate_settings(qr_mutator *m) {
  qr_recipe *recipe = &m->recipe;
  qr_op_set alike = m->scope->contract.ops & ops_alike(recipe->op);
  uint64_t choice = qr_random_below(&m->random, 12);
  if (choice < 3 && alike != QR_OP_BIT(recipe->op))
    recipe->op = choose_op(m, alike);
  else if (choice < 6)
    choose_algorithm(m);
  else if (choice < 10)
    recipe->settings.base = choose_base(&m->random);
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

static void mutate_parent(qr_mutator *m, uint64_t choice) {
  // Drills double the work and seldom find more on a second input, so few children inherit them.
  if (!qr_one_in(&m->random, 4))
    m->recipe.drill = QR_DRILL_NONE;
  if (choice < 17 && takes_default(m))
    m->recipe.settings = QR_DEFAULT_SETTINGS;
  if (choice < 13 && mutate_digits(m))
    return;
  if (choice < 15 && generate_sequel(m))
    return;
  if (choice < 17)
    qr_resize_operands(&m->recipe, &m->random, widest_request(m).bits);
  else
    mutate_settings(m);
}

// Brings the settings back into the scope. Returns whether the budget admits the recipe.
static bool settle(qr_mutator *m) {
  if (m->scope->products && qr_one_in(&m->random, 3))
    choose_drill(m);
  conform_settings(m);
  return affordable(m);
}

static bool propose(qr_mutator *m, const uint8_t *bytes, size_t size) {
  uint64_t choice = qr_random_below(&m->random, 20);
  // Without the core, coverage says little, and the generators know best.
  if (choice < 4 || (!m->scope->in_core && qr_one_in(&m->random, 2)))
    return generate(m, 5 * m->max_size, true) && settle(m);
  if (!m->scope->in_core && qr_one_in(&m->random, 2))
    choice = CHANGE_DIGITS; // all that a plug-in's own coverage can guide
  if (choice == 4 || !read_parent(m, bytes, size, choice < CHANGE_DIGITS)) {
    if (!generate(m, SHORT_BITS, true))
      return false;
    qr_resize_operands(&m->recipe, &m->random, widest_request(m).bits);
  } else if (choice >= CHANGE_DIGITS) {
    mutate_parent(m, choice);
  }
  return settle(m) && fit(m);
}

size_t qr_mutate(qr_mutator *m, uint8_t *bytes, size_t size, size_t max_size, uint64_t seed) {
  m->random.state = seed;
  m->max_size = max_size;
  for (size_t attempt = 0; attempt <= ATTEMPTS; attempt++) {
    if (!(attempt < ATTEMPTS ? propose(m, bytes, size) : generate(m, 64, false)))
      continue;
    qr_recipe_write(&m->out, &m->recipe);
    bool unchanged = m->out.length == size && memcmp(m->out.bytes, bytes, size) == 0;
    if (m->out.length <= max_size && !unchanged) {
      memcpy(bytes, m->out.bytes, m->out.length);
      return m->out.length;
    }
  }
  return size;
}
