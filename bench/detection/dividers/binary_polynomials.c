// Polynomial division modulo 2, on coefficients packed into words.
#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { ZERO_WORD_ENDS = 1 };

static void pack(mpz_t bits, const nmod_poly_t p) {
  for (slong i = p->length; i-- > 0;) {
    if (p->coeffs[i] != 0)
      mpz_setbit(bits, (size_t)i);
  }
}

static qr_conduct compute(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  nmod_poly_struct *q = answer->result[0].poly, *r = answer->result[1].poly;
  if (qr_word_modulus(c) != 2) {
    nmod_poly_divrem(q, r, c->dividend.poly, c->divisor.poly);
    return QR_ANSWERS;
  }
  size_t length = (size_t)c->divisor.poly->length;
  mpz_t rest, divisor, shifted;
  mpz_inits(rest, divisor, shifted, NULL);
  pack(rest, c->dividend.poly);
  pack(divisor, c->divisor.poly);
  while (mpz_sgn(rest) != 0 && mpz_sizeinbase(rest, 2) >= length) {
    size_t words = mpz_size(rest), shift = mpz_sizeinbase(rest, 2) - length;
    nmod_poly_set_coeff_ui(q, (slong)shift, 1);
    mpz_mul_2exp(shifted, divisor, shift);
    mpz_xor(rest, rest, shifted);
    // The slip seeks the next term in the top word and the one below it, and no further.
    if (d->slip == ZERO_WORD_ENDS && mpz_size(rest) + 1 < words)
      break;
  }
  for (size_t i = length - 1; i-- > 0;)
    nmod_poly_set_coeff_ui(r, (slong)i, (uint64_t)mpz_tstbit(rest, i));
  mpz_clears(rest, divisor, shifted, NULL);
  return QR_ANSWERS;
}

static const qr_divider dividers[] = {
    {"poly-binary-gap", QR_KIND_ZERO_LIMBS, ZERO_WORD_ENDS, 2, 64, 0,
     "modulo 2, a whole word that cancels ends the division"},
};

const qr_divider_family qr_binary_polynomial_dividers = {.name = "binary polynomials",
                                                         .batch = 2,
                                                         .ops = QR_OP_BIT(QR_OP_POLY_DIVREM),
                                                         .most_limbs = 32768,
                                                         .compute = compute,
                                                         .dividers = dividers,
                                                         .count = QR_COUNT(dividers)};
