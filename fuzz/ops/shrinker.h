// What a family's shrinking passes work with: they propose simpler cases, and a subject decides.
#ifndef QUOREM_FUZZ_OPS_SHRINKER_H
#define QUOREM_FUZZ_OPS_SHRINKER_H

#include "fuzz/generate/distributions.h"
#include "oracle/judge.h"

typedef struct qr_shrinker qr_shrinker;

struct qr_shrinker {
  qr_case best, candidate;
  size_t gains; // how often `best` has changed
  const qr_contract *contract;
  qr_judge *judge;

  // Makes the candidate the best case if it is within the contract and fails in the same way. The
  // passes offer only what is simpler than the best.
  bool (*offer)(qr_shrinker *self);
  bool (*is_out_of_time)(const qr_shrinker *self);
};

// The largest power of two up to `length`, or 0: where a search by halving starts.
static inline size_t qr_first_stride(size_t length) {
  return length == 0 ? 0 : (size_t)1 << (qr_word_bits(length) - 1);
}

// Where a run of limbs or coefficients is taken out.
typedef enum {
  QR_AT_BOTTOM,
  QR_AT_TOP,
  QR_UNDER_TOP, // the top two stay
  QR_ABOVE_BOTTOM,
  QR_IN_MIDDLE,
} qr_place;

// The position of the lowest item that is taken out there, if `kept` items stay.
static inline size_t qr_place_start(qr_place place, size_t kept) {
  const size_t starts[] = {0, kept, kept > 2 ? kept - 2 : kept / 2, kept > 0, kept / 2};
  return starts[place];
}

#endif
