// The passes that shrink an integer case. The boldest come first, for slow subjects.
#include <stdlib.h>

#include "fuzz/ops/integer/rare_steps.h"
#include "fuzz/ops/integer/triage.h"

typedef struct {
  qr_shrinker *shrinker;
  unsigned targets; // those that the case has
  qr_parts best, edited;
  mpz_t value;
  qr_random random;
} search;

// The numbers that an edit applies to. A and B are the operands themselves.
enum { Q = 1, DIVISOR = 2, R = 4, GAP = 8, A = 16, B = 32 };

static bool is_over(const search *s) { return s->shrinker->is_out_of_time(s->shrinker); }

static bool applies(const search *s, unsigned targets) { return !(targets & ~s->targets); }

// How many terms it takes to write |x| as a signed sum of powers of two, or of ten if that is less.
static size_t written_weight(const mpz_t x) {
  enum { LONGEST_DECIMAL = 4096 }; // in words; conversion costs more than a try beyond it
  QR_LOCAL(thrice);                // the terms of the non-adjacent form stand where x and 3x differ
  QR_LOCAL(once);
  mpz_abs(once, x);
  mpz_mul_ui(thrice, once, 3);
  size_t binary = mpz_hamdist(once, thrice), decimal = 0;
  if (binary <= 2 || mpz_size(x) > LONGEST_DECIMAL)
    return binary;
  char *text = mpz_get_str(qr_new(mpz_sizeinbase(x, 10) + 2, 1), 10, once);
  for (const char *digit = text; *digit; digit++) {
    if (*digit != '0' && !(digit[0] == '9' && digit[1] == '9')) // a run of nines costs as one
      decimal += *digit == '1' ? 1 : 2;
  }
  free(text);
  return qr_least(binary, decimal);
}

// What makes a case hard to read, weightiest first. Later ranks cost more, and break ties only.
enum { RANKS = 4 };

static size_t rank_of(const search *s, const qr_case *c, int rank) {
  mpz_srcptr first = qr_operand(c, 0)->integer, last = qr_operand(c, applies(s, B))->integer;
  if (rank == 0)
    return qr_radix_length(first, QR_BIT) + qr_radix_length(last, QR_BIT);
  if (rank == 1)
    return (mpz_sgn(first) < 0 ? 2U : 0U) + (mpz_sgn(last) < 0 ? 3U : 0U);
  if (rank == 2)
    return applies(s, B) ? written_weight(last) : 0;
  qr_parts parts;
  qr_parts_init(&parts, s->best.form, c);
  size_t weight = written_weight(first) + written_weight(parts.q);
  qr_parts_clear(&parts);
  return weight;
}

static bool is_simpler(const search *s, const qr_case *a, const qr_case *b) {
  for (int rank = 0; rank < RANKS; rank++) {
    size_t ours = rank_of(s, a, rank), theirs = rank_of(s, b, rank);
    if (ours != theirs)
      return ours < theirs;
  }
  int order = applies(s, B) ? mpz_cmpabs(a->divisor.integer, b->divisor.integer) : 0;
  return (order ? order : mpz_cmpabs(a->dividend.integer, b->dividend.integer)) < 0;
}

static qr_case *start_candidate(search *s) {
  qr_case_copy(&s->shrinker->candidate, &s->shrinker->best);
  qr_parts_copy(&s->edited, &s->best);
  return &s->shrinker->candidate;
}

static bool offer(search *s) {
  if (!is_simpler(s, &s->shrinker->candidate, &s->shrinker->best) ||
      !s->shrinker->offer(s->shrinker))
    return false;
  qr_parts_split(&s->best, &s->shrinker->best);
  return true;
}

// Sets `value` to one target's magnitude in the best case.
static void load(search *s, unsigned target) {
  if (target == GAP)
    mpz_sub(s->value, s->best.b, s->best.r);
  else if (target & (A | B))
    mpz_abs(s->value, qr_operand(&s->shrinker->best, target == B)->integer);
  else
    mpz_set(s->value, target == Q ? s->best.q : target == R ? s->best.r : s->best.b);
}

// Puts `value` in one target's place in the candidate.
static void store(search *s, unsigned target) {
  if (target == GAP)
    mpz_sub(s->edited.r, s->edited.b, s->value);
  else if (target & (A | B))
    qr_set_magnitude(qr_operand(&s->shrinker->candidate, target == B)->integer, s->value);
  else
    mpz_set(target == Q ? s->edited.q : target == R ? s->edited.r : s->edited.b, s->value);
}

// Offers the candidate, once its targets are stored.
static bool finish(search *s, unsigned targets, qr_carry carry) {
  if (targets & (A | B))
    return offer(s);
  if (targets & (Q | DIVISOR))
    qr_parts_carry(&s->edited, &s->best, carry);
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
        mpz_neg(c->field[i].integer, c->field[i].integer);
    }
    offer(s);
  }
}

// Builds a rare step of the best case again, with the fewest limbs.
static void rebuild_steps(search *s, size_t radixes) {
  for (size_t i = 0; i < radixes && applies(s, DIVISOR) && !is_over(s); i++) {
    qr_limb_radix radix = qr_radix_at(i);
    if (qr_radix_length(qr_operand(&s->shrinker->best, 0)->integer, radix) <= 4)
      continue;
    uint32_t steps = qr_rare_steps(&s->shrinker->best, radix);
    for (qr_rare_step step = 0; step <= QR_STEP_EQUAL_TOP_TWO; step++) {
      for (size_t digits = 1; digits <= 3 && (steps >> step & 1); digits++) {
        qr_step_plan plan = {step, radix, 0, digits};
        if (qr_build_rare_step(start_candidate(s), plan, &s->random) && offer(s))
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

static bool try_cut(search *s, const cut *how, qr_limb_radix radix, size_t count) {
  start_candidate(s);
  for (unsigned target = 1; target <= B; target *= 2) {
    if (!(how->targets & target))
      continue;
    size_t limbs = how->doubled & target ? 2 * count : count;
    load(s, target);
    if (limbs >= qr_radix_length(s->value, radix))
      return false;
    qr_cut_limbs(s->value, radix, how->place, limbs);
    store(s, target);
  }
  return finish(s, how->targets, how->carry);
}

// Takes out as many limbs as it can, by halving. If `wary`, only when taking out one works.
static void cut_limbs(search *s, qr_limb_radix radix, size_t kinds, bool wary) {
  for (const cut *how = cuts; how < cuts + kinds && !is_over(s); how++) {
    if (!applies(s, how->targets) || (wary && !try_cut(s, how, radix, 1)))
      continue;
    load(s, how->targets & -how->targets);
    size_t length = qr_radix_length(s->value, radix);
    for (size_t kept = 1; kept <= 3 && kept < length && !wary; kept += 2)
      length = try_cut(s, how, radix, length - kept) ? kept : length;
    for (size_t count = qr_first_stride(length); count > 0 && !is_over(s);)
      count = try_cut(s, how, radix, count) ? count : count / 2;
  }
}

static bool try_value(search *s, unsigned target) {
  start_candidate(s);
  store(s, target);
  return finish(s, target, QR_KEEP_OFFSET);
}

// Tries the member of an operand's set that is nearest to 0. With the divisor, the results stay.
static void try_least_member(search *s, unsigned target) {
  const qr_set *set =
      qr_field_set(s->shrinker->contract, &qr_operands_of(s->shrinker->best.op).items[target != A]);
  if (!set)
    return;
  mpz_set_ui(s->value, 0);
  qr_set_clamp(s->value, set);
  mpz_abs(s->value, s->value);
  try_value(s, target);
}

// Tries small numbers, the least of as many limbs, and those next to the nearest powers of two and
// ten.
static void try_round_values(search *s, unsigned target) {
  if (target & (DIVISOR | A | B))
    try_least_member(s, target);
  for (unsigned long small = 0; small <= 3; small++) {
    mpz_set_ui(s->value, small);
    if (try_value(s, target))
      return;
  }
  for (size_t i = 0; i < 3 && (target & (Q | DIVISOR | A)); i++) {
    load(s, target);
    size_t limbs = qr_radix_length(s->value, qr_radix_at(i));
    qr_radix_power(s->value, qr_radix_at(i), limbs - (limbs > 0));
    try_value(s, target);
  }
  for (unsigned choice = 0; choice < 10 && !is_over(s); choice++) {
    qr_limb_radix digit = choice < 5 ? QR_BIT : QR_DECIMAL_DIGIT;
    load(s, target);
    size_t length = qr_radix_length(s->value, digit);
    if (length < 2)
      continue;
    static const unsigned above[] = {1, 2, 0, 3, 0}; // the power less one
    qr_radix_power(s->value, digit, choice % 5 == 4 ? length : length - 1);
    mpz_add_ui(s->value, s->value, above[choice % 5]);
    mpz_sub_ui(s->value, s->value, 1);
    try_value(s, target);
  }
}

// Sets `width` digits from `start` up to all zeros, or to all ones or nines.
static bool try_fill(search *s, unsigned target, qr_limb_radix digit, size_t start, size_t width,
                     bool full) {
  QR_LOCAL(low);
  QR_LOCAL(block);
  QR_LOCAL(mask);
  load(s, target);
  qr_radix_power(low, digit, start);
  qr_radix_power(mask, digit, width);
  mpz_tdiv_q(block, s->value, low);
  mpz_tdiv_r(block, block, mask);
  if (full) {
    mpz_sub(block, block, mask);
    mpz_add_ui(block, block, 1);
  }
  mpz_submul(s->value, block, low);
  return mpz_sgn(block) != 0 && try_value(s, target);
}

// Fills ever smaller blocks of digits, in up to `most_blocks` places.
static void fill_blocks(search *s, unsigned target, qr_limb_radix digit, size_t most_blocks) {
  load(s, target);
  size_t length = qr_radix_length(s->value, digit);
  for (size_t width = qr_first_stride(length); width > 0; width /= 2) {
    size_t blocks = (length + width - 1) / width;
    load(s, target);
    if (written_weight(s->value) <= 2)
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
    rebuild_steps(s, s->shrinker->gains < 3 ? QR_COMMON_RADIXES : 0);
    cut_limbs(s, QR_WORD_RADIX, BOLD_CUTS, false);
    simplify_digits(s, 0);
    break;
  case 1:
    cut_limbs(s, QR_BIT, BOLD_CUTS, false);
    cut_limbs(s, QR_DECIMAL_DIGIT, BOLD_CUTS, false);
    break;
  case 2:
    cut_limbs(s, QR_WORD_RADIX, QR_COUNT(cuts), false);
    for (size_t i = 1; i < QR_COMMON_RADIXES; i++)
      cut_limbs(s, qr_radix_at(i), QR_COUNT(cuts), true);
    break;
  case 3:
    simplify_digits(s, 16);
    break;
  case 4:
    cut_limbs(s, QR_BIT, QR_COUNT(cuts), false);
    rebuild_steps(s, QR_RADIXES);
    break;
  case 5:
    for (size_t i = QR_COMMON_RADIXES; i < QR_RADIXES; i++)
      cut_limbs(s, qr_radix_at(i), BOLD_CUTS, true);
    break;
  default:
    simplify_digits(s, 128);
  }
}

static void shrink(qr_shrinker *shrinker, qr_parts_form form) {
  static const unsigned parts_of[] = {
      [QR_DIVISION_PARTS] = Q | DIVISOR | R | GAP, [QR_ROOT_PARTS] = Q | R | GAP};
  search s = {.shrinker = shrinker};
  qr_parts_init(&s.best, form, &shrinker->best);
  qr_parts_init(&s.edited, form, &shrinker->best);
  s.targets = parts_of[s.best.form] | (qr_operands_of(shrinker->best.op).count == 2 ? A | B : A);
  mpz_init(s.value);
  for (int stage = 0; stage < STAGES && !is_over(&s);) {
    size_t gains = shrinker->gains;
    run_stage(&s, stage);
    stage = shrinker->gains > gains ? 0 : stage + 1;
  }
  mpz_clear(s.value);
  qr_parts_clear(&s.best);
  qr_parts_clear(&s.edited);
}

void qr_shrink_integers(qr_shrinker *shrinker) { shrink(shrinker, QR_NO_PARTS); }
void qr_shrink_division(qr_shrinker *shrinker) { shrink(shrinker, QR_DIVISION_PARTS); }
void qr_shrink_root(qr_shrinker *shrinker) { shrink(shrinker, QR_ROOT_PARTS); }
