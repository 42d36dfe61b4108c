#include "fuzz/input/cost.h"

#include <math.h>

static double radix_bits(uint64_t radix) { return radix ? log2((double)radix) : 64; }

static bool counts_bits(qr_op op) { return qr_family_of(op)->operands->unit_bits == 1; }

double qr_digit_bits(const qr_recipe *recipe, const qr_part *part) {
  return counts_bits(recipe->op) ? radix_bits(part->radix) : 64;
}

static size_t part_bits(const qr_recipe *recipe, size_t index) {
  const qr_part *part = &recipe->parts[index];
  size_t digits = qr_part_digits(part),
         bits = (size_t)((double)digits * qr_digit_bits(recipe, part));
  // A lone digit that is spelt out has no more bits than its bytes.
  bool is_spelt = digits == 1 && part->piece_count == 1 && part->pieces[0].kind == QR_PIECE_LITERAL;
  return is_spelt && counts_bits(recipe->op) ? qr_least(bits, 8 * part->pieces[0].value) : bits;
}

qr_size qr_recipe_size(const qr_recipe *recipe) {
  size_t operands = qr_operands_of(recipe->op).count;
  size_t first = part_bits(recipe, 0), last = part_bits(recipe, operands - 1);
  if (recipe->composed)
    first = qr_most(first + last, part_bits(recipe, operands));
  uint64_t radix = qr_part_radix(recipe, recipe->parts);
  return (qr_size){recipe->op, first, operands > 1 ? last : first, qr_recipe_terms(recipe),
                   radix ? qr_word_bits(radix) : 64};
}

bool qr_base_matters(qr_op op, qr_algorithm algorithm) {
  bool on_bits = algorithm == QR_ALGO_AHU || algorithm == QR_ALGO_BISECT ||
                 algorithm == QR_ALGO_BINARY_NEWTON || algorithm == QR_ALGO_CRT;
  return counts_bits(op) && !on_bits;
}

// Costs below are in nanoseconds, fitted to the fuzzers' own inputs to within a factor of about 3.
static double product(double n) { return 6 * n * fmin(n + 20, 60 * log2(n + 2)); }

// For a quotient of q digits and a divisor of m, where each digit has `digit` bits.
static double core(const qr_recipe *recipe, double q, double m, double digit) {
  double n = q + m, bits = (n - 1.5) * digit, slowness = digit < 64 ? 2.5 : 1;
  switch (recipe->settings.algorithm) {
  case QR_ALGO_AUTO:
    return slowness * product(n);
  case QR_ALGO_CLASSICAL:
    return slowness * q * (500 + 6 * m);
  case QR_ALGO_BISECT:
    return q * digit * (1e3 + product(n) / 2);
  case QR_ALGO_CRT:
    return 50e3 + 5 * bits * bits * bits;
  default:
    return counts_bits(recipe->op) ? 15e3 * log2(n + 2) + 2 * slowness * product(n)
                                   : 2e3 * log2(n + 2) + product(n);
  }
}

qr_cost qr_fuzzing_cost(const qr_recipe *recipe, qr_size size, bool in_core) {
  const double sanitized = 3; // times slower, with the libraries' several entry points
  qr_cost cost = qr_cost_of(size);
  qr_work work = qr_family_of(size.op)->work(size);
  const qr_settings *settings = &recipe->settings;
  double digit = qr_base_matters(size.op, settings->algorithm) ? radix_bits(settings->base) : 64;
  double q = (double)work.x / digit + 1, m = (double)work.y / digit + 1, n = q + m;
  if (recipe->drill == QR_DRILL_PRODUCTS) {
    cost.seconds = 1e-9 * (120e3 + 18 * n * m + 1000 * n * log2(n + 1));
  } else if (in_core) {
    double conversion = digit < 64 ? 12 * n * (double)cost.bits / 64 : 0;
    double runs = recipe->drill == QR_DRILL_NONE ? 1 : 3;
    size_t (*divisions)(qr_size) = qr_family_of(size.op)->core_divisions;
    double own =
        divisions ? (double)divisions(size) * core(recipe, 1, m, digit) : core(recipe, q, m, digit);
    cost.seconds = sanitized * cost.seconds + 1e-9 * runs * (conversion + own);
  } else { // a subject may well be quadratic
    cost.seconds = 30e-6 + sanitized * cost.seconds + 2 * cost.quadratic;
  }
  return cost;
}

// The last tier holds the longest operands, whatever they cost: slow algorithms on middling
// operands would otherwise take their share.
enum { LONGEST_TIER = QR_COST_TIERS - 1 };
static const size_t longest_bits = 64 * 20000;
static const double tier_floor[QR_COST_TIERS] = {0, 200e-6, 2e-3, 30e-3, 0.1};
static const double tier_share[QR_COST_TIERS] = {1, 0.2, 0.15, 0.12, 0.18};

// The dear tiers are meant for long operands. A slow algorithm on short ones uses them up sooner.
enum { SHORT_BITS = 1024, SHORT_FACTOR = 4 };

// So small a case is always admitted, or the slowest algorithm would hardly ever run.
enum { TINY_BITS = 16 };

static size_t tier_of(qr_cost cost) {
  if (cost.bits >= longest_bits)
    return LONGEST_TIER;
  size_t tier = LONGEST_TIER - 1;
  while (cost.seconds < tier_floor[tier])
    tier--;
  return tier;
}

bool qr_cost_bearable(qr_cost cost) {
  return cost.seconds <= (cost.bits >= longest_bits ? 1.5 : 0.5);
}

bool qr_cost_is_cheap(qr_cost cost) { return tier_of(cost) == 0; }

bool qr_budget_admits(const qr_budget *budget, qr_cost cost) {
  size_t tier = tier_of(cost);
  return tier == 0 || cost.bits <= TINY_BITS ||
         (qr_cost_bearable(cost) &&
          budget->spent[tier] + tier_floor[tier] <= tier_share[tier] * budget->total);
}

void qr_budget_charge(qr_budget *budget, qr_cost cost) {
  budget->spent[tier_of(cost)] += cost.seconds * (cost.bits < SHORT_BITS ? SHORT_FACTOR : 1);
  budget->total += cost.seconds;
}
