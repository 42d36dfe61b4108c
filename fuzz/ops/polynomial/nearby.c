// Polynomial cases near a given one: alike in most ways, and different in one or two.
#include "fuzz/generate/patterns.h"
#include "fuzz/generate/radix.h"
#include "fuzz/ops/polynomial/parts.h"
#include "fuzz/ops/polynomial/triage.h"
#include "oracle/types/poly.h"

// A word modulus stays a word, since many subjects take no other.
static void move_modulus(qr_poly_parts *parts, qr_random *random) {
  size_t bits = fmpz_bits(parts->modulus),
         most = bits <= 64 ? 64 : qr_least(2 * bits, QR_MAX_MODULUS_BITS);
  if (!qr_one_in(random, 3))
    bits = qr_clamp(qr_nearby_size(random, bits, 16), 2, most);
  QR_LOCAL(drop); // from the greatest of as many bits
  qr_uniform_bits(drop, random, qr_one_in(random, 4) ? 0 : bits - 1);
  mpz_com(drop, drop);
  mpz_fdiv_r_2exp(drop, drop, bits);
  fmpz_t modulus = {0};
  fmpz_set_mpz(modulus, drop);
  if (qr_one_in(random, 2))
    qr_lower_to_prime(modulus);
  qr_poly_parts_set_modulus(parts, modulus);
  fmpz_clear(modulus);
}

static void draw_coefficients(fmpz_poly_t poly, size_t start, size_t end, const fmpz_t modulus,
                              qr_random *random) {
  QR_LOCAL(bound);
  QR_LOCAL(value);
  fmpz_get_mpz(bound, modulus);
  for (size_t i = end; i-- > start;) {
    qr_uniform_below(value, random, bound);
    fmpz_poly_set_coeff_ui(poly, (slong)i, 1);
    if (mpz_sgn(value) > 0 || i + 1 < (size_t)poly->length)
      fmpz_set_mpz(poly->coeffs + i, value);
  }
}

static void move_coefficients(fmpz_poly_t poly, const fmpz_t modulus, qr_random *random) {
  size_t length = (size_t)poly->length;
  uint64_t choice = length == 0 ? 2 : qr_random_below(random, 5);
  if (choice == 0) {
    draw_coefficients(poly, 0, length, modulus, random);
  } else if (choice == 1) {
    size_t at = qr_one_in(random, 2) ? 0 : length - 1;
    fmpz_poly_set_coeff_ui(poly, (slong)at, qr_random_below(random, 3));
    fmpz_poly_scalar_mod_fmpz(poly, poly, modulus);
  } else {
    size_t wanted = qr_nearby_size(random, length, 2);
    if (wanted < length)
      fmpz_poly_shift_right(poly, poly, (slong)(length - wanted));
    else
      draw_coefficients(poly, length, wanted, modulus, random);
  }
}

void qr_move_polynomials(qr_case *c, qr_random *random, qr_judge *judge) {
  qr_poly_parts parts;
  qr_poly_parts_init(&parts, c, qr_one_in(random, 2) ? judge : NULL);
  parts.valid |= qr_one_in(random, 2);
  uint64_t choice = qr_random_below(random, 4);
  if (choice == 0)
    move_modulus(&parts, random);
  else if (choice == 1 && qr_family_id_of(c->op) == QR_FAMILY_SERIES)
    c->terms.word = qr_nearby_size(random, c->terms.word, 2);
  else
    move_coefficients(parts.poly[qr_random_below(random, parts.count)], parts.modulus, random);
  qr_poly_parts_join(c, &parts, judge);
  qr_poly_parts_clear(&parts);
}
