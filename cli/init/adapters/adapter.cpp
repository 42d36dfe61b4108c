// Tests a division in C++ with quorem:
//   c++ -O2 -shared -fPIC -Wl,-Bsymbolic -o adapter.so adapter.cpp
//   quorem check --plugin adapter.so
#include <cstdint>
#include <utility>

#include "quorem_convert.h" // also converts __int128, bytes, hex text and limbs of any width

static std::pair<std::int64_t, std::int64_t> divide(std::int64_t a, std::int64_t b) {
  return {a / b, a % b}; // REPLACE this line with a call of your routine
}

// Which operands and quotients the routine takes. "u32" or "1..2^26" would do as well.
quorem_status quorem_setup(quorem_options *options) {
  options->type = "i64";
  return QUOREM_OK;
}

// tdiv rounds the quotient toward zero; quorem_plugin.h has the other operations. For a routine
// that gives no remainder, call quorem_omit(r).
quorem_status quorem_tdiv(quorem_int *q, quorem_int *r, const quorem_int *a, const quorem_int *b) {
  auto results = divide(quorem_get_i64(a), quorem_get_i64(b));
  quorem_set_i64(q, results.first);
  return quorem_set_i64(r, results.second);
}
