#include "fuzz/input/reshape.h"

#include <math.h>
#include <string.h>

#include <flint/ulong_extras.h>

#include "fuzz/input/choices.h"
#include "fuzz/input/cost.h"

static uint64_t radix_of(const qr_recipe *recipe, const qr_part *part) {
  return qr_ops[recipe->op]->polynomial ? recipe->modulus : part->radix;
}

static size_t digits_for(const qr_recipe *recipe, const qr_part *part, size_t bits) {
  return (size_t)ceil((double)bits / qr_digit_bits(recipe, part));
}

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
    return (qr_piece){QR_PIECE_RUN, count, qr_choose_digit(random, radix), NULL};
  case 3:
    return (qr_piece){QR_PIECE_STREAKS, count, seed, NULL};
  case 4:
    return (qr_piece){QR_PIECE_REPEAT, count, seed % 4, NULL};
  default:
    return (qr_piece){QR_PIECE_RANDOM, count, seed, NULL};
  }
}

static void sketch_part(const qr_recipe *recipe, qr_part *part, qr_random *random, size_t bits) {
  part->negative = qr_one_in(random, 4);
  part->radix = qr_one_in(random, 4) ? qr_choose_base(random) : recipe->settings.base;
  if (bits < 64 && part->radix - 1 > 255)
    part->radix = 2;
  part->piece_count = 0;
  for (size_t left = digits_for(recipe, part, bits); left > 0;) {
    size_t count = qr_one_in(random, 2) ? left : 1 + qr_random_below(random, left);
    insert_piece(part, 0, new_piece(random, count, radix_of(recipe, part)));
    left -= count;
  }
}

// Takes the difference from the longest pieces, so that a special digit at either end survives.
static void resize_part(const qr_recipe *recipe, qr_part *part, qr_random *random, size_t bits) {
  size_t wanted = digits_for(recipe, part, bits);
  for (size_t digits; (digits = qr_part_digits(part)) != wanted;) {
    size_t at = 0;
    for (size_t i = 1; i < part->piece_count; i++)
      at = part->pieces[i].count > part->pieces[at].count ? i : at;
    qr_piece *longest = &part->pieces[at];
    if (digits > wanted && digits - wanted >= longest->count)
      remove_piece(part, at);
    else if (digits > wanted || (digits > 0 && longest->kind != QR_PIECE_LITERAL))
      longest->count += wanted - digits;
    else if (part->piece_count == QR_MAX_PIECES) // an insertion would push out another piece
      *longest = new_piece(random, longest->count, radix_of(recipe, part));
    else
      insert_piece(part, at, new_piece(random, wanted - digits, radix_of(recipe, part)));
  }
}

typedef void shaper(const qr_recipe *recipe, qr_part *part, qr_random *random, size_t bits);

// Shapes the parts for a last operand of `bits` and, if there are two, a quotient of `more_bits`.
static void shape_parts(qr_recipe *recipe, qr_random *random, shaper *shape, size_t bits,
                        size_t more_bits) {
  const qr_op_info *info = qr_ops[recipe->op];
  if (info->series)
    recipe->terms = (bits + more_bits + 63) / 64;
  if (info->operands == 1) {
    bits = (bits + more_bits) >> recipe->composed;
    shape(recipe, &recipe->parts[0], random, bits ? bits : 1);
  } else {
    shape(recipe, &recipe->parts[0], random, recipe->composed ? more_bits : bits + more_bits);
    shape(recipe, &recipe->parts[1], random, bits);
  }
  if (recipe->composed)
    shape(recipe, &recipe->parts[info->operands], random, qr_one_in(random, 2) ? 1 : bits);
}

void qr_sketch_operands(qr_recipe *recipe, qr_random *random, size_t bits) {
  recipe->modulus = qr_choose_modulus(random);
  recipe->terms = 0;
  recipe->composed = qr_op_composes(recipe->op) && qr_one_in(random, 2);
  size_t divisor = qr_one_in(random, 2) ? (bits + 1) / 2 : 1 + qr_random_below(random, bits);
  shape_parts(recipe, random, sketch_part, divisor, bits - divisor);
}

void qr_resize_operands(qr_recipe *recipe, qr_random *random, size_t most_bits) {
  bool polynomial = qr_ops[recipe->op]->polynomial;
  size_t bits = qr_choose_bits(random, polynomial, most_bits), more = 0;
  if (recipe->op <= QR_OP_NDIV || recipe->op == QR_OP_POLY_DIVREM || qr_one_in(random, 4))
    more = qr_one_in(random, 3) ? bits : qr_choose_bits(random, polynomial, most_bits);
  shape_parts(recipe, random, resize_part, bits, more < most_bits - bits ? more : most_bits - bits);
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

static void toggle_composition(qr_recipe *recipe, qr_random *random) {
  recipe->composed = !recipe->composed && qr_op_composes(recipe->op);
  if (recipe->composed)
    sketch_part(recipe, &recipe->parts[qr_ops[recipe->op]->operands], random, 1);
}

void qr_tweak_operands(qr_recipe *recipe, qr_random *random) {
  qr_part *part = &recipe->parts[qr_random_below(random, qr_recipe_parts(recipe))];
  uint64_t radix = radix_of(recipe, part), choice = qr_random_below(random, 12);
  if (choice == 0) {
    part->negative = !part->negative;
  } else if (choice == 1) {
    toggle_composition(recipe, random);
  } else if (choice == 2) {
    recipe->modulus = qr_choose_modulus(random);
    part->radix = recipe->settings.base;
  } else if (choice == 3 && qr_ops[recipe->op]->series) {
    recipe->terms += recipe->terms > 1 && qr_one_in(random, 2) ? SIZE_MAX : 1;
  } else if (choice < 7 || part->piece_count == 0) {
    qr_piece digit = {QR_PIECE_RUN, 1, qr_choose_digit(random, radix), NULL};
    insert_piece(part, qr_random_below(random, part->piece_count + 1), digit);
  } else {
    tweak_piece(part, random, radix);
  }
}

// The part's highest or lowest digit, or 0 if it is not plain to see.
static uint64_t end_digit(const qr_part *part, bool highest, uint64_t modulus) {
  const qr_piece *piece = &part->pieces[highest && part->piece_count ? part->piece_count - 1 : 0];
  if (part->piece_count == 0 || piece->count == 0)
    return 0;
  if (piece->kind == QR_PIECE_TOP_RUN)
    return modulus - 1 - piece->value % modulus;
  if (piece->kind != QR_PIECE_LITERAL)
    return piece->kind == QR_PIECE_RUN ? piece->value % modulus : 0;
  const uint8_t *bytes = piece->bytes + (highest ? piece->count - 1 : 0) * piece->value;
  uint64_t digit = 0;
  for (size_t k = piece->value; k-- > 0;)
    digit = digit << 8 | bytes[k];
  return digit % modulus;
}

static void mend_unit(qr_part *part, qr_random *random, bool highest, uint64_t modulus) {
  uint64_t unit = end_digit(part, highest, modulus);
  if (n_gcd(modulus, unit) == 1)
    return;
  unit = qr_choose_digit(random, modulus);
  qr_piece piece = {QR_PIECE_RUN, 1, n_gcd(modulus, unit) == 1 ? unit : 1, NULL};
  insert_piece(part, highest ? part->piece_count : 0, piece);
}

static void mend_series_root(qr_recipe *recipe) {
  recipe->modulus |= 1;
  recipe->parts[0].negative = false;
  if (end_digit(&recipe->parts[0], false, recipe->modulus) != 1)
    insert_piece(&recipe->parts[0], 0, (qr_piece){QR_PIECE_RUN, 1, 1, NULL});
  qr_part *addend = &recipe->parts[1];
  if (recipe->composed && addend->piece_count > 0)
    addend->pieces[0] = (qr_piece){QR_PIECE_RUN, addend->pieces[0].count | 1, 0, NULL};
}

void qr_mend_operands(qr_recipe *recipe, qr_random *random, bool unsigned_only) {
  const qr_op_info *info = qr_ops[recipe->op];
  qr_part *last = &recipe->parts[info->operands - 1];
  if (info->series && recipe->terms == 0)
    recipe->terms = 1;
  if (recipe->op == QR_OP_SERIES_SQRT) {
    mend_series_root(recipe);
  } else if (info->polynomial) {
    mend_unit(last, random, !info->series, recipe->modulus);
  } else if (unsigned_only || info->operands == 1) {
    recipe->parts[0].negative = last->negative = false;
  }
}
