// A model of schoolbook division (Knuth's Algorithm D) in any radix: which events a division meets.
#ifndef QUOREM_FUZZ_TRIAGE_SCHOOLBOOK_H
#define QUOREM_FUZZ_TRIAGE_SCHOOLBOOK_H

#include "fuzz/triage/digits.h"
#include "fuzz/triage/parts.h"

typedef enum {
  QR_STEP_ADD_BACK,      // the digit from three limbs by two is still one too large
  QR_STEP_EQUAL_TOP,     // the partial remainder's top limb is the normalised divisor's
  QR_STEP_EQUAL_TOP_TWO, // and so is the next
  QR_STEP_TWO_TOO_LARGE, // the digit from two limbs by one
  QR_STEP_TOO_LARGE,
  QR_STEP_SECOND_FIX, // of a digit from a word reciprocal, with 32- or 64-bit limbs
  QR_STEP_ZERO_DIGIT, // below the quotient's top
  QR_STEP_ONE_LIMB,   // the divisor has one limb
  QR_STEP_NORMALISED, // the divisor needs no scaling
  QR_STEP_EVENTS,
} qr_rare_step;

// Set, with every event's bit, when the division is too long to follow.
#define QR_STEPS_UNKNOWN (1U << QR_STEP_EVENTS)

// A bit for each event that some step meets.
unsigned qr_rare_steps(const qr_parts *parts, qr_unit unit);

typedef struct {
  qr_rare_step event;
  qr_unit unit;
  size_t divisor_limbs, quotient_limbs; // raised to the least that the event needs
} qr_step_plan;

// Draws a division that meets the event, in any digit. False if a few hundred draws gave none.
bool qr_step_rebuild(qr_parts *parts, qr_step_plan plan, qr_random *random);

#endif
