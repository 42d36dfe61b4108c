// Sets of integers, as unions of intervals. A set never changes and lasts until the program ends,
// and equal sets are the same pointer. NULL stands for all the integers.
#ifndef QUOREM_ORACLE_CASE_SET_H
#define QUOREM_ORACLE_CASE_SET_H

#include <stdbool.h>
#include <stdio.h>

#include <gmp.h>

typedef struct {
  mpz_t low, high; // both belong to it
} qr_interval;

typedef struct qr_set {
  size_t count;           // 0 if the set is empty
  qr_interval *intervals; // ascending, with a gap between any two
  mpz_t members;          // how many
} qr_set;

// The union of the intervals, which may overlap or be empty. Clears them, and frees the array.
const qr_set *qr_set_of(qr_interval *intervals, size_t count);
const qr_set *qr_set_between(const mpz_t low, const mpz_t high);
const qr_set *qr_set_meet(const qr_set *a, const qr_set *b);

bool qr_set_contains(const qr_set *set, const mpz_t x);

// Whether the set, which is not NULL, has a member in [low, high].
bool qr_set_reaches(const qr_set *set, const mpz_t low, const mpz_t high);

// The rest take a set that is neither NULL nor empty.

static inline mpz_srcptr qr_set_least(const qr_set *set) { return set->intervals[0].low; }

static inline mpz_srcptr qr_set_greatest(const qr_set *set) {
  return set->intervals[set->count - 1].high;
}

// Of the greatest magnitude.
size_t qr_set_bits(const qr_set *set);

// Moves x to the nearest member.
void qr_set_clamp(mpz_t x, const qr_set *set);

// Reduces x into [least, greatest], modulo that range's length.
void qr_set_wrap(mpz_t x, const qr_set *set);

// The member that has 0 <= index < members below it. `x` may be `index`.
void qr_set_member(mpz_t x, const qr_set *set, const mpz_t index);

#endif
