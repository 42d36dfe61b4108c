#include "fuzz/ops/integer/limbs.h"

static const qr_limb_radix common[QR_COMMON_RADIXES] = {
    {2, 64}, {2, 32}, {10, 9}, {2, 30}, {2, 16}, {10, 4}, {10, 18}, {10, 19}, {2, 8}};

static bool is_common(qr_limb_radix radix) {
  for (size_t i = 0; i < QR_COMMON_RADIXES; i++) {
    if (common[i].base == radix.base && common[i].width == radix.width)
      return true;
  }
  return false;
}

qr_limb_radix qr_radix_at(size_t index) {
  if (index < QR_COMMON_RADIXES)
    return common[index];
  qr_limb_radix radix = {2, 14};
  for (size_t left = index - QR_COMMON_RADIXES + 1; left > 0; left -= !is_common(radix))
    radix =
        radix.width == 64 ? (qr_limb_radix){10, 4} : (qr_limb_radix){radix.base, radix.width + 1};
  return radix;
}

void qr_cut_limbs(mpz_t x, qr_limb_radix radix, qr_place place, size_t count) {
  size_t start = qr_place_start(place, qr_excess(qr_radix_length(x, radix), count));
  QR_LOCAL(high);
  QR_LOCAL(change); // of all that lies above `start`
  qr_shift_down(radix.base, high, x, start * radix.width);
  qr_shift_down(radix.base, change, high, count * radix.width);
  mpz_sub(change, high, change);
  qr_shift_up(radix.base, change, change, start * radix.width);
  mpz_sub(x, x, change);
}
