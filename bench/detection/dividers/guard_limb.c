// Rounding to nearest from one more decimal limb of the quotient and a sticky bit.
#include <flint/ulong_extras.h>

#include "bench/detection/dividers/divider.h"
#include "support/alloc.h"

enum { NO_STICKY_BIT = 1 };

static qr_conduct compute(const qr_divider *d, qr_answer *answer, const qr_case *c) {
  mpz_ptr q = answer->result[0].integer, r = answer->result[1].integer;
  mpz_srcptr a = c->dividend.integer, b = c->divisor.integer;
  uint64_t radix = n_pow(d->base, d->exponent);
  mpz_mul_ui(q, a, radix);
  mpz_tdiv_qr(q, r, q, b);
  bool sticky = d->slip != NO_STICKY_BIT && mpz_sgn(r) != 0, negative = mpz_sgn(q) < 0;
  uint64_t guard = mpz_tdiv_q_ui(q, q, radix);
  if (guard + sticky > radix / 2)
    (negative ? mpz_sub_ui : mpz_add_ui)(q, q, 1);
  mpz_set(r, a);
  mpz_submul(r, q, b);
  return QR_ANSWERS;
}

static const qr_divider dividers[] = {
    {"sticky-decimal", QR_KIND_SIGN, NO_STICKY_BIT, 10, 16, 0,
     "ndiv takes a guard limb of one half for a tie"},
};

const qr_divider_family qr_guard_limb_dividers = {.name = "guard limb",
                                                  .batch = 2,
                                                  .ops = QR_OP_BIT(QR_OP_NDIV),
                                                  .compute = compute,
                                                  .dividers = dividers,
                                                  .count = QR_COUNT(dividers)};
