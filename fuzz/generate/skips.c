#include "fuzz/generate/skips.h"

#include "fuzz/generate/cost.h"
#include "fuzz/generate/moduli.h"

// Skips, with no answer among them, before a trait is taken to be refused.
enum { EVIDENCE = 24 };

// One cheap request in so many ignores what was learnt. New moduli keep the remembered ones varied.
enum { RETRY_TRAIT = 32, RETRY_MODULUS = 8 };

static void note_width(qr_widest *width, size_t bits, bool answered) {
  if (bits <= width->widest)
    return;
  if (answered)
    *width = (qr_widest){bits, 0};
  else
    width->refused++;
}

// Returns whether a sign that was never answered explains a skip.
static bool note_signs(qr_skips *seen, const qr_case *c, bool answered) {
  bool explained = false;
  QR_EACH(operand, qr_operands_of(c->op)) {
    if (!qr_field_words(c, operand).negative)
      continue;
    (answered ? seen->negatives_answered : seen->negatives_skipped)[operand->role]++;
    explained |= seen->negatives_answered[operand->role] == 0;
  }
  return explained;
}

void qr_skips_note(qr_skips *seen, const qr_case *c, bool answered) {
  bool has_word_modulus = qr_has_ring(c->op) && qr_has_word_parameters(c);
  if (answered)
    seen->moduli[seen->answered++ % QR_REMEMBERED_MODULI] =
        has_word_modulus ? mpz_get_ui(c->modulus.integer) : 0;
  else
    seen->skipped++;
  if (note_signs(seen, c, answered))
    return;
  size_t bits = qr_case_bits(c);
  note_width(&seen->whole, bits, answered);
  if (bits > seen->whole.widest)
    return;
  if (qr_has_ring(c->op))
    seen->moduli_skipped += !answered;
  else if (qr_has_role(c->op, QR_DIVISOR))
    note_width(&seen->divisor, qr_size_of(c).last, answered);
}

static size_t limit_of(const qr_widest *width) {
  return width->widest > 0 && width->refused >= EVIDENCE ? width->widest : SIZE_MAX;
}

size_t qr_skips_width(const qr_skips *seen) { return limit_of(&seen->whole); }

static void narrow_modulus(qr_skips *seen, qr_random *random, qr_request *request, bool cheap) {
  uint64_t modulus = 0;
  if (seen->answered == 0) {
    if (seen->skipped >= EVIDENCE && !qr_one_in(random, 4))
      modulus = qr_well_known_modulus(seen->moduli_offered++);
  } else if (seen->moduli_skipped >= EVIDENCE && !(cheap && qr_one_in(random, RETRY_MODULUS))) {
    uint64_t known = qr_least(seen->answered, QR_REMEMBERED_MODULI);
    modulus = seen->moduli[qr_random_below(random, known)];
  }
  if (qr_word_bits(modulus) <= request->modulus_bits)
    request->modulus = modulus;
}

void qr_skips_narrow(qr_skips *seen, qr_random *random, qr_request *request, bool cheap) {
  if (seen->skipped < EVIDENCE)
    return;
  if (qr_has_ring(request->op)) {
    narrow_modulus(seen, random, request, cheap);
    return;
  }
  if (cheap && qr_one_in(random, seen->answered ? RETRY_TRAIT : 2))
    return;
  for (qr_role i = 0; i < QR_FIELD_ROLES; i++) {
    if (seen->negatives_answered[i] == 0 && seen->negatives_skipped[i] >= EVIDENCE)
      request->negative[i] = false;
  }
  request->divisor_bits = qr_least(request->divisor_bits, limit_of(&seen->divisor));
}
