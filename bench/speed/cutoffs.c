// Each cut-off is found by forcing the methods on either side of it, at growing sizes.
#include "bench/speed/cutoffs.h"

#include <stdio.h>
#include <stdlib.h>

#include "bench/speed/race.h"
#include "core/arith/coeffs.h"
#include "core/arith/cutoffs.h"
#include "core/fast/fast.h"
#include "core/fast/plan.h"
#include "fuzz/generate/random.h"
#include "support/alloc.h"

enum { LONGEST = 1024, WINS_IN_A_ROW = 3 };

typedef struct {
  const char *name;
  bool polynomial;
  uint64_t radix;
} ring;

static const ring limbs = {"base 2^64", false, QR_BASE_2_64}, digits = {"base 10", false, 10},
                  terms_30 = {"modulo 998244353", true, 998244353},
                  terms_64 = {"modulo 2^64-59", true, UINT64_MAX - 58};

// A product of n by n words, or a division of 2n by n, under settings that the caller forces.
typedef struct {
  const ring *ring;
  size_t n;
  bool divides;
  qr_context *cx;
  qr_status status;
  uint64_t a[2 * LONGEST], b[LONGEST], results[2][2 * LONGEST + 1], *result;
} trial;

static void put(uint64_t *to, size_t length, size_t shift, const uint64_t *words, size_t count) {
  for (size_t i = 0; i < length; i++)
    to[i] = i >= shift && i - shift < count ? words[i - shift] : 0;
}

static void compute(qr_context *cx, void *job) {
  trial *t = job;
  size_t n = t->n;
  cx->base = cx->modulus = qr_base_of(t->ring->radix);
  if (!t->divides && t->ring->polynomial) {
    qr_coeffs_mul(&cx->ws, &cx->modulus, t->result, 0, 2 * n, t->a, n, t->b, n);
  } else if (!t->divides) {
    qr_digits_mul(&cx->ws, &cx->base, t->result, t->a, n, t->b, n);
  } else if (t->ring->polynomial) {
    qr_poly_division d = qr_fast_poly_divide(cx, (qr_poly){t->a, 2 * n}, (qr_poly){t->b, n});
    put(t->result, n + 1, 0, d.q.coefficients, d.q.length);
    put(t->result + n + 1, n, 0, d.r.coefficients, d.r.length);
  } else {
    qr_division d = qr_fast_divide(cx, qr_radix_of(t->a, 2 * n, 0), qr_radix_of(t->b, n, 0));
    put(t->result, n + 1, (size_t)d.q.exponent, d.q.digits, d.q.length);
    put(t->result + n + 1, n, (size_t)d.r.exponent, d.r.digits, d.r.length);
  }
}

static void run(void *state) {
  trial *t = state;
  t->status = qr_operate(t->cx, compute, t);
}

static bool is_right(void *state) {
  const trial *t = state;
  size_t length = 2 * t->n + 1;
  return t->status == QR_OK && !qr_digits_compare(t->results[0], length, t->results[1], length);
}

// Sets up the slower method for small sizes, or with `above` the faster one for large sizes.
typedef void forcing(qr_workspace *ws, size_t n, bool above);

// Schoolbook and classical division give the expected results.
static trial *start(const ring *r, size_t n, bool divides) {
  trial *t = qr_new(1, sizeof *t);
  *t = (trial){.ring = r, .n = n, .divides = divides, .cx = qr_context_new(NULL)};
  if (!t->cx)
    qr_out_of_memory();
  qr_set_bounds(t->cx, false);
  qr_random random = {n};
  for (size_t i = 0; i < 2 * n; i++)
    t->a[i] = t->b[i / 2] = 1 + qr_random_below(&random, r->radix - 1);
  t->cx->ws.method = QR_METHOD_SCHOOLBOOK;
  t->cx->ws.blocks_from = SIZE_MAX;
  t->result = t->results[0];
  run(t);
  t->cx->ws.method = QR_METHOD_BY_SIZE;
  t->result = t->results[1];
  return t;
}

// The time of the method above the cut-off, over that of the method below.
static double time_ratio(const ring *r, size_t n, bool divides, forcing *force) {
  trial *trials[2];
  qr_contender runners[2];
  for (size_t i = 0; i < 2; i++) {
    trials[i] = start(r, n, divides);
    force(&trials[i]->cx->ws, n, i);
    runners[i] = (qr_contender){.name = "the core", run, is_right, trials[i]};
  }
  qr_race(r->name, n, runners, 2);
  for (size_t i = 0; i < 2; i++) {
    qr_context_free(trials[i]->cx);
    free(trials[i]);
  }
  return runners[1].seconds / runners[0].seconds;
}

static void force_karatsuba(qr_workspace *ws, size_t n, bool above) {
  ws->method = above ? QR_METHOD_KARATSUBA : QR_METHOD_SCHOOLBOOK;
  ws->karatsuba_from = n;
}

static void force_vector(qr_workspace *ws, size_t n, bool above) {
  (void)n;
  ws->method = above ? QR_METHOD_VECTOR_TRANSFORM : QR_METHOD_SCHOOLBOOK;
}

static void force_portable(qr_workspace *ws, size_t n, bool above) {
  (void)n;
  ws->method = above ? QR_METHOD_PORTABLE_TRANSFORM : QR_METHOD_SCHOOLBOOK;
}

static void force_blocks(qr_workspace *ws, size_t n, bool above) {
  (void)n;
  ws->blocks_from = above ? 1 : SIZE_MAX;
}

// The last step of the inverse, whose precision is n for series and n + 3 for integers.
static void force_newton_step(qr_workspace *ws, size_t n, bool above) {
  ws->plan = (qr_plan){n, above ? n - 1 : n + 3};
}

static void print_row(const char *name, const ring *r, size_t compiled, double measured) {
  printf("%-22s %-17s %8zu %9.0f\n", name, r->name, compiled, measured);
  fflush(stdout);
}

// The first of several sizes in a row, an eighth apart, at which the method above wins.
static double crossover(const ring *r, bool divides, forcing *force) {
  size_t first = LONGEST, wins = 0;
  for (size_t n = 8; n <= LONGEST && wins < WINS_IN_A_ROW; n += n / 8) {
    wins = time_ratio(r, n, divides, force) < 1 ? wins + 1 : 0;
    first = wins == 0 ? LONGEST : wins == 1 ? n : first;
  }
  return (double)first;
}

static double price(const ring *r, forcing *force) {
  size_t n = 128, primes = r == &terms_30 ? 1 : qr_primes_needed(r->radix - 1, n);
  return time_ratio(r, n, false, force) * (double)(n * n) / (double)(2 * n * primes);
}

void qr_print_cutoffs(void) {
  printf("%-22s %-17s %8s %9s\n", "cut-off", "ring", "compiled", "measured");
#define ROW(name, r, measured) print_row(#name, &(r), name, measured)
  ROW(QR_KARATSUBA_LIMBS, limbs, crossover(&limbs, false, force_karatsuba));
  ROW(QR_KARATSUBA_DIGITS, digits, crossover(&digits, false, force_karatsuba));
  ROW(QR_KARATSUBA_TERMS, terms_64, crossover(&terms_64, false, force_karatsuba));
  ROW(QR_VECTOR_PRICE, limbs, price(&limbs, force_vector));
  ROW(QR_VECTOR_PRICE, terms_30, price(&terms_30, force_vector));
  ROW(QR_PORTABLE_PRICE, limbs, price(&limbs, force_portable));
  ROW(QR_PORTABLE_PRICE, terms_30, price(&terms_30, force_portable));
  ROW(QR_BLOCKS_FROM_LIMBS, limbs, crossover(&limbs, true, force_blocks));
  ROW(QR_BLOCKS_FROM_DIGITS, digits, crossover(&digits, true, force_blocks));
  ROW(QR_BLOCKS_FROM_TERMS, terms_30, crossover(&terms_30, true, force_blocks));
  ROW(QR_BLOCKS_FROM_TERMS, terms_64, crossover(&terms_64, true, force_blocks));
  ROW(QR_DIRECT_LIMBS, limbs, crossover(&limbs, true, force_newton_step));
  ROW(QR_DIRECT_DIGITS, digits, crossover(&digits, true, force_newton_step));
  ROW(QR_DIRECT_TERMS, terms_30, crossover(&terms_30, true, force_newton_step));
  ROW(QR_DIRECT_TERMS, terms_64, crossover(&terms_64, true, force_newton_step));
}
