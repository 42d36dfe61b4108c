// The rare steps of long division: which of them a division meets, and divisions built for one.
#ifndef QUOREM_FUZZ_OPS_INTEGER_RARE_STEPS_H
#define QUOREM_FUZZ_OPS_INTEGER_RARE_STEPS_H

#include "fuzz/ops/integer/limbs.h"
#include "fuzz/ops/integer/parts.h"

typedef enum {
  QR_STEP_ADD_BACK,      // the digit from three limbs by two is still one too large
  QR_STEP_EQUAL_TOP,     // the partial remainder's top limb is the normalised divisor's
  QR_STEP_EQUAL_TOP_TWO, // and so is the next
  QR_STEP_TWO_TOO_LARGE, // the digit from two limbs by one
  QR_STEP_TOO_LARGE,
  QR_STEP_SECOND_FIX,   // of a digit from a word reciprocal, with 32- or 64-bit limbs
  QR_STEP_ZERO_DIGIT,   // below the quotient's top
  QR_STEP_ONE_LIMB,     // the divisor has one limb
  QR_STEP_NORMALISED,   // the divisor needs no scaling
  QR_STEP_TOP_LIMB_ONE, // it needs the most
  QR_RARE_STEPS,
} qr_rare_step;

// Every bit, for a division that is too long to follow.
#define QR_STEPS_UNKNOWN UINT32_MAX

// A bit for each rare step that the division meets.
uint32_t qr_rare_steps(const qr_case *c, qr_limb_radix radix);

typedef struct {
  qr_rare_step step;
  qr_limb_radix radix;
  size_t divisor_limbs, quotient_limbs; // raised to the least that the step needs
} qr_step_plan;

// Overwrites the magnitudes of a division, so that it meets the step in some digit. False if a few
// hundred draws gave none.
bool qr_build_rare_step(qr_case *c, qr_step_plan plan, qr_random *random);

#endif
