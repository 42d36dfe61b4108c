// A plug-in for the tests: division of words, with the fault that $PLANTED_FAULT names.
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "quorem_plugin.h"

static const char *fault = "";
static void *volatile sink;

quorem_status quorem_setup(quorem_options *options) {
  const char *named = getenv("PLANTED_FAULT");
  fault = named ? named : "";
  options->max_bits = 64;
  options->unsigned_only = 1;
  return QUOREM_OK;
}

static int planted(const char *name) { return strstr(fault, name) != NULL; }

// Blind cases pass all six gates once in 2^30 tries; coverage opens them one by one.
static int passes_gates(uint64_t a) {
  static volatile int depth;
  depth = 0;
#define GATE(shift, value)                                                                         \
  if ((a >> (shift) & 31) != (value))                                                              \
    return 0;                                                                                      \
  depth++
  GATE(0, 11);
  GATE(8, 22);
  GATE(16, 5);
  GATE(24, 19);
  GATE(32, 26);
  GATE(40, 13);
  return depth > 0;
}

// NOLINTBEGIN(clang-analyzer-*)
static __attribute__((noinline)) void misbehave(uint64_t b) {
  if (planted("overflow")) {
    sink = malloc(8);
    ((volatile char *)sink)[8] = 1;
  }
  if (planted("undefined")) {
    volatile int most = INT_MAX;
    most += b > 0;
  }
  for (int i = 0; planted("leak") && i < 4; i++)
    sink = malloc(40);
  if (planted("crash"))
    abort();
  while (planted("spin"))
    sink = NULL;
  for (size_t i = 0; planted("greedy") && i < 1300; i++)
    sink = memset(malloc(1 << 20), 1, 1 << 20);
  if (planted("sleep") || planted("greedy"))
    pause();
}
// NOLINTEND(clang-analyzer-*)

quorem_status quorem_tdiv(quorem_int *q, quorem_int *r, const quorem_int *a, const quorem_int *b) {
  uint64_t dividend = a->limbs[0], divisor = b->limbs[0];
  static uint64_t calls;
  if (planted("warm-up") && calls == 0)
    usleep(500000);
  if (planted("tired") && calls == 200)
    abort();
  calls++;
  q->limbs[0] = dividend / divisor;
  r->limbs[0] = dividend % divisor;
  q->length = r->length = 1;
  if (divisor > 1000 && dividend > divisor && r->limbs[0] == 0)
    misbehave(divisor);
  if (planted("wrong") && divisor > 1000 && r->limbs[0] == divisor - 1)
    q->limbs[0]++;
  if (planted("gates") && passes_gates(dividend))
    r->limbs[0] ^= 1;
  return QUOREM_OK;
}
