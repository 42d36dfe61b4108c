#include "fuzz/ops/integer/operands.h"

#include "fuzz/generate/sets.h"
#include "fuzz/ops/family.h"

static const uint16_t thresholds[] = {2,   3,   15,  16,   28,   40,   47,   60,
                                      81,  99,  104, 120,  232,  240,  252,  265,
                                      324, 375, 478, 1000, 1250, 1894, 2089, 11520};

static uint64_t cost(uint64_t moved, uint64_t factors, uint64_t levels, uint64_t modulus_bits) {
  (void)modulus_bits;
  return 150 * moved + factors * levels * levels * levels / 6;
}

void qr_integer_from_digits(qr_element *x, const qr_case *c, const uint64_t *digits, size_t count,
                            uint64_t radix, bool negative) {
  (void)c;
  qr_from_digits(x->integer, digits, count, radix);
  if (negative)
    mpz_neg(x->integer, x->integer);
}

void qr_integer_multiply_add(qr_element *x, const qr_case *c, const qr_element *factor,
                             const qr_element *addend) {
  (void)c;
  mpz_mul(x->integer, x->integer, factor->integer);
  mpz_add(x->integer, x->integer, addend->integer);
}

const char *qr_invalidate_integers(qr_case *c, size_t way) {
  if (way >= 2 * qr_ops[c->op]->operands)
    return NULL;
  mpz_set_si(c->operand[way / 2].integer, way % 2 ? -1 : 0);
  if (!qr_case_flaw(c))
    return "";
  return way % 2 ? "a negative operand was accepted" : "a zero operand was accepted";
}

// A short cut for a small or equal dividend may come before the test for zero.
static void remove_unit(qr_draw *d, qr_case *c) {
  size_t last = qr_ops[c->op]->operands - 1;
  if (qr_ops[c->op]->roles[0] == QR_DIVIDEND && qr_one_in(d->random, 2))
    qr_draw_edge(d, c->operand[0].integer, qr_operand_set(d->request->contract, c->op, 0));
  mpz_set_ui(c->operand[last].integer, 0);
}

const qr_operand_type qr_integer_operands = {
    .unit_bits = 1,
    // From 16 bits up to divisors of 32,768 limbs.
    .class_weights = {[4] = 1, 3, 7, 9, 11, 11, 7, 6, 10, 18, 22, 17, 12, 11, 12, 12, 13, 16, 26},
    .thresholds = thresholds,
    .threshold_count = QR_COUNT(thresholds),
    .cost = cost,
    .schoolbook_cost = 2,
    .from_digits = qr_integer_from_digits,
    .multiply_add = qr_integer_multiply_add,
    .invalidate = qr_invalidate_integers,
    .remove_unit = remove_unit,
};
