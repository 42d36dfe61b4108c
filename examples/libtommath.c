// LibTomMath's mp_div as a plug-in:
//   cc -shared -fPIC -Wl,-Bsymbolic -I PREFIX/include -o libtommath.so libtommath.c -ltommath
//   quorem check --plugin libtommath.so
#include <tommath.h>

#include "quorem_plugin.h"

quorem_status quorem_setup(quorem_options *options) {
  options->aliasing = QUOREM_ANY_ALIASING;
  options->max_bits = 1 << 17; // mp_unpack and mp_pack take quadratic time
  return QUOREM_OK;
}

static mp_err load(mp_int *to, const quorem_int *from) {
  mp_err error = mp_unpack(to, from->length, MP_LSB_FIRST, 8, MP_NATIVE_ENDIAN, 0, from->limbs);
  return error || !from->negative ? error : mp_neg(to, to);
}

static mp_err store(quorem_int *to, const mp_int *from) {
  to->negative = mp_isneg(from);
  return mp_pack(to->limbs, to->capacity, &to->length, MP_LSB_FIRST, 8, MP_NATIVE_ENDIAN, 0, from);
}

quorem_status quorem_tdiv(quorem_int *q, quorem_int *r, const quorem_int *a, const quorem_int *b) {
  mp_int dividend, divisor, spare[2];
  mp_err error = mp_init_multi(&dividend, &divisor, &spare[0], &spare[1], NULL);
  if (error)
    return mp_error_to_string(error);

  // Where quorem makes a result an operand, so does the call of mp_div.
  mp_int *quotient = q == a ? &dividend : q == b ? &divisor : &spare[0];
  mp_int *remainder = r == a ? &dividend : r == b ? &divisor : &spare[1];
  error = load(&dividend, a);
  error = error ? error : load(&divisor, b);
  error = error ? error : mp_div(&dividend, &divisor, quotient, remainder);
  error = error ? error : store(q, quotient);
  error = error ? error : store(r, remainder);
  mp_clear_multi(&dividend, &divisor, &spare[0], &spare[1], NULL);
  return error ? mp_error_to_string(error) : QUOREM_OK;
}
