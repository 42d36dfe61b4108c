// The passes for divisions, reciprocals and roots. The boldest come first, for slow subjects.
#include "fuzz/triage/schoolbook.h"
#include "fuzz/triage/shrink.h"
#include "support/alloc.h"

typedef struct {
  qr_shrinker *shrinker;
  qr_op op;
  qr_parts best, edited;
  mpz_t value, mask;
  qr_random random;
} search;

// The numbers that an edit applies to. A and B are the operands themselves.
enum { Q = 1, DIVISOR = 2, R = 4, GAP = 8, A = 16, B = 32 };

static bool is_over(const search *s) { return qr_probe_expired(&s->shrinker->probe); }

static bool applies(const search *s, unsigned targets) {
  unsigned absent = s->op == QR_OP_RECIP ? ~(unsigned)A : s->op == QR_OP_SQRTREM ? DIVISOR | B : 0;
  return !(targets & absent);
}

static qr_case *start_candidate(search *s) {
  qr_case_copy(&s->shrinker->candidate, &s->shrinker->best);
  qr_parts_copy(&s->edited, &s->best);
  return &s->shrinker->candidate;
}

static bool offer(search *s) {
  if (!qr_shrinker_offer(s->shrinker))
    return false;
  qr_parts_split(&s->best, &s->shrinker->best);
  return true;
}

// Sets `value` to one target's magnitude in the best case.
static void load(search *s, unsigned target) {
  if (target == GAP)
    mpz_sub(s->value, s->best.b, s->best.r);
  else if (target & (A | B))
    mpz_abs(s->value, s->shrinker->best.operand[target == B].integer);
  else
    mpz_set(s->value, target == Q ? s->best.q : target == R ? s->best.r : s->best.b);
}

// Puts `value` in one target's place in the candidate.
static void store(search *s, unsigned target) {
  if (target == GAP)
    mpz_sub(s->edited.r, s->edited.b, s->value);
  else if (target & (A | B))
    qr_set_magnitude(s->shrinker->candidate.operand[target == B].integer, s->value);
  else
    mpz_set(target == Q ? s->edited.q : target == R ? s->edited.r : s->edited.b, s->value);
}

// Offers the candidate, once its targets are stored.
static bool finish(search *s, unsigned targets, qr_carry carry) {
  if (targets & (A | B))
    return offer(s);
  if (targets & (Q | DIVISOR))
    qr_parts_carry(&s->edited, &s->best, s->op, carry);
  if (mpz_sgn(s->edited.r) < 0 || mpz_cmp(s->edited.r, s->edited.b) >= 0)
    return false;
  qr_parts_join(&s->shrinker->candidate, &s->edited);
  return offer(s);
}

static void drop_signs(search *s) {
  for (unsigned which = 3; which > 0 && applies(s, B); which--) {
    qr_case *c = start_candidate(s);
    for (size_t i = 0; i < 2; i++) {
      if (which >> i & 1)
        mpz_neg(c->operand[i].integer, c->operand[i].integer);
    }
    offer(s);
  }
}

// Builds a rare step of the best case again, with the fewest limbs.
static void rebuild_steps(search *s, size_t first_unit, size_t end_unit) {
  for (size_t i = first_unit; i < end_unit && applies(s, B) && !is_over(s); i++) {
    qr_unit unit = qr_unit_at(i);
    if (qr_unit_length(s->shrinker->best.operand[0].integer, unit) <= 4)
      continue;
    unsigned events = qr_rare_steps(&s->best, unit);
    for (qr_rare_step event = 0; event <= QR_STEP_EQUAL_TOP_TWO; event++) {
      for (size_t digits = 1; digits <= 3 && (events >> event & 1); digits++) {
        qr_case *c = start_candidate(s);
        if (!qr_step_rebuild(&s->edited, (qr_step_plan){event, unit, 0, digits}, &s->random))
          continue;
        qr_parts_join(c, &s->edited);
        if (offer(s))
          return;
      }
    }
  }
}

typedef struct {
  unsigned targets;
  qr_place place;
  qr_carry carry;
  unsigned doubled; // the targets that lose twice as many limbs, to keep a ratio of lengths
} cut;

// The first two leave the window of one step: the later steps go, and then the earlier ones.
static const cut cuts[] = {
    {A, QR_AT_BOTTOM, 0, 0},
    {Q, QR_AT_TOP, QR_KEEP_OFFSET, 0},
    {DIVISOR, QR_AT_BOTTOM, QR_KEEP_RATIO, 0},
    {DIVISOR, QR_UNDER_TOP, QR_KEEP_OFFSET, 0},
    {Q, QR_AT_BOTTOM, QR_KEEP_OFFSET, 0},
    {Q | DIVISOR, QR_IN_MIDDLE, QR_KEEP_OFFSET, 0},
    {A | B, QR_AT_BOTTOM, 0, 0},
    {A | B, QR_AT_BOTTOM, 0, A},
    {Q, QR_IN_MIDDLE, QR_KEEP_OFFSET, 0},
    {DIVISOR, QR_AT_TOP, QR_KEEP_OFFSET, 0},
    {DIVISOR, QR_ABOVE_BOTTOM, QR_KEEP_RATIO, 0},
    {Q | DIVISOR, QR_AT_BOTTOM, QR_KEEP_RATIO, 0},
    {Q | DIVISOR, QR_IN_MIDDLE, QR_KEEP_OFFSET, Q},
    {A | B, QR_IN_MIDDLE, 0, 0},
    {A | B, QR_IN_MIDDLE, 0, A},
    {A | B, QR_AT_TOP, 0, 0},
    {A, QR_AT_TOP, 0, 0},
    {A, QR_IN_MIDDLE, 0, 0},
    {B, QR_AT_BOTTOM, 0, 0},
};
enum { BOLD_CUTS = 6 };

static bool try_cut(search *s, const cut *how, qr_unit unit, size_t count) {
  start_candidate(s);
  for (unsigned target = 1; target <= B; target *= 2) {
    if (!(how->targets & target))
      continue;
    size_t limbs = how->doubled & target ? 2 * count : count;
    load(s, target);
    if (limbs >= qr_unit_length(s->value, unit))
      return false;
    qr_unit_cut(s->value, unit, how->place, limbs);
    store(s, target);
  }
  return finish(s, how->targets, how->carry);
}

// Takes out as many limbs as it can, by halving. If `wary`, only when taking out one works.
static void cut_limbs(search *s, qr_unit unit, size_t kinds, bool wary) {
  for (const cut *how = cuts; how < cuts + kinds && !is_over(s); how++) {
    if (!applies(s, how->targets) || (wary && !try_cut(s, how, unit, 1)))
      continue;
    load(s, how->targets & -how->targets);
    size_t length = qr_unit_length(s->value, unit);
    for (size_t kept = 1; kept <= 3 && kept < length && !wary; kept += 2)
      length = try_cut(s, how, unit, length - kept) ? kept : length;
    for (size_t count = qr_first_stride(length); count > 0 && !is_over(s);)
      count = try_cut(s, how, unit, count) ? count : count / 2;
  }
}

static bool try_value(search *s, unsigned target) {
  start_candidate(s);
  store(s, target);
  return finish(s, target, QR_KEEP_OFFSET);
}

// Tries small numbers, the least of as many limbs, and those next to the nearest powers of two and
// ten.
static void try_round_values(search *s, unsigned target) {
  for (unsigned long small = 0; small <= 3; small++) {
    mpz_set_ui(s->value, small);
    if (try_value(s, target))
      return;
  }
  for (size_t i = 0; i < 3 && (target & (Q | DIVISOR | A)); i++) {
    load(s, target);
    size_t limbs = qr_unit_length(s->value, qr_unit_at(i));
    qr_unit_power(s->value, qr_unit_at(i), limbs - (limbs > 0));
    try_value(s, target);
  }
  for (unsigned choice = 0; choice < 10 && !is_over(s); choice++) {
    qr_unit digit = choice < 5 ? QR_BIT : QR_DECIMAL_DIGIT;
    load(s, target);
    size_t length = qr_unit_length(s->value, digit);
    if (length < 2)
      continue;
    static const unsigned above[] = {1, 2, 0, 3, 0}; // the power less one
    qr_unit_power(s->value, digit, choice % 5 == 4 ? length : length - 1);
    mpz_add_ui(s->value, s->value, above[choice % 5]);
    mpz_sub_ui(s->value, s->value, 1);
    try_value(s, target);
  }
}

// Sets `width` digits from `start` up to all zeros, or to all ones or nines.
static bool try_fill(search *s, unsigned target, qr_unit digit, size_t start, size_t width,
                     bool full) {
  mpz_t low, block;
  mpz_inits(low, block, NULL);
  load(s, target);
  qr_unit_power(low, digit, start);
  qr_unit_power(s->mask, digit, width);
  mpz_tdiv_q(block, s->value, low);
  mpz_tdiv_r(block, block, s->mask);
  if (full) {
    mpz_sub(block, block, s->mask);
    mpz_add_ui(block, block, 1);
  }
  mpz_submul(s->value, block, low);
  bool changed = mpz_sgn(block) != 0;
  mpz_clears(low, block, NULL);
  return changed && try_value(s, target);
}

// Fills ever smaller blocks of digits, in up to `most_blocks` places.
static void fill_blocks(search *s, unsigned target, qr_unit digit, size_t most_blocks) {
  load(s, target);
  size_t length = qr_unit_length(s->value, digit);
  for (size_t width = qr_first_stride(length); width > 0; width /= 2) {
    size_t blocks = (length + width - 1) / width;
    load(s, target);
    if (qr_written_weight(s->value) <= 2)
      return;
    for (size_t i = 0; i < blocks && !is_over(s); i++) {
      if (blocks > most_blocks && i == 2) // of many, only those at the ends
        i = blocks - 2;
      size_t start = i * width, span = start + width > length ? length - start : width;
      if (!try_fill(s, target, digit, start, span, false))
        try_fill(s, target, digit, start, span, true);
    }
  }
}

static void simplify_digits(search *s, size_t most_blocks) {
  static const unsigned targets[] = {R, GAP, Q, DIVISOR, A, B};
  for (size_t i = 0; i < QR_COUNT(targets) && !is_over(s); i++) {
    if (!applies(s, targets[i]))
      continue;
    try_round_values(s, targets[i]);
    if (most_blocks > 0) {
      fill_blocks(s, targets[i], QR_BIT, most_blocks);
      fill_blocks(s, targets[i], QR_DECIMAL_DIGIT, most_blocks / 4);
    }
  }
}

enum { STAGES = 7 };

static void run_stage(search *s, int stage) {
  switch (stage) {
  case 0:
    drop_signs(s);
    rebuild_steps(s, 0, s->shrinker->gains < 3 ? QR_COMMON_UNITS : 0);
    cut_limbs(s, QR_WORD, BOLD_CUTS, false);
    simplify_digits(s, 0);
    break;
  case 1:
    cut_limbs(s, QR_BIT, BOLD_CUTS, false);
    cut_limbs(s, QR_DECIMAL_DIGIT, BOLD_CUTS, false);
    break;
  case 2:
    cut_limbs(s, QR_WORD, QR_COUNT(cuts), false);
    for (size_t i = 1; i < QR_COMMON_UNITS; i++)
      cut_limbs(s, qr_unit_at(i), QR_COUNT(cuts), true);
    break;
  case 3:
    simplify_digits(s, 16);
    break;
  case 4:
    cut_limbs(s, QR_BIT, QR_COUNT(cuts), false);
    rebuild_steps(s, 0, QR_UNITS);
    break;
  case 5:
    for (size_t i = QR_COMMON_UNITS; i < QR_UNITS; i++)
      cut_limbs(s, qr_unit_at(i), BOLD_CUTS, true);
    break;
  default:
    simplify_digits(s, 128);
  }
}

void qr_shrink_integers(qr_shrinker *shrinker) {
  search s = {.shrinker = shrinker, .op = shrinker->best.op};
  qr_parts_init(&s.best);
  qr_parts_init(&s.edited);
  mpz_inits(s.value, s.mask, NULL);
  qr_parts_split(&s.best, &shrinker->best);
  for (int stage = 0; stage < STAGES && !is_over(&s);) {
    size_t gains = shrinker->gains;
    run_stage(&s, stage);
    stage = shrinker->gains > gains ? 0 : stage + 1;
  }
  mpz_clears(s.value, s.mask, NULL);
  qr_parts_clear(&s.best);
  qr_parts_clear(&s.edited);
}
