// Needs in words. Each phrase claims no more than the evidence for it.
#include "fuzz/triage/profile.h"
#include "fuzz/triage/triage.h"

static const char *const step_phrases[QR_STEP_EVENTS] = {
    [QR_STEP_ADD_BACK] = "the add-back step",
    [QR_STEP_EQUAL_TOP] = "equal top limbs (a trial digit that reaches the base)",
    [QR_STEP_EQUAL_TOP_TWO] = "two equal top limbs",
    [QR_STEP_TWO_TOO_LARGE] = "a trial digit that is 2 too large",
    [QR_STEP_TOO_LARGE] = "a trial digit that is too large",
    [QR_STEP_ZERO_DIGIT] = "a zero limb in the quotient",
    [QR_STEP_ONE_LIMB] = "a one-limb divisor",
    [QR_STEP_NORMALISED] = "a divisor that is already normalised",
};

static const char *measure_name(qr_measure measure, qr_op op) {
  static const char *const names[] = {"divisor", "quotient", "dividend", "modulus"};
  return qr_ops[op].operands == 1 && measure == QR_SIZE_OF_DIVISOR ? "operand" : names[measure];
}

// The radix in which to count a threshold: the one that a step showed, or else one in which the
// threshold is the first size with another limb.
static qr_unit counting_unit(const qr_profile *profile, size_t bits) {
  for (size_t i = 0; i < profile->count; i++) {
    if (profile->needs[i].condition.kind == QR_MEETS_STEP)
      return qr_unit_at(profile->needs[i].condition.parameter);
  }
  static const unsigned widths[] = {64, 32, 30};
  for (size_t i = 0; i < sizeof widths / sizeof *widths; i++) {
    if (bits % widths[i] == 1)
      return (qr_unit){2, widths[i]};
  }
  return QR_WORD;
}

static void describe_least_integer(qr_buffer *out, const qr_profile *profile, const qr_need *need,
                                   const char *name) {
  size_t bits = need->condition.parameter;
  const char *onward = need->continues ? " up" : "";
  if (bits <= 256) {
    qr_appendf(out, "%zu bits%s in the %s", bits, onward, name);
    return;
  }
  qr_unit unit = counting_unit(profile, bits);
  mpz_t largest;
  mpz_init(largest);
  mpz_setbit(largest, bits);
  mpz_sub_ui(largest, largest, 1);
  qr_appendf(out, "%zu limbs%s in the %s (%zu bits, counted in ", qr_unit_length(largest, unit),
             onward, name, bits);
  qr_unit_describe(out, unit);
  qr_append(out, ")");
  mpz_clear(largest);
}

static void describe_least(qr_buffer *out, const qr_profile *profile, const qr_need *need,
                           qr_op op) {
  qr_measure measure = (qr_measure)need->condition.which;
  size_t size = need->condition.parameter;
  const char *onward = need->continues ? " up" : "";
  qr_append(out, !need->continues ? "no smaller case tried fails than this of "
                 : need->firm     ? "fails from "
                                  : "seems to fail from about ");
  if (!qr_ops[op].polynomial)
    describe_least_integer(out, profile, need, measure_name(measure, op));
  else if (measure == QR_SIZE_OF_MODULUS)
    qr_appendf(out, "%zu bits%s in the modulus", size, onward);
  else if (qr_ops[op].series)
    qr_appendf(out, "%zu terms%s", size, onward);
  else
    qr_appendf(out, "%zu coefficients%s in the %s", size, onward, measure_name(measure, op));
}

static void describe(qr_buffer *out, const qr_profile *profile, const qr_need *need, qr_op op) {
  const qr_condition *condition = &need->condition;
  const char *verb = need->firm && profile->failing_share >= 0.5 ? "needs" : "seems to need";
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
    describe_least(out, profile, need, op);
    break;
  case QR_AT_MOST:
    qr_appendf(out, "no %s tried of more than %zu bit%s fails",
               measure_name((qr_measure)condition->which, op), condition->parameter,
               condition->parameter == 1 ? "" : "s");
    break;
  }
}

void qr_profile_describe(qr_buffer *out, const qr_profile *profile, const qr_case *failing) {
  for (size_t i = 0; i < profile->count; i++) {
    qr_append(out, i > 0 ? "; " : "");
    describe(out, profile, &profile->needs[i], failing->op);
  }
}

void qr_explain(qr_buffer *out, qr_subject *subject, const qr_case *c, const qr_verdict *verdict,
                const qr_limits *limits, double deadline) {
  qr_probe probe;
  qr_probe_init(&probe, subject, verdict, limits, deadline);
  qr_profile profile = qr_profile_of(&probe, c);
  qr_profile_describe(out, &profile, c);
  qr_probe_clear(&probe);
}
