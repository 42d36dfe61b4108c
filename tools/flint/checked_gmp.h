// Stands in for <gmp.h> in FLINT's instrumented files. ASan cannot see what GMP's assembly touches,
// so the limbs that FLINT hands to it are checked first.
#pragma once
#include_next <gmp.h>

#if __has_feature(address_sanitizer)

void *__asan_region_is_poisoned(void *start, size_t bytes);

// Inlined without lines of their own, so that a report starts at FLINT's call.
#define QR_CHECKED static inline __attribute__((always_inline, nodebug))

QR_CHECKED volatile char *qr_first_bad_byte(mp_srcptr limbs, mp_size_t count) {
  return __asan_region_is_poisoned((void *)limbs, count * sizeof *limbs);
}

QR_CHECKED mp_srcptr qr_read(mp_srcptr limbs, mp_size_t count) {
  volatile char *bad = qr_first_bad_byte(limbs, count);
  if (bad)
    (void)*bad;
  return limbs;
}

QR_CHECKED mp_ptr qr_written(mp_ptr limbs, mp_size_t count) {
  volatile char *bad = qr_first_bad_byte(limbs, count);
  if (bad)
    *bad = 0;
  return limbs;
}

#define QR_OF_TWO_VECTORS(name)                                                                    \
  QR_CHECKED mp_limb_t qr_##name(mp_ptr r, mp_srcptr a, mp_srcptr b, mp_size_t n) {                \
    return name(qr_written(r, n), qr_read(a, n), qr_read(b, n), n);                                \
  }
QR_OF_TWO_VECTORS(mpn_add_n)
QR_OF_TWO_VECTORS(mpn_sub_n)

#define QR_OF_VECTOR_AND_WORD(name)                                                                \
  QR_CHECKED mp_limb_t qr_##name(mp_ptr r, mp_srcptr a, mp_size_t n, mp_limb_t word) {             \
    return name(qr_written(r, n), qr_read(a, n), n, word);                                         \
  }
QR_OF_VECTOR_AND_WORD(mpn_mul_1)
QR_OF_VECTOR_AND_WORD(mpn_addmul_1)
QR_OF_VECTOR_AND_WORD(mpn_submul_1)
QR_OF_VECTOR_AND_WORD(mpn_lshift)
QR_OF_VECTOR_AND_WORD(mpn_rshift)

QR_CHECKED void qr_mpn_copyi(mp_ptr r, mp_srcptr a, mp_size_t n) {
  mpn_copyi(qr_written(r, n), qr_read(a, n), n);
}

QR_CHECKED void qr_mpn_sqr(mp_ptr r, mp_srcptr a, mp_size_t n) {
  mpn_sqr(qr_written(r, 2 * n), qr_read(a, n), n);
}

QR_CHECKED void qr_mpn_mul_n(mp_ptr r, mp_srcptr a, mp_srcptr b, mp_size_t n) {
  mpn_mul_n(qr_written(r, 2 * n), qr_read(a, n), qr_read(b, n), n);
}

QR_CHECKED mp_limb_t qr_mpn_mul(mp_ptr r, mp_srcptr a, mp_size_t m, mp_srcptr b, mp_size_t n) {
  return mpn_mul(qr_written(r, m + n), qr_read(a, m), m, qr_read(b, n), n);
}

QR_CHECKED void qr_mpn_tdiv_qr(mp_ptr q, mp_ptr r, mp_size_t zero, mp_srcptr a, mp_size_t m,
                               mp_srcptr b, mp_size_t n) {
  mpn_tdiv_qr(qr_written(q, m - n + 1), qr_written(r, n), zero, qr_read(a, m), m, qr_read(b, n), n);
}

// gmp.h turns each mpn_NAME into __gmpn_NAME.
#define __gmpn_add_n qr_mpn_add_n
#define __gmpn_sub_n qr_mpn_sub_n
#define __gmpn_mul_1 qr_mpn_mul_1
#define __gmpn_addmul_1 qr_mpn_addmul_1
#define __gmpn_submul_1 qr_mpn_submul_1
#define __gmpn_lshift qr_mpn_lshift
#define __gmpn_rshift qr_mpn_rshift
#define __gmpn_copyi qr_mpn_copyi
#define __gmpn_sqr qr_mpn_sqr
#define __gmpn_mul_n qr_mpn_mul_n
#define __gmpn_mul qr_mpn_mul
#define __gmpn_tdiv_qr qr_mpn_tdiv_qr

#endif
