#include "oracle/ops/ring.h"

#include <string.h>

#include "oracle/case/poly.h"

_Static_assert(sizeof(mp_limb_t) == sizeof(uint64_t), "limbs are copied as they are");

static size_t one_bit(const qr_case *c) {
  (void)c;
  return 1;
}

static size_t integer_size(const qr_case *c, const qr_element *x) {
  (void)c;
  return qr_integer_bits(x->integer);
}

static qr_int integer_words(const qr_element *x) { return qr_view_integer(x->integer); }

static void set_integer_words(qr_element *x, qr_int words) {
  if (words.length == 1) {
    qr_set_small(x->integer, words.negative ? -(__int128)*words.limbs : *words.limbs);
    return;
  }
  mp_size_t length = (mp_size_t)words.length;
  if (length > 0)
    memcpy(mpz_limbs_write(x->integer, length), words.limbs, words.length * sizeof *words.limbs);
  mpz_limbs_finish(x->integer, words.negative ? -length : length);
}

static const char *never_malformed(const qr_case *c, const qr_element *x) {
  (void)c, (void)x;
  return NULL;
}

static size_t one_word(const qr_case *c) {
  (void)c;
  return 64;
}

static size_t poly_size(const qr_case *c, const qr_element *x) {
  (void)c;
  return (size_t)x->poly->length;
}

static qr_int poly_words(const qr_element *x) {
  return (qr_int){x->poly->coeffs, (size_t)x->poly->length, false};
}

static void set_poly_words(qr_element *x, qr_int words) {
  nmod_poly_fit_length(x->poly, (slong)words.length);
  if (words.length > 0)
    memcpy(x->poly->coeffs, words.limbs, words.length * sizeof *words.limbs);
  x->poly->length = (slong)words.length;
}

static const char *malformed_poly(const qr_case *c, const qr_element *x) {
  const nmod_poly_struct *poly = x->poly;
  if (poly->length > 0 && poly->coeffs[poly->length - 1] == 0)
    return "has a trailing zero";
  for (slong i = 0; i < poly->length; i++) {
    if (poly->coeffs[i] >= c->modulus)
      return "has a coefficient that is not reduced";
  }
  return NULL;
}

static size_t poly_core_bits(qr_algorithm algorithm) {
  return 64 * qr_algorithm_max_terms(algorithm);
}

static size_t modulus_words(const qr_case *c) { return 64 * qr_coefficient_limbs(c); }

static const char *malformed_large_poly(const qr_case *c, const qr_element *x) {
  for (size_t i = qr_length_of(c, x); i-- > 0;) {
    mpz_t view;
    if (mpz_cmp(qr_view_coefficient(view, c, x, i), c->large_modulus) >= 0)
      return "has a coefficient that is not reduced";
  }
  return NULL;
}

static size_t not_in_core(qr_algorithm algorithm) {
  (void)algorithm;
  return 0;
}

static size_t as_many_bits(size_t max_bits) { return max_bits; }

static size_t one_for_each_word(size_t max_bits) {
  return max_bits == SIZE_MAX ? SIZE_MAX : max_bits / 64 < 8 ? 8 : max_bits / 64;
}

const qr_ring qr_rings[QR_RING_COUNT] = {
    {QR_INTEGERS, "integers", "bits", true, one_bit, integer_size, as_many_bits, 1 << 18,
     integer_words, set_integer_words, never_malformed, qr_algorithm_max_bits, true},
    {QR_WORD_POLYNOMIALS, "polynomials", "coefficients", false, one_word, poly_size,
     one_for_each_word, 1 << 16, poly_words, set_poly_words, malformed_poly, poly_core_bits, false},
    {QR_LARGE_POLYNOMIALS, "polynomials with a large modulus", "coefficients", false, modulus_words,
     qr_length_of, one_for_each_word, 1 << 16, integer_words, set_integer_words,
     malformed_large_poly, not_in_core, false},
};
