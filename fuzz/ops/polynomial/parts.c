#include "fuzz/ops/polynomial/parts.h"

#include "fuzz/generate/radix.h"
#include "oracle/case/case.h"
#include "oracle/types/poly.h"
#include "support/alloc.h"

void qr_poly_parts_init(qr_poly_parts *parts, const qr_case *c, qr_judge *judge) {
  *parts = (qr_poly_parts){.valid = !qr_case_flaw(c), .count = qr_operands_of(c->op).count};
  for (size_t i = 0; i < QR_COUNT(parts->poly); i++)
    fmpz_poly_init(parts->poly[i]);
  qr_get_fmpz_modulus(parts->modulus, c);
  const qr_answer *answer = judge && parts->valid ? qr_right_answer(judge, c) : NULL;
  parts->from_results = answer != NULL;
  for (size_t i = 0; i < parts->count; i++)
    qr_get_fmpz_poly(parts->poly[i], c,
                     answer && i == 0 ? &answer->result[0]
                                      : &c->field[qr_operands_of(c->op).items[i].role]);
  if (answer && c->op == QR_OP_POLY_DIVREM)
    qr_get_fmpz_poly(parts->poly[parts->count++], c, &answer->result[1]);
}

void qr_poly_parts_clear(qr_poly_parts *parts) {
  fmpz_clear(parts->modulus);
  for (size_t i = 0; i < QR_COUNT(parts->poly); i++)
    fmpz_poly_clear(parts->poly[i]);
}

void qr_poly_parts_copy(qr_poly_parts *to, const qr_poly_parts *from) {
  to->from_results = from->from_results;
  to->count = from->count;
  fmpz_set(to->modulus, from->modulus);
  for (size_t i = 0; i < from->count; i++)
    fmpz_poly_set(to->poly[i], from->poly[i]);
}

void qr_poly_parts_set_modulus(qr_poly_parts *parts, const fmpz_t modulus) {
  for (size_t i = 0; i < parts->count; i++) {
    fmpz_poly_struct *poly = parts->poly[i];
    slong length = poly->length;
    fmpz_poly_scalar_smod_fmpz(poly, poly, parts->modulus);
    fmpz_poly_scalar_mod_fmpz(poly, poly, modulus);
    if (poly->length < length)
      fmpz_poly_set_coeff_ui(poly, length - 1, 1);
  }
  fmpz_set(parts->modulus, modulus);
}

static void set_operands(qr_case *c, const qr_poly_parts *parts) {
  QR_LOCAL(modulus);
  fmpz_get_mpz(modulus, parts->modulus);
  qr_case_set_any_modulus(c, modulus);
  for (size_t i = 0; i < qr_operands_of(c->op).count; i++)
    qr_set_fmpz_poly(c, &c->field[qr_operands_of(c->op).items[i].role], parts->poly[i]);
}

void qr_poly_parts_join(qr_case *c, qr_poly_parts *parts, qr_judge *judge) {
  fmpz_poly_struct *last = parts->poly[qr_operands_of(c->op).count - 1];
  set_operands(c, parts);
  if (parts->valid && qr_case_flaw(c)) {
    fmpz_poly_set_coeff_ui(last, c->op == QR_OP_POLY_DIVREM ? FLINT_MAX(last->length - 1, 0) : 0,
                           1);
    set_operands(c, parts);
  }
  if (!parts->from_results || qr_case_flaw(c))
    return;
  fmpz_poly_t first;
  fmpz_poly_init(first);
  if (c->op == QR_OP_POLY_DIVREM) {
    fmpz_poly_truncate(parts->poly[2], last->length - 1);
    fmpz_poly_mul(first, parts->poly[0], last);
    fmpz_poly_add(first, first, parts->poly[2]);
  } else if (c->op != QR_OP_SERIES_INV) {
    fmpz_poly_mullow(first, parts->poly[0], last, (slong)c->terms.word);
  } else if (qr_right_answer(judge, c)) {
    qr_get_fmpz_poly(first, c, &qr_right_answer(judge, c)->result[0]);
  }
  qr_set_fmpz_poly(c, &c->dividend, first);
  fmpz_poly_clear(first);
}

void qr_lower_to_prime(fmpz_t x) {
  while (fmpz_bits(x) <= 1024 && !fmpz_is_probabprime(x))
    fmpz_sub_ui(x, x, 1);
}
