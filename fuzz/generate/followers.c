#include "fuzz/generate/followers.h"

#include "fuzz/generate/generate.h"

// One case in so many starts a history. The longest cases are too few to share.
enum { HISTORY_PERIOD = 32, LONGEST_HISTORY = 4, MOST_HISTORY_BITS = 1 << 16 };

// Each case gains one more variant whenever so many have been constructed.
enum { CASES_PER_VARIANT = 8192, MOST_VARIANTS = 24 };

// Narrows the role's range to the set's interval that holds x, or is next to it.
static void narrow(qr_word_case *words, qr_role role, const qr_set *set, __int128 x) {
  for (size_t i = 0; set && i < set->count; i++) {
    const qr_interval *interval = &set->intervals[i];
    __int128 low, high;
    if (!qr_get_small(&low, interval->low))
      low = mpz_sgn(interval->low) * ((__int128)1 << 64);
    if (!qr_get_small(&high, interval->high))
      high = mpz_sgn(interval->high) * ((__int128)1 << 64);
    if (x <= high || i + 1 == set->count) {
      words->low[role] = low > words->low[role] ? low : words->low[role];
      words->high[role] = high < words->high[role] ? high : words->high[role];
      return;
    }
  }
}

static bool take_words(qr_word_case *words, const qr_case *c, const qr_request *request,
                       size_t width) {
  const qr_contract *contract = request->contract;
  __int128 most = UINT64_MAX >> (64 - qr_clamp(qr_least(contract->max_bits, width), 1, 64));
  QR_EACH(operand, qr_operands_of(c->op)) {
    qr_role role = operand->role;
    if (!qr_get_small(&words->field[role], c->field[role].integer))
      return false;
    words->low[role] = request->negative[role] ? -most : 0;
    words->high[role] = most;
    narrow(words, role, contract->sets[role], words->field[role]);
  }
  words->low[QR_QUOTIENT] = -(words->high[QR_QUOTIENT] = UINT64_MAX);
  narrow(words, QR_QUOTIENT, contract->overflow > QR_SKIP ? NULL : contract->sets[QR_QUOTIENT], 0);
  return !qr_case_flaw(c);
}

void qr_plan_followers(qr_followers *followers, qr_random *random, const qr_case *c,
                       const qr_request *request, size_t width, uint64_t word_cases) {
  followers->left = 0;
  followers->are_words = false;
  if (qr_one_in(random, HISTORY_PERIOD) && qr_case_bits(c) <= MOST_HISTORY_BITS) {
    followers->left = (unsigned)qr_between(random, 1, LONGEST_HISTORY);
    followers->request = *request;
    qr_case_copy(&followers->first, c);
  } else if (word_cases >= CASES_PER_VARIANT && qr_family_of(c->op)->vary_words &&
             take_words(&followers->words, c, request, width)) {
    followers->left = (unsigned)qr_least(word_cases / CASES_PER_VARIANT, MOST_VARIANTS);
    followers->are_words = true;
    qr_case_set_op(&followers->first, c->op);
  }
}

// Each sequel is made from the first case, so that its divisor also comes back after another.
const char *qr_next_follower(qr_followers *followers, qr_generator *generator, qr_random *random,
                             qr_case *c) {
  const char *name = NULL;
  for (; !name && followers->left > 0; followers->left--) {
    if (followers->are_words) {
      qr_case_set_op(c, followers->first.op);
      name = qr_family_of(c->op)->vary_words(&followers->words, random, c);
    } else {
      followers->first.settings = c->settings;
      qr_case_copy(c, &followers->first);
      name = qr_generate_sequel(generator, c, random, &followers->request);
    }
  }
  return name;
}
