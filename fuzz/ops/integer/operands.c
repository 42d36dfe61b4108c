
#include "fuzz/generate/sets.h"
#include "fuzz/ops/family.h"

static const uint16_t thresholds[] = {2,   3,   15,  16,   28,   40,   47,   60,
                                      81,  99,  104, 120,  232,  240,  252,  265,
                                      324, 375, 478, 1000, 1250, 1894, 2089, 11520};

static uint64_t cost(uint64_t moved, uint64_t factors, uint64_t levels, uint64_t modulus_bits) {
  (void)modulus_bits;
  return 150 * moved + factors * levels * levels * levels / 6;
}

const char *qr_invalidate_integers(qr_case *c, size_t way) {
  qr_fields operands = qr_operands_of(c->op);
  if (way >= 2 * operands.count)
    return NULL;
  mpz_set_si(c->field[operands.items[way / 2].role].integer, way % 2 ? -1 : 0);
  if (!qr_case_flaw(c))
    return "";
  return way % 2 ? "a negative operand was accepted" : "a zero operand was accepted";
}

// A short cut for a small or equal dividend may come before the test for zero.
static void remove_unit(qr_draw *d, qr_case *c) {
  if (qr_one_in(d->random, 2))
    qr_draw_edge(d, c->dividend.integer, d->request->contract->sets[QR_DIVIDEND]);
  else if (qr_one_in(d->random, 4))
    mpz_set_ui(c->dividend.integer, 0);
  mpz_set_ui(qr_last_operand(c)->integer, 0);
}

const qr_operand_model qr_integer_operands = {
    .unit_bits = 1,
    // From 16 bits up to divisors of 32,768 limbs.
    .class_weights = {[4] = 1, 3, 7, 9, 11, 11, 7, 6, 10, 18, 22, 17, 12, 11, 12, 12, 13, 16, 26},
    .thresholds = thresholds,
    .threshold_count = QR_COUNT(thresholds),
    .cost = cost,
    .schoolbook_cost = 2,
    .invalidate = qr_invalidate_integers,
    .remove_unit = remove_unit,
};
