#include "oracle/types/type.h"

#include <string.h>

const struct qr_number_kind_name qr_number_kinds[QR_NUMBER_KINDS] = {
    [QR_INTEGERS] = {"integers", "bits"},
    [QR_WORD_POLYNOMIALS] = {"polynomials", "coefficients"},
    [QR_LARGE_POLYNOMIALS] = {"polynomials with a large modulus", "coefficients"},
};

size_t qr_cut_middle(uint64_t *words, size_t count, size_t width, unsigned halvings) {
  if (count == 0)
    return 0;
  size_t kept = ((count - 1) >> halvings) + 1, low = kept / 2, high = kept - low;
  memmove(words + low * width, words + (count - high) * width, high * width * sizeof *words);
  return kept;
}
