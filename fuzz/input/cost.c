#include "fuzz/input/cost.h"

#include <math.h>

static double radix_bits(uint64_t radix) { return radix ? log2((double)radix) : 64; }

double qr_digit_bits(const qr_recipe *recipe, const qr_part *part) {
  return qr_ops[recipe->op].polynomial ? 64 : radix_bits(part->radix);
}

static double part_bits(const qr_recipe *recipe, size_t index) {
  const qr_part *part = &recipe->parts[index];
  return (double)qr_part_digits(part) * qr_digit_bits(recipe, part);
}

double qr_operand_bits(const qr_recipe *recipe, size_t operand) {
  size_t operands = qr_ops[recipe->op].operands;
  if (operand > 0 || !recipe->composed)
    return part_bits(recipe, operand);
  return fmax(part_bits(recipe, 0) + part_bits(recipe, operands - 1), part_bits(recipe, operands));
}

bool qr_base_matters(qr_op op, qr_algorithm algorithm) {
  return !qr_ops[op].polynomial && algorithm <= QR_ALGO_NEWTON;
}

// Costs below are in nanoseconds.
static double product(double n) { return 6 * n * fmin(n + 20, 60 * log2(n + 2)); }

static double libraries(const qr_recipe *recipe, double words) {
  if (qr_ops[recipe->op].polynomial)
    return 30e3 + 150 * words * fmin(words + 10, 8 * sqrt(words));
  return 15e3 + 20 * words * fmin(words + 50, 12 * sqrt(words));
}

// For a dividend of n digits and a divisor of m.
static double core(const qr_recipe *recipe, double n, double m, double bits) {
  double quotient = fmax(n - m, 1), levels = log2(n + 2);
  switch (recipe->settings.algorithm) {
  case QR_ALGO_AUTO:
    return 10 * product(n);
  case QR_ALGO_CLASSICAL:
    return 500 * quotient + 6 * (qr_ops[recipe->op].operands == 1 ? n * n : quotient * m);
  case QR_ALGO_BISECT:
    return bits * (3e3 + product(n));
  case QR_ALGO_CRT:
    return 1e6 + 20 * bits * bits * bits;
  default:
    return 10e3 * levels + 30 * product(n + recipe->settings.guard);
  }
}

qr_cost qr_recipe_cost(const qr_recipe *recipe, bool in_core) {
  const qr_op_info *info = &qr_ops[recipe->op];
  double last = qr_operand_bits(recipe, info->operands - 1);
  double bits = fmax(fmax(qr_operand_bits(recipe, 0), last), 64 * (double)recipe->terms);
  double words = bits / 64, digit = qr_base_matters(recipe->op, recipe->settings.algorithm)
                                        ? radix_bits(recipe->settings.base)
                                        : 64;
  double n = bits / digit + 1, m = info->series || info->operands == 1 ? n / 2 : last / digit + 1;

  double cost = 0;
  for (size_t i = 0; i < qr_recipe_parts(recipe); i++)
    cost += 10 * (double)qr_part_digits(&recipe->parts[i]);
  if (recipe->drill == QR_DRILL_PRODUCTS) {
    cost += 50e3 + 30 * n * (last / digit + 1) + 2000 * n * log2(n + 1);
  } else if (in_core) {
    double conversion = digit < 64 ? 12 * n * words : 0;
    double runs = recipe->drill == QR_DRILL_NONE ? 1 : 3;
    cost += libraries(recipe, words) + runs * (conversion + core(recipe, n, m, bits));
  } else {
    cost += 20e3 + 2 * words * (words + 500); // a subject may well be quadratic
  }
  return (qr_cost){cost * 1e-9, bits};
}

// The last tier holds the giants, whatever they cost: slow algorithms on middling operands would
// otherwise take their share.
enum { GIANT_TIER = QR_COST_TIERS - 1 };
static const double giant_bits = 64 * 20000;
static const double tier_floor[QR_COST_TIERS] = {0, 300e-6, 3e-3, 50e-3, 0.2};
static const double tier_share[QR_COST_TIERS] = {1, 0.2, 0.15, 0.12, 0.18};

static size_t tier_of(qr_cost cost) {
  if (cost.bits >= giant_bits)
    return GIANT_TIER;
  size_t tier = GIANT_TIER - 1;
  while (cost.seconds < tier_floor[tier])
    tier--;
  return tier;
}

bool qr_cost_bearable(qr_cost cost) { return cost.seconds <= (cost.bits >= giant_bits ? 3 : 1); }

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
