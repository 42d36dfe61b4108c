// Numbers as strings of limbs, in every radix that a subject might use.
#ifndef QUOREM_FUZZ_OPS_INTEGER_LIMBS_H
#define QUOREM_FUZZ_OPS_INTEGER_LIMBS_H

#include "fuzz/generate/radix.h"
#include "fuzz/ops/shrinker.h"

#define QR_BIT ((qr_limb_radix){2, 1})
#define QR_DECIMAL_DIGIT ((qr_limb_radix){10, 1})
#define QR_WORD_RADIX ((qr_limb_radix){2, 64})

// 2^8, 2^15 to 2^64 and 10^4 to 10^19. The common ones come first.
enum { QR_COMMON_RADIXES = 9, QR_RADIXES = 67 };
qr_limb_radix qr_radix_at(size_t index);

// Takes `count` limbs out of x >= 0, or all that it has.
void qr_cut_limbs(mpz_t x, qr_limb_radix radix, qr_place place, size_t count);

#endif
