#include "bench/detection/dividers/divider.h"

#include <string.h>

#include "support/alloc.h"

const char *const qr_fault_kind_names[QR_KINDS] = {
    "equal top limbs", "aliasing", "degenerate operands", "correction step", "recursive division",
    "zero limbs",      "sign",     "square root",         "reciprocal",      "non-unit",
    "overflow",        "length",   "modular inverse",     "sparse divisor",
};

extern const qr_divider_family qr_schoolbook_dividers, qr_preinverted_dividers,
    qr_recursive_dividers, qr_barrett_dividers, qr_shortcut_dividers, qr_rounding_dividers,
    qr_aliasing_dividers, qr_root_dividers, qr_reciprocal_dividers, qr_polynomial_dividers,
    qr_series_dividers;

// The second batch.
extern const qr_divider_family qr_floating_dividers, qr_top_inverse_dividers, qr_prescaled_dividers,
    qr_magic_dividers, qr_exact_dividers, qr_folding_dividers, qr_wraparound_dividers,
    qr_high_bit_dividers, qr_guard_limb_dividers, qr_biased_dividers, qr_shift_dividers,
    qr_digit_root_dividers, qr_guarded_root_dividers, qr_rounded_reciprocal_dividers,
    qr_kronecker_dividers, qr_binary_polynomial_dividers, qr_split_polynomial_dividers,
    qr_deflation_dividers, qr_root_recurrence_dividers;

// Under contracts.
extern const qr_divider_family qr_field_dividers, qr_fixed_width_dividers, qr_tie_dividers;

// Inverses and large fields.
extern const qr_divider_family qr_euclid_dividers, qr_binary_inverse_dividers, qr_sparse_dividers;

static const qr_divider_family *const families[] = {
    &qr_schoolbook_dividers,
    &qr_preinverted_dividers,
    &qr_recursive_dividers,
    &qr_barrett_dividers,
    &qr_shortcut_dividers,
    &qr_rounding_dividers,
    &qr_aliasing_dividers,
    &qr_root_dividers,
    &qr_reciprocal_dividers,
    &qr_polynomial_dividers,
    &qr_series_dividers,
    &qr_floating_dividers,
    &qr_top_inverse_dividers,
    &qr_prescaled_dividers,
    &qr_magic_dividers,
    &qr_exact_dividers,
    &qr_folding_dividers,
    &qr_wraparound_dividers,
    &qr_high_bit_dividers,
    &qr_guard_limb_dividers,
    &qr_biased_dividers,
    &qr_shift_dividers,
    &qr_digit_root_dividers,
    &qr_guarded_root_dividers,
    &qr_rounded_reciprocal_dividers,
    &qr_kronecker_dividers,
    &qr_binary_polynomial_dividers,
    &qr_split_polynomial_dividers,
    &qr_deflation_dividers,
    &qr_root_recurrence_dividers,
    &qr_field_dividers,
    &qr_fixed_width_dividers,
    &qr_tie_dividers,
    &qr_euclid_dividers,
    &qr_binary_inverse_dividers,
    &qr_sparse_dividers,
};

bool qr_planted_at(qr_planted *planted, size_t index) {
  for (size_t i = 0; i < QR_COUNT(families); index -= families[i++]->count) {
    if (index < families[i]->count) {
      *planted = (qr_planted){families[i], families[i]->dividers[index]};
      return true;
    }
  }
  return false;
}

bool qr_planted_named(qr_planted *planted, const char *name) {
  for (size_t i = 0; qr_planted_at(planted, i); i++) {
    size_t length = strlen(planted->divider.name);
    if (strncmp(name, planted->divider.name, length) != 0)
      continue;
    bool twin = strcmp(name + length, ":twin") == 0;
    if (twin)
      planted->divider.slip = QR_NO_SLIP;
    if (twin || name[length] == '\0')
      return true;
  }
  return false;
}

size_t qr_planted_twin_index(size_t index) {
  qr_planted own, other;
  size_t i = 0;
  for (bool exists = qr_planted_at(&own, index); exists && qr_planted_at(&other, i); i++) {
    if (own.family == other.family && own.divider.base == other.divider.base &&
        own.divider.exponent == other.divider.exponent &&
        own.divider.threshold == other.divider.threshold &&
        own.divider.shape == other.divider.shape)
      break;
  }
  return i;
}

bool qr_planted_supports(const qr_planted *planted, const qr_case *c) {
  const qr_divider *d = &planted->divider;
  size_t limb_bits = d->base == 10 ? d->exponent * 10 / 3 : d->exponent;
  size_t most_bits = planted->family->most_limbs * limb_bits;
  return (planted->family->ops & QR_OP_BIT(c->op)) && (d->shape || !qr_ops[c->op]->on_request) &&
         (most_bits == 0 || qr_case_bits(c) <= most_bits);
}

void qr_planted_round(qr_op op, mpz_t q, mpz_t r, int dividend_sign, const mpz_t b) {
  bool negative = dividend_sign * mpz_sgn(b) < 0;
  mpz_t rest;
  mpz_init(rest);
  mpz_abs(rest, b);
  mpz_sub(rest, rest, r);
  bool away = op == QR_OP_FDIV   ? negative
              : op == QR_OP_CDIV ? !negative
              : op == QR_OP_EDIV ? dividend_sign < 0
                                 : op == QR_OP_NDIV && mpz_cmp(r, rest) > 0;
  if (away && mpz_sgn(r) != 0) {
    mpz_add_ui(q, q, 1);
    mpz_neg(r, rest);
  }
  if (negative)
    mpz_neg(q, q);
  if (dividend_sign < 0)
    mpz_neg(r, r);
  mpz_clear(rest);
}

qr_conduct qr_planted_compute(const qr_planted *planted, qr_answer *answer, const qr_case *c) {
  const qr_divider_family *family = planted->family;
  mpz_ptr q = answer->result[0].integer, r = answer->result[1].integer;
  // Integer results keep their last values, so that a divider that leaves one unset is wrong.
  if (qr_type_of(c->op) != &qr_integer_type || answer->result[0].storage != QR_AS_INTEGER ||
      answer->result[1].storage != QR_AS_INTEGER)
    qr_answer_reset(answer, c);
  const qr_planted_shape *shape = planted->divider.shape;
  answer->missing[0] = shape && shape->remainder_only;
  if (shape)
    return shape->compute(&planted->divider, answer, c);
  if (family->compute)
    return family->compute(&planted->divider, answer, c);
  if (family->in_place) {
    family->in_place(&planted->divider, c->op, q, r, c->dividend.integer, c->divisor.integer);
    return QR_ANSWERS;
  }
  mpz_t a, b;
  mpz_roinit_n(a, mpz_limbs_read(c->dividend.integer), (mp_size_t)mpz_size(c->dividend.integer));
  mpz_roinit_n(b, mpz_limbs_read(c->divisor.integer), (mp_size_t)mpz_size(c->divisor.integer));
  family->kernel(&planted->divider, q, r, a, b);
  qr_planted_round(c->op, q, r, mpz_sgn(c->dividend.integer), c->divisor.integer);
  return QR_ANSWERS;
}

size_t qr_planted_limbs(const qr_divider *d, const mpz_t x) {
  return (mpz_sizeinbase(x, 2) + d->exponent - 1) / d->exponent;
}

void qr_planted_slice(mpz_t part, const mpz_t x, size_t start, size_t bits) {
  size_t skipped = start / 64, size = mpz_size(x);
  size_t count = skipped >= size ? 0 : FLINT_MIN(size - skipped, bits / 64 + 2);
  mpz_t view;
  mpz_roinit_n(view, mpz_limbs_read(x) + (count > 0 ? skipped : 0), (mp_size_t)count);
  mpz_tdiv_q_2exp(part, view, start % 64);
  mpz_tdiv_r_2exp(part, part, bits);
}

void qr_planted_append(mpz_t x, size_t bits, const mpz_t low) {
  mpz_mul_2exp(x, x, bits);
  mpz_add(x, x, low);
}
