// The products drill: a case's operands, as digits or coefficients, through each method.
#include <stdlib.h>

#include "fuzz/targets/drills.h"
#include "fuzz/targets/sanitizers.h"
#include "oracle/products/products.h"

static unsigned compare_methods(qr_verdict *verdict, qr_product_case *product) {
  char complaint[512];
  verdict->outcome = QR_AGREED;
  for (product->method = QR_METHOD_BY_SIZE; product->method <= QR_METHOD_VECTOR_TRANSFORM;
       product->method++) {
    if (!qr_product_is_right(product, complaint, sizeof complaint)) {
      qr_fail_drill(verdict, "wrong product", complaint);
      return product->method + 1;
    }
  }
  return product->method;
}

// An integer is multiplied in the base that is set.
static qr_int digits_of(uint64_t **owned, const qr_case *c, size_t operand) {
  qr_int digits = qr_ring_of(c)->words(&c->operand[operand]);
  if (qr_ring_of(c)->numeric)
    digits.limbs = *owned =
        qr_to_digits(&digits.length, c->operand[operand].integer, c->settings.base);
  qr_mark_words_defined(digits.limbs, digits.length);
  return digits;
}

unsigned qr_compare_products(qr_verdict *verdict, const qr_recipe *recipe, const qr_case *c) {
  uint64_t *owned[2] = {0};
  qr_int a = digits_of(&owned[0], c, 0), b = digits_of(&owned[1], c, qr_ops[c->op]->operands - 1);
  bool numeric = qr_ring_of(c)->numeric;
  unsigned compared =
      compare_methods(verdict, &(qr_product_case){.polynomial = !numeric,
                                                  .radix = numeric ? c->settings.base : c->modulus,
                                                  .shape = (qr_product_shape)recipe->product_shape,
                                                  .cut = recipe->drill_argument,
                                                  .a = a.limbs,
                                                  .a_length = a.length,
                                                  .b = b.limbs,
                                                  .b_length = b.length});
  free(owned[0]);
  free(owned[1]);
  return compared;
}
