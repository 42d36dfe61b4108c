// A plug-in with routines, written against the second release's headers. With -DFAULTY, the routine
// `div32` forgets that the most negative number by -1 wraps, and `linear` drops a constant term.
#include "release2/quorem_convert.h"

static quorem_status divide(quorem_int *q, quorem_int *r, const quorem_int *a,
                            const quorem_int *b) {
  int64_t x = quorem_get_i64(a), y = quorem_get_i64(b);
  if (x != (int32_t)x || y != (int32_t)y)
    return "a case outside the declared contract";
  quorem_set_i64(r, y ? x % y : x);
#ifdef FAULTY
  return quorem_set_i64(q, y ? x / y : -1);
#else
  return quorem_set_i64(q, y ? (int32_t)(x / y) : -1);
#endif
}

static quorem_status reduce(quorem_int *q, quorem_int *r, const quorem_int *a,
                            const quorem_int *b) {
  if (quorem_get_u64(b) != 3329 || quorem_bits(a) > 12)
    return "a case outside the declared contract";
  quorem_omit(q);
  return quorem_set_u64(r, quorem_get_u64(a) % 3329);
}

// Divides by x, and skips every other divisor.
static quorem_status divide_by_x(quorem_poly *q, quorem_poly *r, const quorem_int *n,
                                 const quorem_poly *a, const quorem_poly *b) {
  size_t width = n->length;
  uint64_t other_bits = b->length != 2 || a->length < 2, constant = 0;
  for (size_t i = 0; !other_bits && i < 2 * width; i++)
    other_bits |= b->coeffs[i] ^ (i == width);
  if (other_bits)
    return QUOREM_SKIP;
  q->length = a->length - 1;
  memcpy(q->coeffs, a->coeffs + width, q->length * width * sizeof *q->coeffs);
  for (size_t i = 0; i < width; i++)
    constant |= r->coeffs[i] = a->coeffs[i];
#ifndef FAULTY
  r->length = constant != 0;
#endif
  return QUOREM_OK;
}

quorem_status quorem_setup(quorem_options *options) {
  static const quorem_routine routines[] = {
      {"div32",
       "tdiv",
       QUOREM_FUNCTION(divide),
       {.type = "i32", .overflow = "wrap", .zero = "-1,a"}},
      {"kyber", "ediv", QUOREM_FUNCTION(reduce), {.dividend = "u12", .divisor = "3329"}},
      {"linear", "poly_divrem_large", QUOREM_FUNCTION(divide_by_x), {.modulus = "2^130-5"}},
  };
  options->routines = routines;
  options->routine_count = sizeof routines / sizeof *routines;
  return QUOREM_OK;
}
