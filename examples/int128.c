// The compiler's own 128-bit division, signed and unsigned, as two named routines:
//   cc -shared -fPIC -Wl,-Bsymbolic -I PREFIX/include -o int128.so int128.c
//   quorem check --plugin int128.so
#include "quorem_convert.h"

static quorem_status divide_signed(quorem_int *q, quorem_int *r, const quorem_int *a,
                                   const quorem_int *b) {
  __int128 x = quorem_get_i128(a), y = quorem_get_i128(b);
  quorem_set_i128(q, x / y);
  return quorem_set_i128(r, x % y);
}

static quorem_status divide_unsigned(quorem_int *q, quorem_int *r, const quorem_int *a,
                                     const quorem_int *b) {
  unsigned __int128 x = quorem_get_u128(a), y = quorem_get_u128(b);
  quorem_set_u128(q, x / y);
  return quorem_set_u128(r, x % y);
}

quorem_status quorem_setup(quorem_options *options) {
  static const quorem_routine routines[] = {
      {"i128", "tdiv", QUOREM_FUNCTION(divide_signed), {.type = "i128"}},
      {"u128", "tdiv", QUOREM_FUNCTION(divide_unsigned), {.type = "u128"}},
  };
  options->routines = routines;
  options->routine_count = sizeof routines / sizeof *routines;
  return QUOREM_OK;
}
