#include "fuzz/generate/generate.h"

#include <stdlib.h>

#include <flint/ulong_extras.h>

#include "oracle/support/alloc.h"

struct qr_generator {
  mpz_t quotient;
};

qr_generator *qr_generator_new(void) {
  qr_generator *generator = qr_new(1, sizeof *generator);
  mpz_init(generator->quotient);
  return generator;
}

void qr_generator_free(qr_generator *generator) {
  mpz_clear(generator->quotient);
  free(generator);
}

static void draw_integer(mpz_t x, qr_random *random, size_t bits) {
  size_t count = (bits + 63) / 64;
  mp_limb_t *limbs = mpz_limbs_write(x, (mp_size_t)count);
  bool runs = qr_one_in(random, 2);
  for (size_t i = 0; i < count; i++)
    limbs[i] = runs ? qr_random_below(random, 3) - 1 : qr_random_word(random);
  mpz_limbs_finish(x, (mp_size_t)count);
  mpz_tdiv_r_2exp(x, x, bits);
  mpz_setbit(x, bits - 1);
}

static void draw_polynomials(qr_case *c, qr_random *random, size_t length) {
  uint64_t modulus = (qr_random_word(random) >> qr_random_below(random, 62)) | 3;
  qr_case_set_modulus(c, modulus);
  c->terms = length;
  for (size_t i = 0; i < qr_ops[c->op].operands; i++) {
    slong degree = (slong)qr_random_below(random, length);
    for (slong j = 0; j < degree; j++)
      nmod_poly_set_coeff_ui(c->poly[i], j, qr_random_below(random, modulus));
    nmod_poly_set_coeff_ui(c->poly[i], qr_ops[c->op].series ? 0 : degree, 1);
  }
}

const char *qr_generate(qr_generator *generator, qr_case *c, qr_random *random, qr_op op,
                        size_t bits, const qr_limits *limits) {
  c->op = op;
  if (qr_ops[op].polynomial) {
    draw_polynomials(c, random, FLINT_MIN(bits / 64 + 1, qr_limits_length(limits)));
    return "uniform coefficients";
  }
  bits = FLINT_MAX(1, FLINT_MIN(bits, limits->max_bits));
  draw_integer(c->integer[0], random, bits);
  if (qr_ops[op].operands == 1)
    return "runs";
  draw_integer(c->integer[1], random, 1 + qr_random_below(random, bits));
  mpz_tdiv_q(generator->quotient, c->integer[0], c->integer[1]);
  mpz_mul(c->integer[0], generator->quotient, c->integer[1]);
  mpz_sub_ui(c->integer[0], c->integer[0], qr_random_below(random, 2));
  mpz_abs(c->integer[0], c->integer[0]);
  for (size_t i = 0; i < 2; i++) {
    if (!limits->unsigned_only && qr_one_in(random, 4))
      mpz_neg(c->integer[i], c->integer[i]);
  }
  return "beside a multiple";
}
