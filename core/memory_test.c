// Allocation: any failure is returned, nothing leaks, and loops release what they take.
#include <stdlib.h>

#include "core/testing.h"

typedef struct {
  size_t calls, failing_call, bytes, peak;
} account;

enum { HEADER = 2 }; // words before a block: its size, and padding to keep malloc's alignment

static void *allocate(void *user, size_t bytes) {
  account *a = user;
  if (++a->calls == a->failing_call)
    return NULL;
  size_t *block = malloc(HEADER * sizeof *block + bytes);
  block[0] = bytes;
  a->bytes += bytes;
  a->peak = a->bytes > a->peak ? a->bytes : a->peak;
  return block + HEADER;
}

static void release(void *user, void *memory) {
  size_t *block = (size_t *)memory - HEADER;
  ((account *)user)->bytes -= block[0];
  free(block);
}

typedef enum { DIVIDE, RECIPROCAL, ROOT, POLY_DIVIDE, INVERT, SERIES_DIVIDE, SERIES_ROOT } kind;

typedef struct {
  kind kind;
  qr_algorithm algorithm;
  uint64_t base;
  qr_int a, b;
  qr_poly f, g;
} task;

enum { MODULUS = 1000003 };

static qr_status perform(const task *t) {
  qr_int q, r;
  qr_poly h, k;
  choose(t->algorithm, t->base);
  switch (t->kind) {
  case DIVIDE:
    return qr_divide(cx, &q, &r, t->a, t->b, QR_CEILING);
  case RECIPROCAL:
    return qr_reciprocal(cx, &q, t->b);
  case ROOT:
    return qr_sqrtrem(cx, &q, &r, t->a);
  case POLY_DIVIDE:
    return qr_poly_divrem(cx, &h, &k, MODULUS, t->f, t->g);
  case INVERT:
    return qr_series_inv(cx, &h, MODULUS, t->f.length, t->g);
  case SERIES_DIVIDE:
    return qr_series_div(cx, &h, MODULUS, t->f.length, t->f, t->g);
  default:
    return qr_series_sqrt(cx, &h, MODULUS, t->f.length, t->f);
  }
}

// Fails the n-th allocation, for each n until the task needs fewer.
static void fail_each_allocation(const task *t) {
  for (size_t n = 1;; n++) {
    account a = {.failing_call = n};
    cx = qr_context_new(&(qr_allocator){allocate, release, &a});
    cr_assert_eq(cx == NULL, n == 1);
    qr_status status = cx ? perform(t) : QR_OUT_OF_MEMORY;
    bool failed = a.calls >= n;
    cr_assert_eq(status, failed ? QR_OUT_OF_MEMORY : QR_OK, "allocation %zu", n);
    if (cx && failed && n % 4 == 2)
      cr_assert_eq(perform(t), QR_OK, "after allocation %zu failed", n);
    qr_context_free(cx);
    cr_assert_eq(a.bytes, 0, "allocation %zu leaks", n);
    if (!failed)
      return;
  }
}

Test(memory, every_allocation_for_integers_may_fail) {
  for (size_t i = 0; i < COUNT(integer_algorithms); i++) {
    qr_algorithm algorithm = integer_algorithms[i];
    size_t limbs = algorithm == QR_ALGO_CRT ? 1 : algorithm == QR_ALGO_BISECT ? 8 : 300;
    task t = {.algorithm = algorithm, .base = UINT64_MAX - 58};
    t.a = random_integer(limbs == 1 ? 1 : 2 * limbs);
    t.b = random_integer(limbs);
    for (t.kind = DIVIDE; t.kind <= ROOT; t.kind++)
      fail_each_allocation(&t);
  }
}

Test(memory, every_allocation_for_polynomials_may_fail) {
  task t = {.f = random_poly(1200, MODULUS), .g = random_poly(600, MODULUS)};
  for (size_t i = 0; i < COUNT(polynomial_algorithms); i++) {
    t.algorithm = polynomial_algorithms[i];
    for (t.kind = POLY_DIVIDE; t.kind <= SERIES_ROOT; t.kind++)
      fail_each_allocation(&t);
  }
}

Test(memory, a_context_that_has_warmed_up_allocates_nothing) {
  account a = {0};
  cx = qr_context_new(&(qr_allocator){allocate, release, &a});
  task t = {DIVIDE, QR_ALGO_NEWTON, 10, .a = random_integer(6), .b = random_integer(3)};
  for (int i = 0; i < 100; i++) {
    a.calls = i == 4 ? 0 : a.calls;
    cr_assert_eq(perform(&t), QR_OK);
  }
  cr_assert_eq(a.calls, 0);
  qr_context_free(cx);
}

static size_t peak_bytes(qr_algorithm algorithm, size_t limbs) {
  account a = {0};
  cx = qr_context_new(&(qr_allocator){allocate, release, &a});
  task t = {DIVIDE, algorithm, .a = random_integer(2 * limbs), .b = random_integer(limbs)};
  cr_assert_eq(perform(&t), QR_OK);
  qr_context_free(cx);
  return a.peak;
}

Test(memory, a_loop_of_thousands_of_steps_holds_little) {
  cr_assert_lt(peak_bytes(QR_ALGO_BISECT, 32), 100000);
}
