// Crypto++'s Integer::Divide by a word, whose remainder is never negative.
#include <cryptopp/integer.h>

#include <vector>

#include "quorem_convert.h"

using CryptoPP::Integer;

quorem_status quorem_setup(quorem_options *options) {
  options->divisor = "u64";
  return QUOREM_OK;
}

quorem_status quorem_ediv(quorem_int *q, quorem_int *r, const quorem_int *a, const quorem_int *b) {
  const int layout = QUOREM_BIG_ENDIAN | QUOREM_TWOS_COMPLEMENT;
  std::vector<CryptoPP::byte> bytes(8 * a->capacity);
  quorem_get_bytes(bytes.data(), bytes.size(), layout, a);
  Integer dividend(bytes.data(), bytes.size(), Integer::SIGNED), quotient;
  CryptoPP::word remainder;
  Integer::Divide(remainder, quotient, dividend, quorem_get_u64(b));
  quotient.Encode(bytes.data(), bytes.size(), Integer::SIGNED);
  quorem_set_u64(r, remainder);
  return quorem_set_bytes(q, bytes.data(), bytes.size(), layout);
}
