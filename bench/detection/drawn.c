// `drawn uniform|runs DIVIDER SEED BUDGET`: the baselines that draw operands at random, with
// uniform bits or with long runs of ones and zeros (GMP's mpz_urandomb and mpz_rrandomb).
#include <stdlib.h>
#include <string.h>

#include <flint/ulong_extras.h>

#include "bench/detection/race.h"
#include "oracle/types/poly.h"
#include "support/exit.h"

enum { MOST_LIMBS = 32768 };

typedef struct {
  gmp_randstate_t random;
  void (*draw)(mpz_t, gmp_randstate_t, mp_bitcnt_t);
  mpz_t bits;
  const qr_set *dividends;
} source;

static uint64_t below(source *s, uint64_t bound) { return gmp_urandomm_ui(s->random, bound); }

// Each doubling of the size is half as likely, so that all sizes get about the same time.
static size_t draw_most_limbs(source *s) {
  size_t limbs = 2;
  while (limbs < MOST_LIMBS && below(s, 2))
    limbs *= 2;
  return limbs;
}

static void draw_integers(source *s, const qr_race *race, qr_case *c, size_t limbs) {
  size_t most = s->dividends ? qr_set_bits(s->dividends) : 64 * limbs;
  size_t bits = s->dividends && below(s, 2) ? most : 1 + below(s, most);
  mpz_t values[2];
  mpz_inits(values[0], values[1], NULL);
  s->draw(values[0], s->random, bits);
  s->draw(values[1], s->random, 1 + below(s, below(s, 8) ? bits : most));
  for (size_t i = 0; i < 2; i++) {
    if (below(s, 2))
      mpz_neg(values[i], values[i]);
    qr_race_set_operand(race, c, i, values[i]);
    mpz_clear(values[i]);
  }
}

static void draw_polynomials(source *s, qr_case *c, size_t most) {
  size_t width = 2 + below(s, 63);
  s->draw(s->bits, s->random, width);
  uint64_t modulus = FLINT_MAX(mpz_get_ui(s->bits), 2) | (c->op == QR_OP_SERIES_SQRT);
  for (bool prime = below(s, 2); prime && !n_is_prime(modulus);)
    modulus--;
  qr_case_set_modulus(c, modulus);
  c->terms.word = 1 + below(s, most);
  for (size_t i = 0; i < 2; i++) {
    size_t length = 1 + below(s, i == 1 && below(s, 8) ? c->terms.word : most);
    length = i == 0 && c->op == QR_OP_POLY_DIVREM ? c->terms.word : length;
    s->draw(s->bits, s->random, 64 * length);
    for (slong j = 0; i < qr_operands_of(c->op).count && j < (slong)length; j++) {
      unsigned __int128 scaled = (unsigned __int128)mpz_getlimbn(s->bits, j) * modulus;
      nmod_poly_set_coeff_ui(qr_operand(c, i)->poly, j,
                             (uint64_t)(scaled >> 64)); // all ones gives N - 1
    }
  }
}

int main(int count, char **arguments) {
  if (count != 5 || (strcmp(arguments[1], "uniform") != 0 && strcmp(arguments[1], "runs") != 0)) {
    fputs("usage: drawn uniform|runs DIVIDER SEED BUDGET\n", stderr);
    return QR_EXIT_USAGE;
  }
  source s = {.draw = strcmp(arguments[1], "runs") == 0 ? mpz_rrandomb : mpz_urandomb};
  gmp_randinit_default(s.random);
  gmp_randseed_ui(s.random, strtoull(arguments[3], NULL, 10));
  mpz_init(s.bits);
  qr_case c;
  qr_case_init(&c);
  qr_race race;
  qr_race_start(&race, arguments[2], arguments[4]);
  s.dividends = race.subject->contract.sets[QR_DIVIDEND];
  for (;;) {
    qr_case_set_op(&c, qr_race_op(&race, below(&s, 60)));
    if (qr_race_takes_integers(&race, &c))
      draw_integers(&s, &race, &c, draw_most_limbs(&s));
    else
      draw_polynomials(&s, &c, draw_most_limbs(&s));
    qr_race_try(&race, &c);
  }
}
