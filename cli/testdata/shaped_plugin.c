// Dividers of fixed shapes, for the tests of contracts. Each refuses a case outside its contract.
//
// By default, one routine gives a remainder modulo 3329 for the dividends DIVIDEND, and does ACT
// when WHEN holds. With ROUTINES, there are three named ones.
#include <stdlib.h>

#include "quorem_plugin.h"

#ifndef DIVIDEND
#define DIVIDEND "u20"
#endif
#ifndef WHEN
#define WHEN 0
#endif
#ifndef ACT
#define ACT r->limbs[0]++
#endif

#ifndef ROUTINES

quorem_status quorem_setup(quorem_options *options) {
  options->dividend = DIVIDEND;
  options->divisor = "3329";
  return QUOREM_OK;
}

quorem_status quorem_tdiv(quorem_int *q, quorem_int *r, const quorem_int *a, const quorem_int *b) {
  static uint64_t previous;
  uint64_t x = a->limbs[0];
  if (b->limbs[0] != 3329 || a->negative || x >> 32)
    return "outside the contract";
  quorem_omit(q);
  r->limbs[0] = x % 3329;
  r->length = 1;
  if (WHEN) {
    ACT;
  }
  previous = x;
  return QUOREM_OK;
}

#else

static int64_t get(const quorem_int *x) {
  return x->negative ? -(int64_t)x->limbs[0] : (int64_t)x->limbs[0];
}

static void put(quorem_int *x, int64_t value) {
  x->limbs[0] = (uint64_t)llabs(value);
  x->length = 1;
  x->negative = value < 0;
}

static quorem_status signed_byte(quorem_int *q, quorem_int *r, const quorem_int *a,
                                 const quorem_int *b) {
  int64_t x = get(a), y = get(b);
  if (x != (int8_t)x || y != (int8_t)y)
    return "outside the contract";
  put(q, y ? (int8_t)(x / y) : -1);
  put(r, y ? x % y : x);
  if (WHEN) {
    ACT;
  }
  return QUOREM_OK;
}

static quorem_status narrowing(quorem_int *q, quorem_int *r, const quorem_int *a,
                               const quorem_int *b) {
  int64_t x = get(a), y = get(b);
  if (x < 0 || y < 1 || y > 15 || x / y > 15)
    return "outside the contract";
  put(q, x / y);
  put(r, x % y);
  return QUOREM_OK;
}

quorem_status quorem_sqrtrem(quorem_int *q, quorem_int *r, const quorem_int *a) {
  int64_t root = 0;
  while (root < 16 && (root + 1) * (root + 1) <= get(a))
    root++;
  put(q, root);
  quorem_omit(r);
  return QUOREM_OK;
}

quorem_status quorem_setup(quorem_options *options) {
  static const quorem_routine routines[] = {
      {"i8",
       "tdiv",
       QUOREM_FUNCTION(signed_byte),
       {.type = "i8", .overflow = "wrap", .zero = "-1,a"}},
      {"narrow",
       "tdiv",
       QUOREM_FUNCTION(narrowing),
       {.dividend = "u8", .divisor = "u4", .quotient = "u4"}},
  };
  options->type = "u8";
  options->routines = routines;
  options->routine_count = 2;
  return QUOREM_OK;
}

#endif
