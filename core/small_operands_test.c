// Every small operand, against the machine's own arithmetic.
#include <stdlib.h>
#include <string.h>

#include "core/algorithms.h"
#include "core/testing.h"

TestSuite(small_operands, .init = open_context, .fini = close_context);

#define SIGNED(value)                                                                              \
  ((qr_int){(const uint64_t[]){(uint64_t)labs(value)}, (value) != 0, (value) < 0})

static long rounded_quotient(long a, long b, qr_rounding rounding) {
  long q = a / b, r = a % b, away = (a < 0) == (b < 0) ? 1 : -1;
  long past_half = 2 * labs(r) - labs(b);
  bool moves[] = {[QR_FLOOR] = (away < 0),
                  [QR_CEILING] = (away > 0),
                  [QR_EUCLIDEAN] = (r < 0),
                  [QR_NEAREST] = (past_half > 0),
                  [QR_AWAY_FROM_ZERO] = true,
                  [QR_NEAREST_EVEN] = (past_half + labs(q % 2) > 0),
                  [QR_NEAREST_AWAY] = (past_half >= 0)};
  return r && moves[rounding] ? q + away : q;
}

static bool divides(long a, long b, qr_rounding rounding) {
  qr_int q, r;
  long right = rounded_quotient(a, b, rounding);
  return qr_divide(cx, &q, &r, SIGNED(a), SIGNED(b), rounding) == QR_OK &&
         same_integer(q, SIGNED(right)) && same_integer(r, SIGNED(a - right * b));
}

Test(small_operands, every_algorithm_serves_every_rounding_and_sign) {
  for (size_t i = 0; i < COUNT(integer_algorithms); i++) {
    choose(integer_algorithms[i], 3);
    for (qr_rounding rounding = 0; rounding <= QR_NEAREST_AWAY; rounding++)
      for (long a = -12; a <= 12; a++)
        for (long b = -8; b <= 8; b++)
          if (b && !divides(a, b, rounding))
            cr_assert_fail("algorithm %zu, rounding %d: %ld / %ld", i, rounding, a, b);
  }
}

// (2^65 + 1) / 2 lies between 2^64, whose lowest stored digit is odd, and the number after it.
Test(small_operands, a_tie_stays_at_an_even_quotient_with_low_zero_limbs) {
  qr_int q, r, a = {(const uint64_t[]){1, 2}, 2, false};
  cr_assert_eq(qr_divide(cx, &q, &r, a, LIMB(2), QR_NEAREST_EVEN), QR_OK);
  cr_assert(same_integer(q, decimal("18446744073709551616")) && same_integer(r, LIMB(1)));
}

static bool inverts(long modulus, long a) {
  long right = 1;
  while (right < modulus && (a * right - 1) % modulus)
    right++;
  qr_int h;
  qr_status status = qr_invmod(cx, &h, SIGNED(modulus), SIGNED(a));
  return right < modulus ? status == QR_OK && same_integer(h, SIGNED(right))
                         : status == QR_NOT_A_UNIT;
}

Test(small_operands, every_algorithm_inverts_the_units_and_refuses_the_rest) {
  for (size_t i = 0; i < COUNT(integer_algorithms); i++) {
    choose(integer_algorithms[i], 3);
    for (long modulus = 2; modulus <= 34; modulus++)
      for (long a = -36; a <= 70; a++)
        if (!inverts(modulus, a))
          cr_assert_fail("algorithm %zu: %ld modulo %ld", i, a, modulus);
  }
}

Test(small_operands, every_algorithm_divides_in_bases_2_and_3) {
  for (size_t i = 0; i < 2 * COUNT(integer_algorithms); i++) {
    choose(integer_algorithms[i / 2], 2 + i % 2);
    if (i % 2 && !qr_chosen_algorithm(cx)->any_base)
      continue;
    for (long a = 0; a < 256; a++)
      for (long b = 1; b < 32; b++)
        if (!divides(a, b, QR_FLOOR))
          cr_assert_fail("algorithm %zu, base %zu: %ld / %ld", i / 2, 2 + i % 2, a, b);
  }
}

Test(small_operands, heron_stops_at_every_number_even_one_below_a_square) {
  for (size_t i = 0; i < COUNT(integer_algorithms); i++) {
    choose(integer_algorithms[i], 2);
    for (long a = 0, root = 0; a < 1100; a++) {
      root += (root + 1) * (root + 1) == a;
      qr_int s, r;
      if (qr_sqrtrem(cx, &s, &r, SIGNED(a)) != QR_OK || !same_integer(s, SIGNED(root)) ||
          !same_integer(r, SIGNED(a - root * root)))
        cr_assert_fail("algorithm %zu: the root of %ld", i, a);
    }
  }
}

static void count_table_entries(void *user, const qr_bound_event *event) {
  *(uint64_t *)user += event->held && strcmp(qr_bound_at(event->index)->name, "table_entry") == 0;
}

Test(small_operands, every_entry_of_every_table_meets_its_bound) {
  for (uint64_t base = 2; base <= QR_TABLE_BASE; base++) {
    uint64_t cube = base * base * base, held = 0;
    choose(QR_ALGO_NEWTON, base);
    qr_set_observer(cx, &(qr_observer){.on_bound = count_table_entries, .user = &held});
    for (uint64_t head = cube; head < cube * base; head++) {
      cr_assert(divides(1, (long)head, QR_FLOOR));
      cr_assert_eq(cx->initial_table[head], cube * cube * base / head);
    }
    cr_assert_eq(held, (base - 1) * cube);
  }
}

// How many divisors below 1024 break a bound. The others must divide rightly.
static size_t divisors_that_break_a_bound(uint64_t base, unsigned guard) {
  size_t count = 0;
  choose(QR_ALGO_NEWTON, base);
  qr_set_guard(cx, guard);
  for (long b = 1; b < 1024; b++) {
    record();
    if (!divides((1L << 40) - 1, b, QR_FLOOR)) {
      cr_assert_str_eq(broken_bound(), "newton_step");
      count++;
    }
  }
  return count;
}

Test(small_operands, two_guard_digits_are_enough_and_one_is_not) {
  for (uint64_t base = 2; base <= 3; base++) {
    cr_assert_gt(divisors_that_break_a_bound(base, 0), 0);
    cr_assert_eq(divisors_that_break_a_bound(base, 2), 0);
  }
  cr_assert_gt(divisors_that_break_a_bound(2, 1), 0);
}

Test(small_operands, with_bounds_off_too_few_guard_digits_still_end) {
  qr_set_bounds(cx, false);
  qr_set_guard(cx, 0);
  choose(QR_ALGO_NEWTON, 2);
  size_t wrong = 0;
  for (long b = 1; b < 1024; b++) {
    qr_int s, r;
    wrong += !divides((1L << 42) - 1, b, QR_FLOOR);
    if (qr_sqrtrem(cx, &s, &r, SIGNED(b * b * b * b * b)) != QR_OK)
      cr_assert_fail("the root of %ld^5", b);
  }
  cr_assert_gt(wrong, 0);
}
