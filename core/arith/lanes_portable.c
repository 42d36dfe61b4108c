// The transform's kernels in plain C. These operations define what those of AVX2 must do.
#include <string.h>

#include "core/arith/field.h"

// Forcing these inline would take minutes to compile under the sanitizers.
#define INLINE static inline
#define KERNEL static

typedef struct {
  uint32_t at[QR_LANES];
} lanes;

typedef struct {
  uint64_t at[QR_LANES];
} wide_lanes;

#define RETURN_EACH(type, expression)                                                              \
  type result;                                                                                     \
  for (size_t l = 0; l < QR_LANES; l++)                                                            \
    result.at[l] = (expression);                                                                   \
  return result

INLINE lanes splat(uint32_t x) { RETURN_EACH(lanes, x); }
INLINE lanes load(const uint32_t *from) { RETURN_EACH(lanes, from[l]); }
INLINE void store(uint32_t *to, lanes x) {
  for (size_t l = 0; l < QR_LANES; l++)
    to[l] = x.at[l];
}

INLINE lanes add(lanes a, lanes b) { RETURN_EACH(lanes, a.at[l] + b.at[l]); }
INLINE lanes sub(lanes a, lanes b) { RETURN_EACH(lanes, a.at[l] - b.at[l]); }
INLINE lanes minimum(lanes a, lanes b) {
  RETURN_EACH(lanes, a.at[l] < b.at[l] ? a.at[l] : b.at[l]);
}

#ifdef QR_ASSERT_RANGES
INLINE bool all_below(lanes x, lanes bound) {
  bool below = true;
  for (size_t l = 0; l < QR_LANES; l++)
    below &= x.at[l] < bound.at[l];
  return below;
}
#endif

INLINE wide_lanes load_wide(const uint64_t *from) { RETURN_EACH(wide_lanes, from[l]); }
INLINE wide_lanes add_wide(wide_lanes a, wide_lanes b) {
  RETURN_EACH(wide_lanes, a.at[l] + b.at[l]);
}
INLINE wide_lanes mul_wide(lanes a, lanes b) {
  RETURN_EACH(wide_lanes, (uint64_t)a.at[l] * b.at[l]);
}
INLINE lanes low_half(wide_lanes x) { RETURN_EACH(lanes, (uint32_t)x.at[l]); }
INLINE lanes high_half(wide_lanes x) { RETURN_EACH(lanes, (uint32_t)(x.at[l] >> 32)); }
INLINE lanes mul_low(lanes a, lanes b) { RETURN_EACH(lanes, a.at[l] * b.at[l]); }
INLINE lanes mul_high(lanes a, lanes b) { return high_half(mul_wide(a, b)); }

// Returns the low halves of eight words.
INLINE lanes load_words(const uint64_t *words, lanes *high) {
  wide_lanes x = load_wide(words);
  *high = high_half(x);
  return low_half(x);
}

INLINE void store_pairs(uint64_t *words, lanes low, lanes high, uint32_t weight) {
  for (size_t l = 0; l < QR_LANES; l++)
    words[l] = low.at[l] + (uint64_t)weight * high.at[l];
}

INLINE void transpose(lanes *to, const lanes *from) {
  for (size_t i = 0; i < QR_LANES; i++)
    for (size_t l = 0; l < QR_LANES; l++)
      to[i].at[l] = from[l].at[i];
}

#include "core/arith/kernels.inc"

const qr_kernels qr_portable_kernels = {fill_row, prepare, multiply, recombine};
