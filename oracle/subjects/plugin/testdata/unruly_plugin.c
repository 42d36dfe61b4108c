// A 64-bit unsigned divider, in C and C++, that misbehaves as $MODE says when the dividend is 1100.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "quorem_plugin.h"

static int mode_is(const char *name) {
  const char *mode = getenv("MODE");
  return mode && strcmp(mode, name) == 0;
}

quorem_status quorem_setup(quorem_options *options) {
  if (mode_is("setup-crash"))
    abort();
  options->max_bits = 64;
  options->unsigned_only = 1;
  options->aliasing = QUOREM_ANY_ALIASING;
  return mode_is("setup-error") ? "no licence" : QUOREM_OK;
}

static quorem_status misbehave(quorem_int *q, quorem_int *r, const quorem_int *b) {
  if (mode_is("crash")) {
    puts("last words");
    abort();
  }
  if (mode_is("impostor")) {
    fputs("quorem: out of memory\n", stderr);
    abort();
  }
  if (mode_is("exit"))
    exit(0);
  while (mode_is("hang"))
    pause();
  if (mode_is("overrun"))
    q->limbs[q->capacity] = 0;
  if (mode_is("underrun"))
    r->limbs[-1] = 0;
  if (mode_is("too-long"))
    q->length = q->capacity + 1;
  if (mode_is("unwritten"))
    q->length = 2;
  if (mode_is("aliasing") && q == b)
    r->limbs[0]++;
  r->negative = mode_is("negative-zero");
  return mode_is("error") ? "out of cheese" : QUOREM_OK;
}

quorem_status quorem_tdiv(quorem_int *q, quorem_int *r, const quorem_int *a, const quorem_int *b) {
  if (a->length > 1 || b->length > 1 || a->negative || b->negative)
    return "outside the declared limits";
  if (mode_is("skip"))
    return QUOREM_SKIP;
  if (mode_is("chatty")) {
    printf("dividing {\n");
    (void)getchar();
  }
  uint64_t dividend = a->limbs[0], divisor = b->limbs[0];
  q->limbs[0] = dividend / divisor;
  r->limbs[0] = dividend % divisor;
  q->length = r->length = 1;
  return dividend == 1100 ? misbehave(q, r, b) : QUOREM_OK;
}
