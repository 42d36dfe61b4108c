// The proofs of newton.c and ahu.c leave QR_KEEP out, and so assume that it changes no value.
#include "core/radix.h"
#include "core/testing.h"

TestSuite(keep, .init = open_context, .fini = close_context);

enum { NUMBERS = 3, MOST_DIGITS = 5000 };

static qr_radix random_number(size_t most) {
  size_t length = random_word() % most;
  uint64_t *digits = qr_take(&cx->ws, length);
  for (size_t i = 0; i < length; i++)
    digits[i] = random_word();
  qr_radix x = qr_radix_of(digits, length, (int64_t)(random_word() % 9) - 4);
  return random_word() % 2 ? qr_negate(x) : x;
}

// A kept number may be older than the mark, share digits with another, or lie in no workspace.
static void keep_three(qr_context *context, void *most) {
  static uint64_t saved[NUMBERS][MOST_DIGITS];
  qr_radix old = random_number(*(size_t *)most), kept[NUMBERS], before[NUMBERS];
  qr_mark mark = qr_workspace_mark(&context->ws);
  qr_radix first = random_number(*(size_t *)most), second = random_number(*(size_t *)most);
  const qr_radix choices[] = {old, first, second, qr_truncate(second, 2), QR_ONE, QR_ZERO};
  for (size_t i = 0; i < NUMBERS; i++) {
    before[i] = kept[i] = choices[random_word() % COUNT(choices)];
    for (size_t j = 0; j < kept[i].length; j++)
      saved[i][j] = kept[i].digits[j];
    before[i].digits = saved[i];
  }
  QR_KEEP(context, mark, &kept[0], &kept[1], &kept[2]);
  qr_take_zeros(&context->ws, 8 * *(size_t *)most); // overwrites what was released
  for (size_t i = 0; i < NUMBERS; i++)
    cr_assert_eq(qr_compare(kept[i], before[i]), 0);
}

Test(keep, changes_no_value) {
  for (size_t i = 0; i < 1000; i++) {
    size_t most = i % 10 ? 6 : MOST_DIGITS;
    cr_assert_eq(qr_operate(cx, keep_three, &most), QR_OK);
  }
}
