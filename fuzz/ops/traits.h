// What may be special about a case, and so explain a failure.
#ifndef QUOREM_FUZZ_OPS_TRAITS_H
#define QUOREM_FUZZ_OPS_TRAITS_H

#include "fuzz/generate/distributions.h"

enum { QR_MOST_TRAITS = 32, QR_MOST_SIZES = 6, QR_MOST_TRAIT_GROUPS = 68 };

typedef enum { QR_IN_BITS, QR_IN_DECIMAL_DIGITS, QR_IN_COEFFICIENTS, QR_IN_TERMS } qr_measure_unit;

typedef struct {
  const char *of; // "divisor"; NULL for the terms of a series
  qr_measure_unit unit;
  size_t value;
} qr_measure;

// One group of a case's traits. It starts as {0}. Every case of one operation lists the same traits
// and sizes in the same order, and of two that explain a failure equally well the earlier is named.
typedef struct {
  size_t count;
  const char *phrases[QR_MOST_TRAITS]; // each follows "needs"
  char suffix[40];                     // follows each phrase: " with 32-bit limbs"
  uint32_t present;                    // a bit for each trait that the case has
  bool unknown;                        // the case is too long to tell
  size_t size_count;                   // only the first group has sizes
  qr_measure sizes[QR_MOST_SIZES];
} qr_traits;

static inline void qr_list_trait(qr_traits *traits, bool present, const char *phrase) {
  traits->present |= (uint32_t)present << traits->count;
  traits->phrases[traits->count++] = phrase;
}

static inline void qr_list_size(qr_traits *traits, const char *of, qr_measure_unit unit,
                                size_t value) {
  traits->sizes[traits->size_count++] = (qr_measure){of, unit, value};
}

// A size just under, just over, well under or well over `size`, where `step` is a little.
static inline size_t qr_nearby_size(qr_random *random, size_t size, size_t step) {
  size_t little = 1 + (qr_one_in(random, 2) ? 0 : qr_random_below(random, step));
  switch (qr_random_below(random, 6)) {
  case 0:
  case 1:
    return qr_excess(size, little);
  case 2:
    return qr_random_below(random, size + 1);
  case 3:
    return size + little;
  case 4:
    return size + step * (1 + qr_random_below(random, 3));
  default:
    return size + 1 + qr_random_below(random, size + 4 * step);
  }
}

#endif
