// A plug-in written against the first release's header. With -DFAULTY, it divides in doubles.
#include "release1/quorem_plugin.h"

quorem_status quorem_setup(quorem_options *options) {
  options->max_bits = 64;
  options->unsigned_only = 1;
  options->aliasing = QUOREM_ANY_ALIASING;
  return QUOREM_OK;
}

quorem_status quorem_tdiv(quorem_int *q, quorem_int *r, const quorem_int *a, const quorem_int *b) {
  if (a->length > 1 || b->length != 1 || a->negative || b->negative)
    return "a case outside the declared limits";
  uint64_t x = a->limbs[0], y = b->limbs[0], quotient = x / y;
#ifdef FAULTY
  if (x >> 63 == 0)
    quotient = (uint64_t)((double)x / (double)y);
#endif
  q->limbs[0] = quotient;
  r->limbs[0] = x % y;
  q->length = r->length = 1;
  return QUOREM_OK;
}
