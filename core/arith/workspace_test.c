#include "core/arith/workspace.h"

#include <criterion/criterion.h>
#include <stdlib.h>

#include "core/arith/digits.h"
#include "core/arith/poison.h"
#include "core/arith/testing.h"

static qr_workspace ws;
static size_t allocations, live, allowed = SIZE_MAX;

static void *allocate(void *user, size_t bytes) {
  (void)user;
  if (allocations == allowed)
    return NULL;
  allocations++;
  live++;
  return malloc(bytes);
}

static void release(void *user, void *memory) {
  (void)user;
  live--;
  free(memory);
}

static void start(void) { qr_workspace_init(&ws, &(qr_allocator){allocate, release, NULL}); }

static void finish(void) {
  qr_workspace_clear(&ws);
  if (live != 0)
    abort(); // Criterion ignores an assertion that fails after the test's body
}

TestSuite(workspace, .init = start, .fini = finish);

static uint64_t *take_counting(size_t length, uint64_t first) {
  uint64_t *words = qr_take(&ws, length);
  for (size_t i = 0; i < length; i++)
    words[i] = first + i;
  return words;
}

static bool counts(const uint64_t *words, size_t length, uint64_t first) {
  for (size_t i = 0; i < length; i++)
    if (words[i] != first + i)
      return false;
  return true;
}

// Arrays below a mark and the kept value survive whatever happens above, across blocks.
static void nest(uint64_t *seed, int depth) {
  size_t length = qr_test_word(seed) % 6000, kept_length = qr_test_word(seed) % 6000;
  uint64_t tag = qr_test_word(seed), *below = take_counting(length, tag);
  qr_mark mark = qr_workspace_mark(&ws);
  take_counting(qr_test_word(seed) % 6000, 0);
  uint64_t *kept = take_counting(kept_length, ~tag);
  if (depth)
    nest(seed, depth - 1);
  kept = qr_release_keeping(&ws, mark, kept, kept_length);
  if (depth)
    nest(seed, depth - 1);
  cr_assert(counts(below, length, tag) && counts(kept, kept_length, ~tag));
  cr_assert(counts(qr_release_keeping(&ws, mark, below, length), length, tag));
  cr_assert(counts(below, length, tag));
}

Test(workspace, arrays_survive_until_released) {
  uint64_t seed = 1;
  for (int i = 0; i < 20; i++) {
    nest(&seed, 4);
    qr_workspace_reset(&ws);
  }
}

Test(workspace, copies_are_cut_or_padded) {
  const uint64_t words[] = {7, 8}, padded[] = {7, 8, 0};
  cr_assert_arr_eq(qr_take_copy(&ws, words, 2, 3), padded, sizeof padded);
  cr_assert_eq(*qr_take_copy(&ws, words, 2, 1), 7);
  cr_assert_not_null(qr_take_zeros(&ws, 0));
}

static void square(size_t n) {
  qr_base base = qr_base_of(QR_BASE_2_64);
  uint64_t *a = take_counting(n, 3), *product = qr_take(&ws, 2 * n);
  qr_digits_mul(&ws, &base, product, a, n, a, n);
  cr_assert(product[0] == 9 && product[1] == 24);
  qr_workspace_reset(&ws);
}

Test(workspace, repeated_work_allocates_nothing) {
  for (int i = 0; i < 3; i++)
    square(3000);
  size_t before = allocations;
  for (int i = 0; i < 40; i++)
    square(3000);
  cr_assert_eq(allocations, before);
}

Test(workspace, unused_blocks_and_tables_are_given_back) {
  square(3000);
  cr_assert_gt(live, 5);
  for (int i = 0; i < 40; i++)
    qr_workspace_reset(&ws);
  cr_assert_eq(live, 0);
}

Test(workspace, small_work_does_not_keep_a_large_block_alive) {
  qr_take(&ws, 1 << 20);
  qr_workspace_reset(&ws);
  for (int i = 0; i < 40; i++)
    square(4);
  size_t before = allocations;
  qr_take(&ws, 1 << 20);
  cr_assert_eq(allocations, before + 1);
}

static bool runs_out(void (*work)(size_t), size_t size) {
  if (setjmp(ws.out_of_memory)) {
    qr_workspace_reset(&ws);
    return true;
  }
  work(size);
  return false;
}

Test(workspace, recovers_from_each_failed_allocation) {
  size_t failures = 0;
  for (;; failures++) {
    square(300);
    allowed = allocations + failures;
    bool failed = runs_out(square, 5000);
    allowed = SIZE_MAX;
    square(5000);
    finish();
    if (!failed)
      break;
  }
  cr_assert_gt(failures, 5);
}

static void take(size_t length) { qr_take(&ws, length); }

Test(workspace, lengths_that_overflow_are_out_of_memory) {
  cr_assert(runs_out(take, SIZE_MAX) && runs_out(take, SIZE_MAX / 8 + 1));
  cr_assert_eq(allocations, 0);
}

#if QR_HAS_FEATURE(address_sanitizer)
Test(workspace, overruns_and_stale_arrays_are_poisoned) {
  qr_take(&ws, 1);
  qr_mark mark = qr_workspace_mark(&ws);
  uint64_t *first = qr_take_zeros(&ws, 20), *second = qr_take_zeros(&ws, 10);
  uint64_t *far = qr_take_zeros(&ws, 10000);
  cr_assert_null(__asan_region_is_poisoned(second, 10 * sizeof *second));
  cr_assert(__asan_address_is_poisoned(first + 20) && __asan_address_is_poisoned(second - 1));
  cr_assert_eq(qr_release_keeping(&ws, mark, second, 10), first);
  cr_assert_null(__asan_region_is_poisoned(first, 10 * sizeof *first));
  cr_assert(__asan_address_is_poisoned(first + 10) && __asan_address_is_poisoned(first + 19));
  cr_assert(__asan_address_is_poisoned(second) && __asan_address_is_poisoned(far));
}
#elif QR_HAS_FEATURE(memory_sanitizer)
Test(workspace, fresh_and_stale_arrays_are_undefined) {
  qr_mark mark = qr_workspace_mark(&ws);
  uint64_t *first = qr_take_zeros(&ws, 20);
  cr_assert_eq(__msan_test_shadow(first, 20 * sizeof *first), -1);
  qr_release(&ws, mark);
  cr_assert_eq(__msan_test_shadow(first, sizeof *first), 0);
  cr_assert_eq(__msan_test_shadow(qr_take(&ws, 20) + 19, sizeof *first), 0);
}
#endif
