#include "fuzz/input/mutator.h"

#include <math.h>
#include <string.h>

#include "fuzz/generate/generate.h"
#include "fuzz/input/cost.h"

static void remove_piece(qr_part *part, size_t at) {
  part->piece_count--;
  memmove(&part->pieces[at], &part->pieces[at + 1], (part->piece_count - at) * sizeof(qr_piece));
}

static void insert_piece(qr_part *part, size_t at, qr_piece piece) {
  memmove(&part->pieces[at + 1], &part->pieces[at], (part->piece_count - at) * sizeof(qr_piece));
  part->pieces[at] = piece;
  part->piece_count++;
}

static qr_piece new_piece(qr_random *random, size_t count) {
  static const qr_piece_kind kinds[] = {QR_PIECE_RUN,    QR_PIECE_TOP_RUN, QR_PIECE_STREAKS,
                                        QR_PIECE_REPEAT, QR_PIECE_RANDOM,  QR_PIECE_RANDOM,
                                        QR_PIECE_RANDOM};
  qr_piece_kind kind = QR_PICK(random, kinds);
  bool seeded = kind == QR_PIECE_RANDOM || kind == QR_PIECE_STREAKS;
  return (qr_piece){kind, count, seeded ? qr_random_below(random, 1 << 21) : qr_few(random), NULL};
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
    else if (part->piece_count + 2 > QR_MAX_PIECES) // no room for an insertion
      *longest = new_piece(random, longest->count);
    else
      insert_inside(part, at, new_piece(random, wanted - digits));
  }
}

// Draws the bits of the last operand and, if there are two, of their quotient.
void qr_resize_operands(qr_recipe *recipe, qr_random *random, size_t most_bits) {
  size_t operands = qr_operands_of(recipe->op).count;
  size_t bits = qr_draw_size(random, recipe->op, most_bits), more = 0;
  if (operands > 1 || qr_one_in(random, 4))
    more = qr_one_in(random, 3) ? bits : qr_draw_size(random, recipe->op, most_bits);
  more = qr_least(more, most_bits - bits);
  if (qr_one_in(random, 4)) {
    recipe->composed = !recipe->composed && qr_op_composes(recipe->op);
    recipe->parts[operands] = (qr_part){.radix = recipe->parts[0].radix};
  }
  qr_recipe_set_terms(recipe, (bits + more + 63) / 64);
  if (operands == 1) {
    bits = qr_most(1, (bits + more) >> recipe->composed);
  } else {
    resize_part(recipe, &recipe->parts[0], random, recipe->composed ? more : bits + more);
  }
  resize_part(recipe, &recipe->parts[operands - 1], random, bits);
  if (recipe->composed)
    resize_part(recipe, &recipe->parts[operands], random, qr_one_in(random, 2) ? 1 : bits);
}
