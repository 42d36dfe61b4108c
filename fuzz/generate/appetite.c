#include "fuzz/generate/appetite.h"

#include "fuzz/generate/modulus.h"

// Skips, with no answer among them, before a trait is taken to be refused.
enum { EVIDENCE = 24 };

// One cheap request in so many ignores what was learnt. New moduli keep the remembered ones varied.
enum { RETRY_TRAIT = 32, RETRY_MODULUS = 8 };

static void note_width(qr_width *width, size_t bits, bool answered) {
  if (bits <= width->widest)
    return;
  if (answered)
    *width = (qr_width){bits, 0};
  else
    width->refused++;
}

// Returns whether a sign that was never answered explains a skip.
static bool note_signs(qr_appetite *appetite, const qr_case *c, bool answered) {
  bool explained = false;
  for (size_t i = 0; i < 2; i++) {
    if (mpz_sgn(c->operand[i].integer) >= 0)
      continue;
    (answered ? appetite->negatives_answered : appetite->negatives_skipped)[i]++;
    explained |= appetite->negatives_answered[i] == 0;
  }
  return explained;
}

void qr_appetite_note(qr_appetite *appetite, const qr_case *c, bool answered) {
  bool division = QR_OP_BIT(c->op) & QR_INTEGER_DIVISIONS;
  if (answered)
    appetite->moduli[appetite->answered++ % QR_REMEMBERED_MODULI] = c->modulus;
  else
    appetite->skipped++;
  if (division && note_signs(appetite, c, answered))
    return;
  size_t bits = qr_case_bits(c);
  note_width(&appetite->whole, bits, answered);
  if (bits > appetite->whole.widest)
    return;
  if (division)
    note_width(&appetite->divisor, mpz_sizeinbase(c->operand[1].integer, 2), answered);
  else if (!answered)
    appetite->moduli_skipped++;
}

static size_t limit_of(const qr_width *width) {
  return width->widest > 0 && width->refused >= EVIDENCE ? width->widest : SIZE_MAX;
}

size_t qr_appetite_width(const qr_appetite *appetite) { return limit_of(&appetite->whole); }

static void narrow_modulus(qr_appetite *appetite, qr_random *random, qr_request *request,
                           bool cheap) {
  uint64_t modulus = 0;
  if (appetite->answered == 0) {
    if (appetite->skipped >= EVIDENCE && !qr_one_in(random, 4))
      modulus = qr_well_known_modulus(appetite->moduli_offered++);
  } else if (appetite->moduli_skipped >= EVIDENCE && !(cheap && qr_one_in(random, RETRY_MODULUS))) {
    uint64_t known = qr_least(appetite->answered, QR_REMEMBERED_MODULI);
    modulus = appetite->moduli[qr_random_below(random, known)];
  }
  if (qr_word_bits(modulus) <= request->modulus_bits &&
      (modulus % 2 || request->op != QR_OP_SERIES_SQRT))
    request->modulus = modulus;
}

void qr_appetite_narrow(qr_appetite *appetite, qr_random *random, qr_request *request, bool cheap) {
  if (appetite->skipped < EVIDENCE)
    return;
  if (qr_ops[request->op].polynomial) {
    narrow_modulus(appetite, random, request, cheap);
    return;
  }
  if (cheap && qr_one_in(random, appetite->answered ? RETRY_TRAIT : 2))
    return;
  for (size_t i = 0; i < 2; i++) {
    if (appetite->negatives_answered[i] == 0 && appetite->negatives_skipped[i] >= EVIDENCE)
      request->negative[i] = false;
  }
  request->divisor_bits = qr_least(request->divisor_bits, limit_of(&appetite->divisor));
}
