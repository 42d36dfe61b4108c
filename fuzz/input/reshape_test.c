#include "fuzz/input/mutator.h"

#include <criterion/criterion.h>

TestSuite(reshape, .timeout = 120);

// With no room for another piece, and none that can stretch.
static qr_recipe all_literals(void) {
  static const uint8_t bytes[] = {1, 2};
  qr_recipe recipe = {.op = QR_OP_SERIES_INV, .parameters = {{1, {7}}, {1, {1}}}};
  recipe.parts[0].piece_count = QR_MAX_PIECES;
  for (size_t i = 0; i < QR_MAX_PIECES; i++)
    recipe.parts[0].pieces[i] =
        (qr_piece){QR_PIECE_LITERAL, 1 + (i == QR_MAX_PIECES / 2 + 1), 1, bytes};
  return recipe;
}

Test(reshape, a_full_part_reaches_any_size) {
  qr_random random = {1};
  for (int i = 0; i < 5000; i++) {
    qr_recipe recipe = all_literals();
    qr_resize_operands(&recipe, &random, 64 * 100);
    cr_assert_eq(qr_part_digits(&recipe.parts[0]), qr_recipe_terms(&recipe), "draw %d", i);
  }
}

Test(reshape, long_chains_of_changes_end_and_stay_readable) {
  qr_random random = {2};
  qr_buffer written = {0};
  for (int chain = 0; chain < 200; chain++) {
    qr_recipe recipe = all_literals(), read;
    for (int i = 0; i < 100; i++) {
      qr_resize_operands(&recipe, &random, 64 * 100);
      qr_recipe_write(&written, &recipe);
      cr_assert_null(qr_recipe_read(&read, written.bytes, written.length), "chain %d", chain);
    }
  }
  qr_buffer_free(&written);
}
