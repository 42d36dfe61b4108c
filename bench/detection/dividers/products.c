#include "bench/detection/dividers/products.h"

#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>

enum { LONGEST_PLAIN_SUM = 64 };

// The bits in a sum of `count` products. The slips round the count's logarithm down.
static unsigned sum_bits(uint64_t modulus, slong count, bool slipped) {
  return (unsigned)(2 * FLINT_BIT_COUNT(modulus - 1) + FLINT_BIT_COUNT((uint64_t)count) - slipped);
}

// Reduces once at the end, where the sum fits one or two words.
static void multiply_by_sums(const qr_divider *d, nmod_poly_t product, const nmod_poly_t a,
                             const nmod_poly_t b, slong terms) {
  uint64_t modulus = a->mod.n;
  slong count = FLINT_MIN(a->length, b->length);
  bool narrow = sum_bits(modulus, count, d->slip == QR_SLIP_WORD_ACCUMULATOR) <= 64;
  if (count > LONGEST_PLAIN_SUM ||
      sum_bits(modulus, count, d->slip == QR_SLIP_WIDE_ACCUMULATOR) > 128) {
    nmod_poly_mullow(product, a, b, terms);
    return;
  }
  for (slong k = FLINT_MIN(terms, a->length + b->length - 1); k-- > 0;) {
    qr_u128 sum = 0;
    for (slong i = FLINT_MAX(0, k - b->length + 1); i <= k && i < a->length; i++)
      sum += (qr_u128)a->coeffs[i] * b->coeffs[k - i];
    nmod_poly_set_coeff_ui(product, k,
                           narrow ? (uint64_t)sum % modulus : (uint64_t)(sum % modulus));
  }
}

// What a cyclic convolution modulo a few primes yields: the integer product, folded to the
// transform's length and reduced by the product of the primes.
static void multiply_by_transform(const qr_divider *d, nmod_poly_t product, const nmod_poly_t a,
                                  const nmod_poly_t b, slong terms) {
  static const uint64_t primes[] = {2013265921, 2113929217, 2130706433, 1811939329, 1711276033};
  slong size = 1, length = a->length + b->length - 1;
  while (size < length - (d->slip == QR_SLIP_SHORT_TRANSFORM))
    size *= 2;
  fmpz_t range, bound;
  fmpz_init_set_ui(range, 1);
  fmpz_init_set_ui(bound, a->mod.n - 1);
  fmpz_mul(bound, bound, bound);
  fmpz_mul_si(bound, bound, FLINT_MIN(a->length, b->length));
  if (d->slip == QR_SLIP_TOO_FEW_PRIMES) // enough for all but nearly the largest coefficients
    fmpz_fdiv_q_2exp(bound, bound, 1);
  for (size_t i = 0; i < 5 && fmpz_cmp(range, bound) <= 0; i++)
    fmpz_mul_ui(range, range, primes[i]);
  fmpz_poly_t x, y;
  fmpz_poly_init(x);
  fmpz_poly_init(y);
  fmpz_poly_set_nmod_poly_unsigned(x, a);
  fmpz_poly_set_nmod_poly_unsigned(y, b);
  fmpz_poly_mul(x, x, y);
  if (x->length > size)
    fmpz_add(x->coeffs, x->coeffs, x->coeffs + size);
  for (slong k = FLINT_MIN(FLINT_MIN(terms, size), x->length); k-- > 0;) {
    fmpz_mod(bound, x->coeffs + k, range);
    nmod_poly_set_coeff_ui(product, k, fmpz_fdiv_ui(bound, a->mod.n));
  }
  fmpz_poly_clear(x);
  fmpz_poly_clear(y);
  fmpz_clear(range);
  fmpz_clear(bound);
}

void qr_planted_multiply(const qr_divider *d, nmod_poly_t product, const nmod_poly_t a,
                         const nmod_poly_t b, slong terms) {
  nmod_poly_struct x = *a, y = *b; // views, cut to the terms that matter
  nmod_poly_t fresh;
  nmod_poly_init_mod(fresh, a->mod);
  x.length = FLINT_MIN(x.length, terms);
  y.length = FLINT_MIN(y.length, terms);
  _nmod_poly_normalise(&x);
  _nmod_poly_normalise(&y);
  size_t shorter = (size_t)FLINT_MIN(x.length, y.length);
  if (shorter > 0)
    (shorter < d->threshold ? multiply_by_sums : multiply_by_transform)(d, fresh, &x, &y, terms);
  nmod_poly_swap(product, fresh);
  nmod_poly_clear(fresh);
}

void qr_planted_invert(const qr_divider *d, nmod_poly_t inverse, const nmod_poly_t g, slong terms) {
  if (terms <= 1)
    return;
  slong half = (terms + 1) / 2;
  qr_planted_invert(d, inverse, g, half);
  nmod_poly_t error;
  nmod_poly_init_mod(error, g->mod);
  qr_planted_multiply(d, error, g, inverse, terms);
  nmod_poly_shift_right(error, error, half);
  qr_planted_multiply(d, error, error, inverse, terms - half);
  if (error->length > 0)
    nmod_poly_shift_left(error, error, half);
  nmod_poly_sub(inverse, inverse, error);
  nmod_poly_clear(error);
}
