// Tests a division in C with quorem:
//   cc -O2 -shared -fPIC -Wl,-Bsymbolic -o adapter.so adapter.c
//   quorem check --plugin adapter.so
#include "quorem_convert.h" // also converts __int128, bytes, hex text and limbs of any width

// Which operands and quotients the routine takes. "u32" or "1..2^26" would do as well.
quorem_status quorem_setup(quorem_options *options) {
  options->type = "i64";
  return QUOREM_OK;
}

// tdiv rounds the quotient toward zero; quorem_plugin.h has the other operations. For a routine
// that gives no remainder, call quorem_omit(r).
quorem_status quorem_tdiv(quorem_int *q, quorem_int *r, const quorem_int *a, const quorem_int *b) {
  int64_t x = quorem_get_i64(a), y = quorem_get_i64(b);
  int64_t quotient = x / y, remainder = x % y; // REPLACE this line with a call of your routine
  quorem_set_i64(q, quotient);
  return quorem_set_i64(r, remainder);
}
