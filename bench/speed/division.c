#include "bench/speed/division.h"

#include <malloc.h>
#include <stdlib.h>

#include "bench/speed/problem.h"
#include "bench/speed/race.h"
#include "core/arith/coeffs.h"
#include "core/arith/digits.h"
#include "support/alloc.h"

const qr_timed_op qr_timed_ops[QR_TIMED_OPS] = {
    [QR_TDIV] = {"tdiv", 0},
    [QR_POLY_30] = {"poly_divrem_30", 998244353},
    [QR_POLY_64] = {"poly_divrem_64", UINT64_MAX - 58},
};

typedef struct {
  const qr_timed_problem *problem;
  qr_context *cx;
  qr_status status;
  qr_int q, r;
  qr_poly poly_q, poly_r;
  size_t bytes, peak_bytes;
} core_state;

static void *allocate_counting(void *user, size_t bytes) {
  core_state *s = user;
  void *memory = malloc(bytes);
  s->bytes += malloc_usable_size(memory);
  s->peak_bytes = qr_max(s->peak_bytes, s->bytes);
  return memory;
}

static void release_counting(void *user, void *memory) {
  ((core_state *)user)->bytes -= malloc_usable_size(memory);
  free(memory);
}

static void run_core(void *state) {
  core_state *s = state;
  const qr_known *a = &s->problem->a, *b = &s->problem->b;
  if (s->problem->modulus)
    s->status = qr_poly_divrem(s->cx, &s->poly_q, &s->poly_r, s->problem->modulus,
                               (qr_poly){a->words, a->length}, (qr_poly){b->words, b->length});
  else
    s->status = qr_divide(s->cx, &s->q, &s->r, (qr_int){a->words, a->length, false},
                          (qr_int){b->words, b->length, false}, QR_TOWARD_ZERO);
}

static bool core_is_right(void *state) {
  const core_state *s = state;
  const qr_timed_problem *p = s->problem;
  if (s->status != QR_OK)
    return false;
  if (p->modulus)
    return qr_known_is(&p->q, s->poly_q.coefficients, s->poly_q.length) &&
           qr_known_is(&p->r, s->poly_r.coefficients, s->poly_r.length);
  return qr_known_is(&p->q, s->q.limbs, s->q.length) && !s->q.negative &&
         qr_known_is(&p->r, s->r.limbs, s->r.length) && !s->r.negative;
}

static qr_contender start_core(core_state *s, const qr_timed_problem *problem,
                               qr_algorithm algorithm, bool checked) {
  *s = (core_state){.problem = problem};
  s->cx = qr_context_new(&(qr_allocator){allocate_counting, release_counting, s});
  if (!s->cx)
    qr_out_of_memory();
  qr_set_algorithm(s->cx, algorithm);
  qr_set_bounds(s->cx, checked);
  return (qr_contender){.name = "the core", run_core, core_is_right, s};
}

typedef struct {
  const qr_timed_problem *problem;
  fmpz_t q, r;
  nmod_poly_t poly_q, poly_r;
} flint_state;

static void run_flint(void *state) {
  flint_state *s = state;
  if (s->problem->modulus)
    nmod_poly_divrem(s->poly_q, s->poly_r, s->problem->a.poly, s->problem->b.poly);
  else
    fmpz_tdiv_qr(s->q, s->r, s->problem->a.integer, s->problem->b.integer);
}

static bool flint_is_right(void *state) {
  const flint_state *s = state;
  const qr_timed_problem *p = s->problem;
  if (p->modulus)
    return qr_known_is(&p->q, s->poly_q->coeffs, (size_t)s->poly_q->length) &&
           qr_known_is(&p->r, s->poly_r->coeffs, (size_t)s->poly_r->length);
  return fmpz_equal(s->q, p->q.integer) && fmpz_equal(s->r, p->r.integer);
}

typedef struct {
  const qr_timed_problem *problem;
  qr_workspace ws;
  qr_word_divisor radix;
  uint64_t *words;
} product_state;

static void run_product(void *state) {
  product_state *s = state;
  const uint64_t *a = s->problem->factor.words, *b = s->problem->b.words;
  size_t n = s->problem->b.length;
  if (s->problem->modulus)
    qr_coeffs_mul(&s->ws, &s->radix, s->words, 0, 2 * n, a, n, b, n);
  else
    qr_digits_mul(&s->ws, &s->radix, s->words, a, n, b, n);
}

static bool product_is_right(void *state) {
  const product_state *s = state;
  return qr_known_is(&s->problem->product, s->words, 2 * s->problem->b.length);
}

qr_timing qr_time_division(const qr_timed_op *op, size_t n) {
  qr_timed_problem problem;
  qr_problem_init(&problem, op->modulus, n);
  core_state unchecked, checked;
  flint_state flint = {.problem = &problem};
  nmod_poly_init_mod(flint.poly_q, problem.a.poly->mod);
  nmod_poly_init_mod(flint.poly_r, problem.a.poly->mod);
  product_state product = {.problem = &problem, .radix = qr_base_of(op->modulus)};
  product.words = qr_new(2 * n, sizeof *product.words);
  qr_workspace_init(&product.ws, NULL);
  if (setjmp(product.ws.out_of_memory))
    qr_out_of_memory();

  qr_contender runners[] = {
      start_core(&unchecked, &problem, QR_ALGO_AUTO, false),
      {.name = "FLINT", run_flint, flint_is_right, &flint},
      start_core(&checked, &problem, QR_ALGO_AUTO, true),
      {.name = "the core's product", run_product, product_is_right, &product},
  };
  qr_race(op->name, n, runners, QR_COUNT(runners));

  qr_context_free(unchecked.cx);
  qr_context_free(checked.cx);
  fmpz_clear(flint.q);
  fmpz_clear(flint.r);
  nmod_poly_clear(flint.poly_q);
  nmod_poly_clear(flint.poly_r);
  qr_workspace_clear(&product.ws);
  free(product.words);
  qr_problem_clear(&problem);
  return (qr_timing){n, runners[0].seconds, runners[1].seconds, runners[2].seconds,
                     runners[3].seconds};
}

qr_growth qr_measure_growth(qr_algorithm algorithm, bool checked, size_t small, size_t large) {
  qr_growth growth;
  qr_timed_problem problems[2];
  core_state states[2];
  qr_contender runners[2];
  for (size_t i = 0; i < 2; i++) {
    qr_problem_init(&problems[i], 0, i ? large : small);
    runners[i] = start_core(&states[i], &problems[i], algorithm, checked);
    run_core(&states[i]);
    growth.peak_bytes[i] = states[i].peak_bytes;
  }
  qr_race(qr_algorithm_name(algorithm), large, runners, 2);
  for (size_t i = 0; i < 2; i++) {
    growth.seconds[i] = runners[i].seconds;
    qr_context_free(states[i].cx);
    qr_problem_clear(&problems[i]);
  }
  return growth;
}
