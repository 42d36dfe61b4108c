#include "fuzz/input/reshape.h"

#include <math.h>
#include <string.h>

#include "fuzz/generate/generate.h"
#include "fuzz/generate/moduli.h"
#include "fuzz/generate/patterns.h"
#include "fuzz/input/cost.h"

static void remove_piece(qr_part *part, size_t at) {
  part->piece_count--;
  memmove(&part->pieces[at], &part->pieces[at + 1], (part->piece_count - at) * sizeof(qr_piece));
}

static void insert_piece(qr_part *part, size_t at, qr_piece piece) {
  if (part->piece_count == QR_MAX_PIECES) {
    remove_piece(part, QR_MAX_PIECES / 2);
    at -= at > QR_MAX_PIECES / 2;
  }
  memmove(&part->pieces[at + 1], &part->pieces[at], (part->piece_count - at) * sizeof(qr_piece));
  part->pieces[at] = piece;
  part->piece_count++;
}

static qr_piece new_piece(qr_random *random, size_t count, uint64_t radix) {
  uint64_t seed = qr_random_below(random, 1 << 21);
  switch (qr_random_below(random, 8)) {
  case 0:
    return (qr_piece){QR_PIECE_RUN, count, 0, NULL};
  case 1:
    return (qr_piece){QR_PIECE_TOP_RUN, count, 0, NULL};
  case 2:
    return (qr_piece){QR_PIECE_RUN, count, qr_draw_digit(random, radix), NULL};
  case 3:
    return (qr_piece){QR_PIECE_STREAKS, count, seed, NULL};
  case 4:
    return (qr_piece){QR_PIECE_REPEAT, count, seed % 4, NULL};
  default:
    return (qr_piece){QR_PIECE_RANDOM, count, seed, NULL};
  }
}

// Puts the piece in the middle of the literal at `at`, if the part has any digits.
static void insert_inside(qr_part *part, size_t at, qr_piece piece) {
  if (qr_part_digits(part) > 0) {
    qr_piece low = part->pieces[at];
    low.count /= 2;
    part->pieces[at].count -= low.count;
    part->pieces[at].bytes += low.count * low.value;
    insert_piece(part, at++, low);
  }
  insert_piece(part, at, piece);
}

// Takes the difference from the longest pieces, so that a special digit at either end survives.
static void resize_part(const qr_recipe *recipe, qr_part *part, qr_random *random, size_t bits) {
  size_t wanted = (size_t)ceil((double)bits / qr_digit_bits(recipe, part));
  for (size_t digits; (digits = qr_part_digits(part)) != wanted;) {
    size_t at = 0;
    for (size_t i = 1; i < part->piece_count; i++)
      at = part->pieces[i].count > part->pieces[at].count ? i : at;
    qr_piece *longest = &part->pieces[at];
    if (digits > wanted && digits - wanted >= longest->count)
      remove_piece(part, at);
    else if (digits > wanted || (digits > 0 && longest->kind != QR_PIECE_LITERAL))
      longest->count += wanted - digits;
    else if (part->piece_count + 2 > QR_MAX_PIECES) // an insertion would push out another piece
      *longest = new_piece(random, longest->count, qr_part_radix(recipe, part));
    else
      insert_inside(part, at, new_piece(random, wanted - digits, qr_part_radix(recipe, part)));
  }
}

static void toggle_composition(qr_recipe *recipe) {
  recipe->composed = !recipe->composed && qr_op_composes(recipe->op);
  recipe->parts[qr_ops[recipe->op]->operands] = (qr_part){.radix = recipe->parts[0].radix};
}

// Draws the bits of the last operand and, if there are two, of their quotient.
void qr_resize_operands(qr_recipe *recipe, qr_random *random, size_t most_bits) {
  size_t operands = qr_ops[recipe->op]->operands;
  size_t bits = qr_draw_size(random, recipe->op, most_bits), more = 0;
  if (operands > 1 || qr_one_in(random, 4))
    more = qr_one_in(random, 3) ? bits : qr_draw_size(random, recipe->op, most_bits);
  more = qr_least(more, most_bits - bits);
  if (qr_one_in(random, 4))
    toggle_composition(recipe);
  if (recipe->terms > 0)
    recipe->terms = (bits + more + 63) / 64;
  if (operands == 1) {
    bits = qr_most(1, (bits + more) >> recipe->composed);
  } else {
    resize_part(recipe, &recipe->parts[0], random, recipe->composed ? more : bits + more);
  }
  resize_part(recipe, &recipe->parts[operands - 1], random, bits);
  if (recipe->composed)
    resize_part(recipe, &recipe->parts[operands], random, qr_one_in(random, 2) ? 1 : bits);
}

static void tweak_piece(qr_part *part, qr_random *random, uint64_t radix) {
  size_t at = qr_random_below(random, part->piece_count);
  qr_piece *piece = &part->pieces[at];
  bool literal = piece->kind == QR_PIECE_LITERAL;
  switch (qr_random_below(random, 5)) {
  case 0:
    remove_piece(part, at);
    break;
  case 1:
    piece->count -= piece->count > 0;
    break;
  case 2:
    piece->count += !literal;
    break;
  case 3:
    piece->value += literal ? 0 : qr_random_below(random, 5) - 2;
    break;
  default:
    *piece = new_piece(random, piece->count, radix);
  }
}

void qr_tweak_operands(qr_recipe *recipe, qr_random *random) {
  qr_part *part = &recipe->parts[qr_random_below(random, qr_recipe_parts(recipe))];
  uint64_t radix = qr_part_radix(recipe, part), choice = qr_random_below(random, 12);
  if (choice == 0) {
    part->negative = !part->negative;
  } else if (choice == 1) {
    toggle_composition(recipe);
  } else if (choice == 2) {
    recipe->modulus = qr_well_known_modulus(qr_random_word(random));
    part->radix = recipe->settings.base;
  } else if (choice == 3 && recipe->terms > 0) {
    recipe->terms += recipe->terms > 1 && qr_one_in(random, 2) ? SIZE_MAX : 1;
  } else if (choice < 7 || part->piece_count == 0) {
    qr_piece digit = {QR_PIECE_RUN, 1, qr_draw_digit(random, radix), NULL};
    insert_piece(part, qr_random_below(random, part->piece_count + 1), digit);
  } else {
    tweak_piece(part, random, radix);
  }
}
