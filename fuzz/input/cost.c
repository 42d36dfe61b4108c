#include "fuzz/input/cost.h"

#include <math.h>

static double radix_bits(uint64_t radix) { return radix ? log2((double)radix) : 64; }

double qr_digit_bits(const qr_recipe *recipe, const qr_part *part) {
  return qr_ops[recipe->op]->polynomial ? 64 : radix_bits(part->radix);
}

static double part_bits(const qr_recipe *recipe, size_t index) {
  const qr_part *part = &recipe->parts[index];
  return (double)qr_part_digits(part) * qr_digit_bits(recipe, part);
}

double qr_operand_bits(const qr_recipe *recipe, size_t operand) {
  size_t operands = qr_ops[recipe->op]->operands;
  if (operand > 0 || !recipe->composed)
    return part_bits(recipe, operand);
  return fmax(part_bits(recipe, 0) + part_bits(recipe, operands - 1), part_bits(recipe, operands));
}

bool qr_base_matters(qr_op op, qr_algorithm algorithm) {
  return !qr_ops[op]->polynomial && algorithm <= QR_ALGO_NEWTON;
}

// Costs below are in nanoseconds, fitted to the fuzzers' own inputs to within a factor of about 3.
static double product(double n) { return 6 * n * fmin(n + 20, 60 * log2(n + 2)); }

static double libraries(const qr_recipe *recipe, double words) {
  double each = qr_ops[recipe->op]->polynomial ? 8 : 3;
  return 15e3 + each * words * fmin(words + 60, 8 * sqrt(words));
}

// For a dividend of n digits and a divisor of m, where each digit has `digit` bits.
static double core(const qr_recipe *recipe, double n, double m, double digit) {
  double quotient = fmax(n - m, 1), levels = log2(n + 2), bits = (n - 0.5) * digit;
  double slowness = digit < 64 ? 2.5 : 1;
  switch (recipe->settings.algorithm) {
  case QR_ALGO_AUTO:
    return slowness * product(n);
  case QR_ALGO_CLASSICAL:
    return slowness * quotient * (500 + 6 * m);
  case QR_ALGO_BISECT:
    return quotient * digit * (1e3 + product(n) / 2);
  case QR_ALGO_CRT:
    return 50e3 + 5 * bits * bits * bits;
  default:
    return qr_ops[recipe->op]->polynomial ? 2e3 * levels + product(n)
                                          : 15e3 * levels + 2 * slowness * product(n);
  }
}

qr_cost qr_recipe_cost(const qr_recipe *recipe, bool in_core) {
  const qr_op_info *info = qr_ops[recipe->op];
  double last = qr_operand_bits(recipe, info->operands - 1);
  double bits = fmax(fmax(qr_operand_bits(recipe, 0), last), 64 * (double)recipe->terms);
  double words = bits / 64, digit = qr_base_matters(recipe->op, recipe->settings.algorithm)
                                        ? radix_bits(recipe->settings.base)
                                        : 64;
  double n = bits / digit + 1, m = last / digit + 1;
  if (recipe->op == QR_OP_RECIP)
    n = 2 * m;
  else if (info->series || recipe->op == QR_OP_SQRTREM)
    m = n / 2;

  double cost = 0;
  for (size_t i = 0; i < qr_recipe_parts(recipe); i++)
    cost += 10 * (double)qr_part_digits(&recipe->parts[i]);
  if (recipe->drill == QR_DRILL_PRODUCTS) {
    cost += 120e3 + 18 * n * m + 1000 * n * log2(n + 1);
  } else if (in_core) {
    double conversion = digit < 64 ? 12 * n * words : 0;
    double runs = (recipe->drill == QR_DRILL_NONE ? 1 : 3) * (recipe->op == QR_OP_SQRTREM ? 2 : 1);
    cost += libraries(recipe, words) + runs * (conversion + core(recipe, n, m, digit));
  } else {
    cost += 40e3 + words * (words + 1000); // a subject may well be quadratic
  }
  return (qr_cost){cost * 1e-9, bits};
}

// The last tier holds the giants, whatever they cost: slow algorithms on middling operands would
// otherwise take their share.
enum { GIANT_TIER = QR_COST_TIERS - 1 };
static const double giant_bits = 64 * 20000;
static const double tier_floor[QR_COST_TIERS] = {0, 200e-6, 2e-3, 30e-3, 0.1};
static const double tier_share[QR_COST_TIERS] = {1, 0.2, 0.15, 0.12, 0.18};

static size_t tier_of(qr_cost cost) {
  if (cost.bits >= giant_bits)
    return GIANT_TIER;
  size_t tier = GIANT_TIER - 1;
  while (cost.seconds < tier_floor[tier])
    tier--;
  return tier;
}

bool qr_cost_bearable(qr_cost cost) {
  return cost.seconds <= (cost.bits >= giant_bits ? 1.5 : 0.5);
}

bool qr_cost_is_cheap(qr_cost cost) { return tier_of(cost) == 0; }

bool qr_budget_admits(const qr_budget *budget, qr_cost cost) {
  size_t tier = tier_of(cost);
  return tier == 0 || (qr_cost_bearable(cost) &&
                       budget->spent[tier] + tier_floor[tier] <= tier_share[tier] * budget->total);
}

void qr_budget_charge(qr_budget *budget, qr_cost cost) {
  budget->spent[tier_of(cost)] += cost.seconds;
  budget->total += cost.seconds;
}
