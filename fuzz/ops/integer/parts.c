#include "fuzz/ops/integer/parts.h"

#include "fuzz/generate/radix.h"

void qr_parts_init(qr_parts *parts, qr_parts_form form, const qr_case *c) {
  bool by_zero = form == QR_DIVISION_PARTS && mpz_sgn(c->divisor.integer) == 0;
  parts->form = by_zero ? QR_NO_PARTS : form;
  mpz_inits(parts->q, parts->b, parts->r, NULL);
  qr_parts_split(parts, c);
}

void qr_parts_clear(qr_parts *parts) { mpz_clears(parts->q, parts->b, parts->r, NULL); }

void qr_parts_copy(qr_parts *to, const qr_parts *from) {
  mpz_set(to->q, from->q);
  mpz_set(to->b, from->b);
  mpz_set(to->r, from->r);
}

static void set_gap_to_next_square(qr_parts *parts) {
  mpz_mul_2exp(parts->b, parts->q, 1);
  mpz_add_ui(parts->b, parts->b, 1);
}

void qr_parts_split(qr_parts *parts, const qr_case *c) {
  mpz_abs(parts->r, c->dividend.integer);
  if (parts->form == QR_ROOT_PARTS) {
    mpz_sqrtrem(parts->q, parts->r, parts->r);
    set_gap_to_next_square(parts);
  } else if (parts->form == QR_DIVISION_PARTS) {
    mpz_abs(parts->b, c->divisor.integer);
    mpz_tdiv_qr(parts->q, parts->r, parts->r, parts->b);
  }
}

void qr_set_magnitude(mpz_t x, const mpz_t magnitude) {
  mpz_mul_si(x, magnitude, mpz_sgn(x) < 0 ? -1 : 1);
}

void qr_parts_join(qr_case *c, const qr_parts *parts) {
  QR_LOCAL(whole);
  mpz_set(whole, parts->r);
  mpz_addmul(whole, parts->q, parts->form == QR_ROOT_PARTS ? parts->q : parts->b);
  qr_set_magnitude(c->dividend.integer, whole);
  if (parts->form == QR_DIVISION_PARTS)
    qr_set_magnitude(c->divisor.integer, parts->b);
}

// With 2r = halves * b + offset and the offset least, keeps both. False if r then leaves [0, b).
static bool keep_offset(qr_parts *parts, const qr_parts *before) {
  QR_LOCAL(offset);
  mpz_mul_2exp(offset, before->r, 2);
  mpz_tdiv_q(offset, offset, before->b);
  unsigned long halves = (mpz_get_ui(offset) + 1) / 2;
  mpz_mul_2exp(offset, before->r, 1);
  mpz_submul_ui(offset, before->b, halves);
  if (halves == 1 && mpz_sgn(offset) == 0 && mpz_odd_p(parts->b))
    mpz_add_ui(parts->b, parts->b, 1);
  mpz_addmul_ui(offset, parts->b, halves);
  mpz_fdiv_q_2exp(parts->r, offset, 1);
  return mpz_sgn(parts->r) >= 0 && mpz_cmp(parts->r, parts->b) < 0;
}

void qr_parts_carry(qr_parts *parts, const qr_parts *before, qr_carry carry) {
  if (parts->form == QR_ROOT_PARTS)
    set_gap_to_next_square(parts);
  if (carry == QR_KEEP_OFFSET && keep_offset(parts, before))
    return;
  mpz_mul(parts->r, before->r, parts->b);
  mpz_tdiv_q(parts->r, parts->r, before->b);
}
