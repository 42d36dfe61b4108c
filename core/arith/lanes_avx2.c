// The transform's kernels in AVX2. Only these functions are compiled for it, so the library runs on
// any processor. lanes_portable.c says what each operation means.
#include <string.h>

#include "core/arith/field.h"

#ifdef __x86_64__
#include <immintrin.h>

#define INLINE QR_INLINE __attribute__((target("avx2")))
#define KERNEL static __attribute__((target("avx2")))

typedef __m256i lanes;

typedef struct {
  __m256i even, odd;
} wide_lanes;

INLINE lanes splat(uint32_t x) { return _mm256_set1_epi32((int)x); }
INLINE lanes load(const void *from) { return _mm256_loadu_si256(from); }
INLINE void store(void *to, lanes x) { _mm256_storeu_si256(to, x); }

INLINE lanes add(lanes a, lanes b) { return _mm256_add_epi32(a, b); }
INLINE lanes sub(lanes a, lanes b) { return _mm256_sub_epi32(a, b); }
INLINE lanes minimum(lanes a, lanes b) { return _mm256_min_epu32(a, b); }

#ifdef QR_ASSERT_RANGES
INLINE bool all_below(lanes x, lanes bound) {
  return !_mm256_movemask_epi8(_mm256_cmpeq_epi32(minimum(x, bound), bound));
}
#endif

INLINE lanes odd_to_even(lanes x) { return _mm256_shuffle_epi32(x, 0xF5); }
INLINE lanes even_to_odd(lanes x) { return _mm256_shuffle_epi32(x, 0xA0); }

INLINE wide_lanes add_wide(wide_lanes a, wide_lanes b) {
  return (wide_lanes){_mm256_add_epi64(a.even, b.even), _mm256_add_epi64(a.odd, b.odd)};
}
INLINE wide_lanes mul_wide(lanes a, lanes b) {
  return (wide_lanes){_mm256_mul_epu32(a, b), _mm256_mul_epu32(odd_to_even(a), odd_to_even(b))};
}
INLINE lanes low_half(wide_lanes x) { return _mm256_blend_epi32(x.even, even_to_odd(x.odd), 0xAA); }
INLINE lanes high_half(wide_lanes x) {
  return _mm256_blend_epi32(odd_to_even(x.even), x.odd, 0xAA);
}
INLINE lanes mul_low(lanes a, lanes b) { return _mm256_mullo_epi32(a, b); }
INLINE lanes mul_high(lanes a, lanes b) { return high_half(mul_wide(a, b)); }

INLINE lanes load_words(const uint64_t *words, lanes *high) {
  __m256 first = _mm256_castsi256_ps(load(words)), second = _mm256_castsi256_ps(load(words + 4));
  lanes lows = _mm256_castps_si256(_mm256_shuffle_ps(first, second, 0x88));
  lanes highs = _mm256_castps_si256(_mm256_shuffle_ps(first, second, 0xDD));
  *high = _mm256_permute4x64_epi64(highs, 0xD8); // from the order 0 1 4 5 2 3 6 7
  return _mm256_permute4x64_epi64(lows, 0xD8);
}

INLINE void store_pairs(uint64_t *words, lanes low, lanes high, uint32_t weight) {
  wide_lanes x = add_wide(mul_wide(low, splat(1)), mul_wide(high, splat(weight)));
  lanes first = _mm256_unpacklo_epi64(x.even, x.odd), second = _mm256_unpackhi_epi64(x.even, x.odd);
  store(words, _mm256_permute2x128_si256(first, second, 0x20));
  store(words + 4, _mm256_permute2x128_si256(first, second, 0x31));
}

// Transposes the four 4 by 4 corners, and then swaps two of them.
INLINE void transpose(lanes *to, const lanes *from) {
  lanes corners[QR_LANES];
  for (size_t i = 0; i < QR_LANES; i += 4) {
    lanes a = _mm256_unpacklo_epi32(from[i], from[i + 1]);
    lanes b = _mm256_unpacklo_epi32(from[i + 2], from[i + 3]);
    lanes c = _mm256_unpackhi_epi32(from[i], from[i + 1]);
    lanes d = _mm256_unpackhi_epi32(from[i + 2], from[i + 3]);
    corners[i] = _mm256_unpacklo_epi64(a, b);
    corners[i + 1] = _mm256_unpackhi_epi64(a, b);
    corners[i + 2] = _mm256_unpacklo_epi64(c, d);
    corners[i + 3] = _mm256_unpackhi_epi64(c, d);
  }
  for (size_t i = 0; i < 4; i++) {
    to[i] = _mm256_permute2x128_si256(corners[i], corners[i + 4], 0x20);
    to[i + 4] = _mm256_permute2x128_si256(corners[i], corners[i + 4], 0x31);
  }
}

#include "core/arith/kernels.inc"

static const qr_kernels avx2_kernels = {fill_row, prepare, multiply, recombine};

const qr_kernels *qr_fastest_kernels(void) {
  return __builtin_cpu_supports("avx2") ? &avx2_kernels : &qr_portable_kernels;
}
#else
const qr_kernels *qr_fastest_kernels(void) { return &qr_portable_kernels; }
#endif
