// The operations on polynomials and series: their contracts.
#include <string.h>

#include "core/algorithms.h"

typedef struct {
  uint64_t modulus;
  size_t terms; // 1 for a division of polynomials
  qr_poly a, b;
  qr_poly *first, *second; // the second is NULL for a series
} job;

static qr_poly operand(qr_context *cx, qr_poly a) {
  a = qr_poly_of(a.coefficients, a.length);
  qr_require(cx, a.length <= qr_algorithm_max_terms(cx->algorithm), QR_TOO_LARGE);
  for (size_t i = 0; i < a.length; i++)
    qr_require(cx, a.coefficients[i] < cx->modulus.value, QR_BAD_OPERAND);
  return a;
}

// Checks what all four operations require, and enters the ring.
static job admit(qr_context *cx, const void *argument) {
  job j = *(const job *)argument;
  qr_require(cx, qr_chosen_algorithm(cx)->poly_divide, QR_WRONG_ALGORITHM);
  qr_require(cx, j.modulus >= 2 && j.terms >= 1, QR_BAD_OPERAND);
  qr_require(cx, j.terms <= qr_algorithm_max_terms(cx->algorithm), QR_TOO_LARGE);
  cx->modulus = qr_modulus_of(j.modulus);
  j.a = operand(cx, j.a);
  j.b = operand(cx, j.b);
  return j;
}

static void require_unit(qr_context *cx, qr_poly divisor, size_t degree) {
  qr_require(cx, divisor.length, QR_ZERO_DIVISOR);
  qr_require(cx, qr_mod_inverse(&cx->modulus, divisor.coefficients[degree]), QR_NOT_A_UNIT);
}

static qr_poly store(uint64_t *words, qr_poly a) {
  if (a.length)
    memcpy(words, a.coefficients, a.length * sizeof *words);
  return (qr_poly){words, a.length};
}

static void deliver_series(qr_context *cx, const job *j, qr_poly h) {
  *j->first = store(qr_result_words(cx, h.length), h);
}

static void divide(qr_context *cx, void *argument) {
  job j = admit(cx, argument);
  require_unit(cx, j.b, j.b.length - 1);
  qr_poly_division d = {.r = j.a};
  if (j.a.length >= j.b.length)
    d = qr_chosen_algorithm(cx)->poly_divide(cx, j.a, j.b);
  qr_enter(cx, "remainder", 0);
  QR_WORD_BOUND(cx, remainder_degree, d.r.length, j.b.length);
  uint64_t *words = qr_result_words(cx, d.q.length + d.r.length);
  *j.first = store(words, d.q);
  *j.second = store(words + d.q.length, d.r);
}

static void invert_series(qr_context *cx, void *argument) {
  job j = admit(cx, argument);
  require_unit(cx, j.b, 0);
  deliver_series(cx, &j, qr_chosen_algorithm(cx)->invert_series(cx, j.b, j.terms));
}

static void divide_series(qr_context *cx, void *argument) {
  job j = admit(cx, argument);
  require_unit(cx, j.b, 0);
  deliver_series(cx, &j, qr_chosen_algorithm(cx)->divide_series(cx, j.a, j.b, j.terms));
}

static void square_root(qr_context *cx, void *argument) {
  job j = admit(cx, argument);
  qr_require(cx, j.modulus % 2 == 1 && j.a.length && j.a.coefficients[0] == 1, QR_BAD_OPERAND);
  deliver_series(cx, &j, qr_heron_series_root(cx, j.a, j.terms));
}

qr_status qr_poly_divrem(qr_context *cx, qr_poly *q, qr_poly *r, uint64_t modulus, qr_poly a,
                         qr_poly b) {
  return qr_operate(cx, divide, &(job){modulus, 1, a, b, q, r});
}

qr_status qr_series_inv(qr_context *cx, qr_poly *h, uint64_t modulus, size_t terms, qr_poly g) {
  return qr_operate(cx, invert_series, &(job){modulus, terms, {0}, g, h, NULL});
}

qr_status qr_series_div(qr_context *cx, qr_poly *h, uint64_t modulus, size_t terms, qr_poly a,
                        qr_poly g) {
  return qr_operate(cx, divide_series, &(job){modulus, terms, a, g, h, NULL});
}

qr_status qr_series_sqrt(qr_context *cx, qr_poly *h, uint64_t modulus, size_t terms, qr_poly a) {
  return qr_operate(cx, square_root, &(job){modulus, terms, a, {0}, h, NULL});
}
