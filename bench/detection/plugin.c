// The in-place divider that $PLANTED_DIVIDER names, as a plug-in that allows aliasing.
#include <stdlib.h>
#include <string.h>

#include "bench/detection/dividers/divider.h"
#include "quorem_plugin.h"

static qr_planted planted;

quorem_status quorem_setup(quorem_options *options) {
  const char *name = getenv("PLANTED_DIVIDER");
  options->aliasing = QUOREM_ANY_ALIASING;
  return name && qr_planted_named(&planted, name) && planted.family->in_place
             ? QUOREM_OK
             : "PLANTED_DIVIDER names no in-place divider";
}

static void load(mpz_t to, const quorem_int *from) {
  mpz_import(to, from->length, -1, sizeof *from->limbs, 0, 0, from->limbs);
  if (from->negative)
    mpz_neg(to, to);
}

static void store(quorem_int *to, const mpz_t from) {
  to->negative = mpz_sgn(from) < 0;
  to->length = FLINT_MIN(mpz_size(from), to->capacity);
  memcpy(to->limbs, mpz_limbs_read(from), to->length * sizeof *to->limbs);
}

// Numbers that are one for the caller are one for the divider too.
static quorem_status divide(qr_op op, quorem_int *q, quorem_int *r, const quorem_int *a,
                            const quorem_int *b) {
  mpz_t dividend, divisor, quotient, remainder;
  mpz_inits(dividend, divisor, quotient, remainder, NULL);
  load(dividend, a);
  load(divisor, b);
  mpz_ptr first = q == a ? dividend : q == b ? divisor : quotient;
  mpz_ptr second = r == a ? dividend : r == b ? divisor : remainder;
  planted.family->in_place(&planted.divider, op, first, second, dividend, divisor);
  store(q, first);
  store(r, second);
  mpz_clears(dividend, divisor, quotient, remainder, NULL);
  return QUOREM_OK;
}

#define DIVISION(name, op)                                                                         \
  quorem_status name(quorem_int *q, quorem_int *r, const quorem_int *a, const quorem_int *b) {     \
    return divide(op, q, r, a, b);                                                                 \
  }

DIVISION(quorem_tdiv, QR_OP_TDIV)
DIVISION(quorem_fdiv, QR_OP_FDIV)
DIVISION(quorem_cdiv, QR_OP_CDIV)
DIVISION(quorem_ediv, QR_OP_EDIV)
DIVISION(quorem_ndiv, QR_OP_NDIV)
