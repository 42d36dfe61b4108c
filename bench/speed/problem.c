#include "bench/speed/problem.h"

#include <stdlib.h>
#include <string.h>

#include "fuzz/generate/random.h"
#include "support/alloc.h"

static void init(qr_known *x, uint64_t modulus) {
  *x = (qr_known){0};
  fmpz_init(x->integer);
  nmod_poly_init(x->poly, modulus ? modulus : 2);
}

// Draws `length` words, the last of them not zero and below `top`, where 0 stands for 2^64.
static void draw(qr_known *x, qr_random *random, uint64_t modulus, size_t length, uint64_t top) {
  x->length = length;
  x->words = qr_new(length, sizeof *x->words);
  for (size_t i = 0; i < length; i++)
    x->words[i] = modulus ? qr_random_below(random, modulus) : qr_random_word(random);
  x->words[length - 1] = 1 + qr_random_below(random, top - 1);
  for (size_t i = length; modulus && i--;)
    nmod_poly_set_coeff_ui(x->poly, (slong)i, x->words[i]);
  if (!modulus)
    fmpz_set_ui_array(x->integer, x->words, (slong)length);
}

// Sets x to left * right + rest.
static void multiply(qr_known *x, uint64_t modulus, const qr_known *left, const qr_known *right,
                     const qr_known *rest) {
  nmod_poly_mul(x->poly, left->poly, right->poly);
  fmpz_mul(x->integer, left->integer, right->integer);
  if (rest) {
    nmod_poly_add(x->poly, x->poly, rest->poly);
    fmpz_add(x->integer, x->integer, rest->integer);
  }
  x->length = (size_t)(modulus ? nmod_poly_length(x->poly) : (slong)fmpz_size(x->integer));
  x->words = qr_new(x->length, sizeof *x->words);
  if (modulus)
    memcpy(x->words, x->poly->coeffs, x->length * sizeof *x->words);
  else
    fmpz_get_ui_array(x->words, (slong)x->length, x->integer);
}

#define ALL_KNOWN(p) {&(p)->a, &(p)->b, &(p)->q, &(p)->r, &(p)->factor, &(p)->product}

void qr_problem_init(qr_timed_problem *problem, uint64_t modulus, size_t n) {
  qr_known *all[] = ALL_KNOWN(problem);
  for (size_t i = 0; i < QR_COUNT(all); i++)
    init(all[i], modulus);
  problem->modulus = modulus;
  qr_random random = {n};
  // Leading limbs below 2^60 and 2^4 give a quotient of n + 1 limbs, as for polynomials.
  draw(&problem->b, &random, modulus, n, modulus ? modulus : UINT64_C(1) << 60);
  draw(&problem->q, &random, modulus, n + 1, modulus ? modulus : 16);
  draw(&problem->r, &random, modulus, n - 1, modulus);
  draw(&problem->factor, &random, modulus, n, modulus);
  multiply(&problem->a, modulus, &problem->q, &problem->b, &problem->r);
  multiply(&problem->product, modulus, &problem->factor, &problem->b, NULL);
}

void qr_problem_clear(qr_timed_problem *problem) {
  qr_known *all[] = ALL_KNOWN(problem);
  for (size_t i = 0; i < QR_COUNT(all); i++) {
    free(all[i]->words);
    fmpz_clear(all[i]->integer);
    nmod_poly_clear(all[i]->poly);
  }
}

bool qr_known_is(const qr_known *known, const uint64_t *words, size_t length) {
  while (length && !words[length - 1])
    length--;
  return length == known->length && memcmp(words, known->words, length * sizeof *words) == 0;
}
