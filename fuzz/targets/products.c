// The products drill: a case's operands, as digits or coefficients, through each method.
#include <stdlib.h>

#include "fuzz/targets/drills.h"
#include "fuzz/targets/sanitizers.h"
#include "oracle/products/products.h"
#include "support/alloc.h"

// The magnitude's digits, which the caller frees.
static uint64_t *digits_of(size_t *count, const mpz_t value, uint64_t base) {
  size_t bits_each = base ? 63 - (size_t)__builtin_clzll(base) : 64;
  uint64_t *digits = qr_new(mpz_sizeinbase(value, 2) / bits_each + 1, sizeof *digits);
  if (base == QR_BASE_2_64) {
    mpz_export(digits, count, -1, sizeof *digits, 0, 0, value);
  } else {
    mpz_t rest;
    mpz_init_set(rest, value);
    for (*count = 0; mpz_sgn(rest) != 0;)
      digits[(*count)++] = mpz_tdiv_q_ui(rest, rest, base);
    mpz_clear(rest);
  }
  return digits;
}

static unsigned compare_methods(qr_verdict *verdict, qr_product_case *product) {
  char complaint[512];
  verdict->outcome = QR_AGREED;
  for (product->method = QR_METHOD_BY_SIZE; product->method <= QR_METHOD_VECTOR_TRANSFORM;
       product->method++) {
    if (!qr_product_is_right(product, complaint, sizeof complaint)) {
      qr_verdict_set(verdict, QR_WRONG_RESULT, QR_DRILL_CULPRIT, "wrong product", "%s", complaint);
      return product->method + 1;
    }
  }
  return product->method;
}

unsigned qr_compare_products(qr_verdict *verdict, const qr_recipe *recipe, const qr_case *c) {
  size_t last = qr_ops[c->op]->operands - 1;
  qr_product_case product = {.polynomial = qr_ops[c->op]->polynomial,
                             .shape = (qr_product_shape)recipe->product_shape,
                             .cut = recipe->drill_argument};
  if (product.polynomial) {
    product.radix = c->modulus;
    product.a = c->operand[0].poly->coeffs;
    product.a_length = (size_t)c->operand[0].poly->length;
    product.b = c->operand[last].poly->coeffs;
    product.b_length = (size_t)c->operand[last].poly->length;
    return compare_methods(verdict, &product);
  }
  product.radix = c->settings.base;
  uint64_t *a = digits_of(&product.a_length, c->operand[0].integer, product.radix);
  uint64_t *b = digits_of(&product.b_length, c->operand[last].integer, product.radix);
  qr_mark_words_defined(a, product.a_length);
  qr_mark_words_defined(b, product.b_length);
  product.a = a;
  product.b = b;
  unsigned compared = compare_methods(verdict, &product);
  free(a);
  free(b);
  return compared;
}
