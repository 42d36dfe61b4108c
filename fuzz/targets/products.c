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
static qr_int digits_of(uint64_t **owned, const qr_case *c, const qr_field *operand) {
  qr_int digits = qr_field_words(c, operand);
  if (qr_type_of(c->op)->is_number)
    digits.limbs = *owned =
        qr_to_digits(&digits.length, c->field[operand->role].integer, c->settings.base);
  qr_mark_words_defined(digits.limbs, digits.length);
  return digits;
}

unsigned qr_compare_products(qr_verdict *verdict, const qr_recipe *recipe, const qr_case *c) {
  uint64_t *owned[2] = {0};
  qr_int a = digits_of(&owned[0], c, qr_operands_of(c->op).items),
         b = digits_of(&owned[1], c, qr_last_field(c->op));
  bool numeric = qr_type_of(c->op)->is_number;
  unsigned compared = compare_methods(
      verdict, &(qr_product_case){.polynomial = !numeric,
                                  .radix = numeric ? c->settings.base : qr_word_modulus(c),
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
