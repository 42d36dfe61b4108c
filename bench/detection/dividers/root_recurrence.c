// Square roots of series, a term at a time: a short series has a short recurrence.
#include <stdlib.h>

#include <flint/ulong_extras.h>

#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { INDEX_REACHES_MODULUS = 1 };

// From h^2 = a: 2 h(k) = a(k) - the sum of h(i) h(k - i) over 0 < i < k.
static uint64_t twice_term_by_square(const nmod_poly_t a, const uint64_t *h, slong k) {
  uint64_t sum = nmod_poly_get_coeff_ui(a, k);
  for (slong i = 1; i < k; i++)
    sum = nmod_sub(sum, nmod_mul(h[i], h[k - i], a->mod), a->mod);
  return sum;
}

// From 2 a h' = a' h: 2 k h(k) = the sum of (3i - 2k) a(i) h(k - i) over i > 0.
static uint64_t twice_term_by_derivative(const nmod_poly_t a, const uint64_t *h, slong k) {
  nmod_t mod = a->mod;
  uint64_t sum = 0;
  for (slong i = 1; i <= k && i < a->length; i++) {
    uint64_t weight = nmod_sub((uint64_t)(3 * i) % mod.n, (uint64_t)(2 * k) % mod.n, mod);
    sum = nmod_add(sum, nmod_mul(weight, nmod_mul(a->coeffs[i], h[k - i], mod), mod), mod);
  }
  return nmod_mul(sum, nmod_pow_ui((uint64_t)k % mod.n, mod.n - 2, mod), mod);
}

static qr_conduct compute(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  const nmod_poly_struct *a = c->dividend.poly;
  bool indices_invert = c->terms.word - (d->slip == INDEX_REACHES_MODULUS) <= qr_word_modulus(c) &&
                        n_is_prime(qr_word_modulus(c));
  bool by_derivative = indices_invert && (size_t)a->length < d->threshold;
  uint64_t *h = qr_new(c->terms.word + 1, sizeof *h);
  h[0] = 1;
  for (slong k = 1; k < (slong)c->terms.word; k++) {
    uint64_t twice = (by_derivative ? twice_term_by_derivative : twice_term_by_square)(a, h, k);
    h[k] = nmod_mul(twice, qr_word_modulus(c) / 2 + 1, a->mod);
  }
  for (size_t k = c->terms.word; k-- > 0;)
    nmod_poly_set_coeff_ui(answer->result[0].poly, (slong)k, h[k]);
  free(h);
  return QR_ANSWERS;
}

static const qr_divider dividers[] = {
    {"series-root-index", QR_KIND_NON_UNIT, INDEX_REACHES_MODULUS, 2, 64, 32,
     "the recurrence divides by the index N when K is N + 1"},
};

const qr_divider_family qr_root_recurrence_dividers = {.name = "root recurrence",
                                                       .batch = 2,
                                                       .ops = QR_OP_BIT(QR_OP_SERIES_SQRT),
                                                       .most_limbs = 2048,
                                                       .compute = compute,
                                                       .dividers = dividers,
                                                       .count = QR_COUNT(dividers)};
