#include "fuzz/ops/polynomial/modulus.h"

#include "fuzz/generate/moduli.h"
#include "fuzz/generate/sets.h"
#include "fuzz/ops/large_moduli.h"
#include "oracle/types/poly.h"
#include "oracle/types/value.h"

size_t qr_most_length(const qr_draw *d, const qr_case *c) {
  enum { SHORT = 8, CHEAP = 256 };
  size_t words = d->request->bits / 64, length = words / qr_coefficient_limbs(c);
  // A contract limits coefficients, whatever their size.
  if (d->request->contract->sets[QR_MODULUS])
    length = qr_most(length, d->request->fills && words <= CHEAP ? words : qr_least(words, SHORT));
  return qr_most(length, 1);
}

void qr_choose_ring(const qr_draw *d, qr_case *c) {
  QR_LOCAL(n);
  if (qr_draw_large_modulus(d, n))
    qr_case_set_any_modulus(c, n);
  else if (qr_has_large_modulus(c))
    qr_case_set_modulus(c, 2);
}

void qr_settle_modulus(const qr_draw *d, qr_case *c, size_t summed) {
  if (!qr_has_large_modulus(c))
    qr_case_set_modulus(c, summed ? qr_overflowing_modulus(d, summed) : qr_draw_modulus(d));
}

static void fit_modulus(const qr_draw *d, const qr_case *c, mpz_t n) {
  const qr_contract *contract = d->request->contract;
  const qr_set *set = contract->sets[QR_MODULUS];
  bool large = qr_has_large_modulus(c), has_words = !set || qr_least_bits_in(set) <= 64;
  if (large && !contract->word_parameters && qr_set_contains(set, c->modulus.integer) &&
      (mpz_odd_p(c->modulus.integer) || !d->odd_modulus) &&
      (!contract->prime || qr_is_prime(c->modulus.integer)))
    mpz_set(n, c->modulus.integer);
  else if ((has_words && !large) || !qr_draw_large_modulus(d, n))
    mpz_set_ui(n, large ? qr_draw_modulus(d) : qr_fit_modulus(d, qr_word_modulus(c)));
}

void qr_fit_polynomials(const qr_draw *d, qr_case *c) {
  QR_LOCAL(n);
  fit_modulus(d, c, n);
  qr_fields operands = qr_operands_of(c->op);
  if (mpz_cmp(n, c->modulus.integer) != 0) {
    fmpz_poly_t polys[QR_MAX_OPERANDS];
    for (size_t i = 0; i < operands.count; i++) {
      fmpz_poly_init(polys[i]);
      qr_get_fmpz_poly(polys[i], c, &c->field[operands.items[i].role]);
    }
    qr_case_set_any_modulus(c, n);
    for (size_t i = 0; i < operands.count; i++) {
      qr_set_fmpz_poly(c, &c->field[operands.items[i].role], polys[i]);
      fmpz_poly_clear(polys[i]);
    }
  }
  for (size_t i = 0; i < operands.count; i++)
    qr_truncate_poly(c, &c->field[operands.items[i].role], &c->field[operands.items[i].role],
                     qr_most_length(d, c));
}
