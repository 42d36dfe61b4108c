// Needs in words. Each phrase claims no more than the evidence for it.
#include "fuzz/triage/profile.h"
#include "fuzz/triage/triage.h"

static const char *const step_phrases[QR_STEP_EVENTS] = {
    [QR_STEP_ADD_BACK] = "the add-back step",
    [QR_STEP_EQUAL_TOP] = "equal top limbs (a trial digit that reaches the base)",
    [QR_STEP_EQUAL_TOP_TWO] = "two equal top limbs",
    [QR_STEP_TWO_TOO_LARGE] = "a trial digit that is 2 too large",
    [QR_STEP_TOO_LARGE] = "a trial digit that is too large",
    [QR_STEP_SECOND_FIX] = "the second correction of a digit from a word reciprocal",
    [QR_STEP_ZERO_DIGIT] = "a zero limb in the quotient",
    [QR_STEP_ONE_LIMB] = "a one-limb divisor",
    [QR_STEP_NORMALISED] = "a divisor that is already normalised",
};

// No case fails without it, and most that meet every need do.
static bool is_proven(const qr_profile *profile, const qr_need *need) {
  return need->firm && profile->failing_share >= 0.5;
}

static const char *measure_name(qr_measure measure, qr_op op) {
  static const char *const names[] = {"divisor", "quotient", "dividend", "modulus"};
  return qr_ops[op].operands == 1 && measure == QR_SIZE_OF_DIVISOR ? "operand" : names[measure];
}

// The digits of an operand that is a power of ten of just `bits` bits; 0 if none is.
static size_t decimal_threshold(const qr_case *failing, size_t bits) {
  size_t digits = 0;
  mpz_t power;
  mpz_init(power);
  for (size_t i = 0; i < qr_ops[failing->op].operands; i++) {
    size_t length = qr_unit_length(failing->operand[i].integer, QR_DECIMAL_DIGIT);
    qr_unit_power(power, QR_DECIMAL_DIGIT, length - (length > 0));
    if (mpz_cmpabs(power, failing->operand[i].integer) == 0 && mpz_sizeinbase(power, 2) == bits)
      digits = length;
  }
  mpz_clear(power);
  return digits;
}

// The width of limb in which to count a threshold: the one that a step showed, or else one at which
// the threshold starts another limb. 0 if there is none.
static size_t limb_width(const qr_profile *profile, size_t bits) {
  for (size_t i = 0; i < profile->count; i++) {
    qr_condition step = profile->needs[i].condition;
    if (step.kind == QR_MEETS_STEP && qr_unit_at(step.parameter).base == 2)
      return qr_unit_at(step.parameter).exponent;
  }
  return bits % 64 == 1 ? 64 : bits % 32 == 1 ? 32 : bits % 30 == 1 ? 30 : 0;
}

static void describe_least_integer(qr_buffer *out, const qr_profile *profile, const qr_need *need,
                                   const qr_case *failing) {
  const char *name = measure_name((qr_measure)need->condition.which, failing->op);
  const char *onward = need->continues ? " up" : "";
  size_t bits = need->condition.parameter;
  size_t width = limb_width(profile, bits), digits = decimal_threshold(failing, bits);
  if (bits <= 256) {
    qr_appendf(out, "%zu bits%s in the %s", bits, onward, name);
  } else if (digits > 0 && width < 32) {
    qr_appendf(out, "%zu decimal digits%s in the %s", digits, onward, name);
  } else {
    width = width > 0 ? width : 64;
    qr_appendf(out, "%zu limbs%s in the %s (%zu bits, counted in %zu-bit limbs)",
               (bits + width - 1) / width, onward, name, bits, width);
  }
}

static void describe_least(qr_buffer *out, const qr_profile *profile, const qr_need *need,
                           const qr_case *failing) {
  qr_op op = failing->op;
  qr_measure measure = (qr_measure)need->condition.which;
  size_t size = need->condition.parameter;
  const char *onward = need->continues ? " up" : "";
  qr_append(out, !need->continues           ? "nothing tried fails under "
                 : is_proven(profile, need) ? "fails from "
                                            : "seems to fail from about ");
  if (!qr_ops[op].polynomial)
    describe_least_integer(out, profile, need, failing);
  else if (measure == QR_SIZE_OF_MODULUS)
    qr_appendf(out, "%zu bits%s in the modulus", size, onward);
  else if (qr_ops[op].series)
    qr_appendf(out, "%zu terms%s", size, onward);
  else
    qr_appendf(out, "%zu coefficients%s in the %s", size, onward, measure_name(measure, op));
}

static void describe(qr_buffer *out, const qr_profile *profile, const qr_need *need,
                     const qr_case *failing) {
  qr_op op = failing->op;
  const qr_condition *condition = &need->condition;
  const char *verb = is_proven(profile, need) ? "needs" : "seems to need";
  switch (condition->kind) {
  case QR_HAS_TRAIT:
    qr_appendf(out, "%s %s", verb, qr_traits[condition->which].phrase);
    break;
  case QR_IS_OP:
    qr_appendf(out, "of the roundings tried, only %s %s", qr_ops[op].name,
               need->firm ? "fails" : "seems to fail");
    break;
  case QR_MEETS_STEP:
    qr_appendf(out, "%s %s with ", verb, step_phrases[condition->which]);
    qr_unit_describe(out, qr_unit_at(condition->parameter));
    qr_append(out, need->radix_open ? " or a radix close to that" : "");
    break;
  case QR_AT_LEAST:
    describe_least(out, profile, need, failing);
    break;
  case QR_AT_MOST:
    qr_appendf(out, "no %s tried of more than %zu bit%s fails",
               measure_name((qr_measure)condition->which, op), condition->parameter,
               condition->parameter == 1 ? "" : "s");
    break;
  }
}

void qr_profile_describe(qr_buffer *out, const qr_profile *profile, const qr_case *failing) {
  size_t start = out->length;
  for (size_t i = 0; i < profile->count; i++) {
    if (profile->needs[i].trivial)
      continue;
    qr_append(out, out->length > start ? "; " : "");
    describe(out, profile, &profile->needs[i], failing);
  }
}

void qr_explain(qr_buffer *out, qr_subject *subject, const qr_case *c, const qr_verdict *verdict,
                const qr_contract *contract, double deadline) {
  qr_probe probe;
  qr_probe_init(&probe, subject, verdict, contract, deadline);
  qr_profile profile = qr_profile_of(&probe, c);
  qr_profile_describe(out, &profile, c);
  qr_probe_clear(&probe);
}
