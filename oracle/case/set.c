#include "oracle/case/set.h"

#include <stdlib.h>

#include "support/alloc.h"
#include "support/intern.h"

static int by_low_end(const void *a, const void *b) {
  return mpz_cmp(((const qr_interval *)a)->low, ((const qr_interval *)b)->low);
}

static void clear_intervals(qr_interval *intervals, size_t from, size_t to) {
  for (size_t i = from; i < to; i++)
    mpz_clears(intervals[i].low, intervals[i].high, NULL);
}

// Sorts the intervals, and joins those that touch. Returns how many remain.
static size_t normalise(qr_interval *intervals, size_t count) {
  if (count > 1)
    qsort(intervals, count, sizeof *intervals, by_low_end);
  size_t kept = 0;
  mpz_t gap;
  mpz_init(gap);
  for (qr_interval *next = intervals; next < intervals + count; next++) {
    if (mpz_cmp(next->low, next->high) > 0)
      continue;
    if (kept > 0)
      mpz_sub(gap, next->low, intervals[kept - 1].high);
    if (kept == 0 || mpz_cmp_ui(gap, 1) > 0) {
      mpz_set(intervals[kept].low, next->low);
      mpz_set(intervals[kept++].high, next->high);
    } else if (mpz_cmp(next->high, intervals[kept - 1].high) > 0) {
      mpz_set(intervals[kept - 1].high, next->high);
    }
  }
  mpz_clear(gap);
  clear_intervals(intervals, kept, count);
  return kept;
}

static int by_intervals(const void *a, const void *b) {
  const qr_set *x = a, *y = b;
  int order = (x->count > y->count) - (x->count < y->count);
  for (size_t i = 0; order == 0 && i < x->count; i++) {
    order = mpz_cmp(x->intervals[i].low, y->intervals[i].low);
    order = order ? order : mpz_cmp(x->intervals[i].high, y->intervals[i].high);
  }
  return order;
}

const qr_set *qr_set_of(qr_interval *intervals, size_t count) {
  count = normalise(intervals, count);
  const qr_set *kept = qr_interned(&(qr_set){.count = count, .intervals = intervals}, by_intervals);
  if (kept) {
    clear_intervals(intervals, 0, count);
    free(intervals);
    return kept;
  }
  qr_set *set = qr_new(1, sizeof *set);
  *set = (qr_set){.count = count, .intervals = intervals};
  mpz_init_set_ui(set->members, count);
  for (size_t i = 0; i < count; i++) {
    mpz_add(set->members, set->members, intervals[i].high);
    mpz_sub(set->members, set->members, intervals[i].low);
  }
  return qr_intern(set, by_intervals);
}

const qr_set *qr_set_between(const mpz_t low, const mpz_t high) {
  qr_interval *interval = qr_new(1, sizeof *interval);
  mpz_init_set(interval->low, low);
  mpz_init_set(interval->high, high);
  return qr_set_of(interval, 1);
}

const qr_set *qr_set_meet(const qr_set *a, const qr_set *b) {
  if (!a || !b || a == b)
    return a ? a : b;
  qr_interval *common = qr_new(a->count + b->count + 1, sizeof *common);
  size_t count = 0;
  for (size_t i = 0, j = 0; i < a->count && j < b->count; count++) {
    const qr_interval *x = &a->intervals[i], *y = &b->intervals[j];
    bool x_ends_first = mpz_cmp(x->high, y->high) < 0;
    mpz_init_set(common[count].low, mpz_cmp(x->low, y->low) > 0 ? x->low : y->low);
    mpz_init_set(common[count].high, x_ends_first ? x->high : y->high);
    ++*(x_ends_first ? &i : &j);
  }
  return qr_set_of(common, count);
}

// The index of the first interval that does not end below x; the count if all do.
static size_t first_reaching(const qr_set *set, const mpz_t x) {
  size_t low = 0, high = set->count;
  while (low < high) {
    size_t middle = (low + high) / 2;
    if (mpz_cmp(set->intervals[middle].high, x) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

bool qr_set_reaches(const qr_set *set, const mpz_t low, const mpz_t high) {
  size_t at = first_reaching(set, low);
  return at < set->count && mpz_cmp(set->intervals[at].low, high) <= 0;
}

bool qr_set_contains(const qr_set *set, const mpz_t x) { return !set || qr_set_reaches(set, x, x); }

size_t qr_set_bits(const qr_set *set) {
  mpz_srcptr low = qr_set_least(set), high = qr_set_greatest(set);
  return mpz_sizeinbase(mpz_cmpabs(low, high) > 0 ? low : high, 2);
}

void qr_set_clamp(mpz_t x, const qr_set *set) {
  size_t at = first_reaching(set, x);
  if (at == set->count) {
    mpz_set(x, qr_set_greatest(set));
  } else if (mpz_cmp(x, set->intervals[at].low) < 0) {
    mpz_srcptr above = set->intervals[at].low, below = at ? set->intervals[at - 1].high : above;
    mpz_mul_2exp(x, x, 1);
    mpz_sub(x, x, below);
    mpz_set(x, mpz_cmp(x, above) < 0 ? below : above);
  }
}

void qr_set_wrap(mpz_t x, const qr_set *set) {
  mpz_t length;
  mpz_init(length);
  mpz_sub(length, qr_set_greatest(set), qr_set_least(set));
  mpz_add_ui(length, length, 1);
  mpz_sub(x, x, qr_set_least(set));
  mpz_mod(x, x, length);
  mpz_add(x, x, qr_set_least(set));
  mpz_clear(length);
}

void qr_set_member(mpz_t x, const qr_set *set, const mpz_t index) {
  mpz_add(x, index, qr_set_least(set));
  for (size_t i = 0; i + 1 < set->count && mpz_cmp(x, set->intervals[i].high) > 0; i++) {
    mpz_sub(x, x, set->intervals[i].high);
    mpz_add(x, x, set->intervals[i + 1].low);
    mpz_sub_ui(x, x, 1);
  }
}
