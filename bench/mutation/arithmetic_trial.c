// Runs fixed cases through the default divisions or the products, as trial.c does for the lectures'
// algorithms. It needs no library, so that it links and starts in milliseconds.
//
//   arithmetic_trial on|off SUITE...
//
// The first word switches the bounds and the ranges.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench/mutation/witness.h"
#include "core/arith/testing.h"
#include "core/fast/fast.h"
#include "oracle/products/products.h"

enum { LONGEST = 700 };

static qr_context *cx;
static uint64_t seed = 1, a[LONGEST], b[LONGEST];

// A mutant is compiled to call this, with the asserted text, where a range would abort.
void trial_broken_range(const char *assertion);
void trial_broken_range(const char *assertion) {
  if (cx->checked) {
    printf("range %.*s\n", (int)strcspn(assertion + 1, "\""), assertion + 1);
    exit(1);
  }
}

static size_t up_to(size_t most) { return 1 + qr_test_word(&seed) % most; }

// The value at B modulo a large prime, by the compiler's own division.
static uint64_t residue(qr_radix x, uint64_t base) {
  const uint64_t prime = UINT64_MAX - 82;
  qr_wide sum = 0, radix = ((qr_wide)(base - 1) + 1) % prime;
  for (int64_t i = (int64_t)x.length; i-- > -x.exponent;) {
    witness_require(i < 0 || x.digits[i] <= base - 1);
    sum = (sum * radix + (i < 0 ? 0 : x.digits[i])) % prime;
  }
  return (uint64_t)sum;
}

typedef struct {
  uint64_t base;
  qr_radix a, b;
} operands;

static void divide_digits(qr_context *context, void *job) {
  const operands *o = job;
  context->base = qr_base_of(o->base);
  qr_division d = qr_fast_divide(context, o->a, o->b);
  qr_wide back = (qr_wide)residue(d.q, o->base) * residue(o->b, o->base) + residue(d.r, o->base);
  witness_require(back % (UINT64_MAX - 82) == residue(o->a, o->base) && qr_compare(d.r, o->b) < 0);
}

static void run_integers(size_t m, size_t n) {
  uint64_t base = qr_test_radix(&seed);
  qr_test_fill(&seed, a, m, base);
  qr_test_fill(&seed, b, n, base);
  b[n - 1] += !b[n - 1];
  if (m >= n && up_to(4) == 1) // a multiple of b, on which estimates fall short
    memcpy((uint64_t *)memset(a, 0, m * sizeof *a) + m - n, b, n * sizeof *b);
  witness_begin_case();
  operands o = {base, qr_radix_of(a, m, 0), qr_radix_of(b, n, 0)};
  witness_end_case(qr_operate(cx, divide_digits, &o));
}

// q g + r = f modulo x^terms.
static void require_identity(uint64_t modulus, size_t terms, qr_poly f, qr_poly g, qr_poly q,
                             qr_poly r) {
  for (size_t k = 0; k < terms; k++) {
    qr_wide sum = k < r.length ? r.coefficients[k] : 0;
    for (size_t i = qr_excess(k + 1, g.length); i <= k && i < q.length; i++)
      sum = (sum + (qr_wide)q.coefficients[i] * g.coefficients[k - i]) % modulus;
    witness_require(sum == (k < f.length ? f.coefficients[k] : 0));
  }
}

static void run_polynomials(size_t m, size_t n) {
  uint64_t modulus = qr_test_radix(&seed);
  modulus = modulus ? modulus : 1000003;
  qr_test_fill(&seed, a, m, modulus);
  qr_test_fill(&seed, b, n, modulus);
  b[n - 1] = modulus - 1;
  b[0] = modulus % 2 ? modulus / 2 : 1; // a unit, and in most rings not its own inverse
  qr_poly f = {a, m}, g = {b, n}, one = {QR_ONE.digits, 1}, q, r;
  witness_begin_case();
  witness_end_case(qr_poly_divrem(cx, &q, &r, modulus, f, g));
  witness_require(r.length < n);
  require_identity(modulus, qr_max(m, q.length + n), f, g, q, r);
  witness_end_case(qr_series_div(cx, &q, modulus, m, f, g));
  require_identity(modulus, m, f, g, q, (qr_poly){0});
  witness_end_case(qr_series_inv(cx, &q, modulus, m, g));
  require_identity(modulus, m, one, g, q, (qr_poly){0});
}

// Short operands, then blocks that are forced on longer ones, then blocks that the sizes choose.
static void run_divisions(void (*run)(size_t m, size_t n), size_t short_cases) {
  for (size_t i = 0; i < short_cases; i++)
    run(up_to(10), up_to(5));
  for (size_t i = 0; i < 150; i++) {
    cx->ws.plan = (qr_plan){up_to(24), up_to(8)};
    run(up_to(60), up_to(24));
  }
  cx->ws.plan = (qr_plan){0};
  for (size_t i = 0; i < 10; i++)
    run(100 + up_to(400), 20 + up_to(200));
}

static void run_products(qr_method method, size_t cases, size_t longest) {
  for (size_t i = 0; i < cases; i++) {
    size_t most = 4 + i * longest / cases;
    qr_product_case c = {.polynomial = i % 2, .radix = qr_test_radix(&seed), .method = method};
    c.radix = c.polynomial && !c.radix ? UINT64_MAX - 58 : c.radix;
    c.shape = (qr_product_shape)(i / 2 % (QR_PRODUCT_WRAPPED + 1));
    c.a_length = up_to(most) - 1;
    c.b_length = up_to(most) - 1;
    c.cut = up_to(c.a_length + c.b_length + 1) - 1;
    qr_test_fill(&seed, a, c.a_length, c.radix);
    qr_test_fill(&seed, b, c.b_length, c.radix);
    c.a = a;
    c.b = b;
    char complaint[256];
    witness_begin_case();
    witness_require(qr_product_is_right(&c, complaint, sizeof complaint));
  }
}

static void run_suite(const char *name) {
  if (strcmp(name, "integers") == 0) {
    run_divisions(run_integers, 3000);
  } else if (strcmp(name, "polynomials") == 0) {
    run_divisions(run_polynomials, 200);
  } else if (strcmp(name, "portable") == 0) {
    run_products(QR_METHOD_PORTABLE_TRANSFORM, 32, LONGEST - 4);
  } else {
    run_products(QR_METHOD_SCHOOLBOOK, 200, 20);
    run_products(QR_METHOD_KARATSUBA, 200, 40);
    run_products(QR_METHOD_VECTOR_TRANSFORM, 600, 280);
    run_products(QR_METHOD_BY_SIZE, 80, 300);
  }
}

int main(int argc, char **argv) {
  cx = witness_open(argc > 1 && strcmp(argv[1], "on") == 0);
  for (int i = 2; i < argc; i++)
    run_suite(argv[i]);
  witness_print_digest();
  return 0;
}
