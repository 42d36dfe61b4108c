// Any case as a recipe: runs of equal digits, and literals between them.
#include <string.h>

#include "fuzz/input/input.h"

enum { SHORTEST_RUN = 3 };

static void add_literal(qr_part *part, qr_buffer *literals, const uint64_t *digits, size_t count) {
  if (count == 0)
    return;
  uint64_t all = 1;
  for (size_t i = 0; i < count; i++)
    all |= digits[i];
  unsigned width = 8 - (unsigned)__builtin_clzll(all) / 8;
  uint8_t *byte = (uint8_t *)literals->bytes + literals->length;
  part->pieces[part->piece_count++] = (qr_piece){QR_PIECE_LITERAL, count, width, byte};
  literals->length += count * width;
  for (size_t i = 0; i < count; i++) {
    for (unsigned k = 0; k < width; k++)
      *byte++ = (uint8_t)(digits[i] >> (8 * k));
  }
}

static void add_run(qr_part *part, uint64_t digit, size_t count, uint64_t radix) {
  uint64_t from_top = radix - 1 - digit;
  part->pieces[part->piece_count++] = from_top < digit
                                          ? (qr_piece){QR_PIECE_TOP_RUN, count, from_top, NULL}
                                          : (qr_piece){QR_PIECE_RUN, count, digit, NULL};
}

static void encode_part(qr_part *part, qr_buffer *literals, const uint64_t *digits, size_t count,
                        uint64_t radix) {
  part->piece_count = 0;
  // Pieces are few, so a long part spends them on long runs only.
  size_t shortest = SHORTEST_RUN + count / 256;
  size_t done = 0;
  for (size_t start = 0, end = 0; start < count && part->piece_count + 3 <= QR_MAX_PIECES;
       start = end) {
    while (end < count && digits[end] == digits[start])
      end++;
    if (end - start >= shortest) {
      add_literal(part, literals, digits + done, start - done);
      add_run(part, digits[start], end - start, radix);
      done = end;
    }
  }
  if (done < count)
    add_literal(part, literals, digits + done, count - done);
}

void qr_recipe_set_operands(qr_recipe *recipe, qr_buffer *literals, const qr_case *c) {
  recipe->op = c->op;
  recipe->composed = false;
  qr_parameter *parameter = recipe->parameters;
  QR_EACH(field, qr_parameters_of(c->op)) {
    qr_int words = qr_field_words(c, field);
    memcpy(parameter->words, words.limbs, words.length * sizeof *words.limbs);
    parameter++->length = words.length;
  }
  // Pieces point into the buffer, so it is given all its room first.
  qr_buffer_truncate(literals, 0);
  qr_buffer_reserve(literals, qr_recipe_parts(recipe) * (qr_case_bits(c) / 8 + 8));
  qr_part *part = recipe->parts;
  QR_EACH(field, qr_operands_of(c->op)) {
    qr_int words = qr_field_words(c, field);
    part->negative = words.negative;
    part->radix = QR_BASE_2_64;
    encode_part(part, literals, words.limbs, words.length, qr_part_radix(recipe, part));
    part++;
  }
}

void qr_recipe_of(qr_recipe *recipe, qr_buffer *literals, const qr_case *c) {
  *recipe = (qr_recipe){.settings = c->settings};
  qr_recipe_set_operands(recipe, literals, c);
}

void qr_encode_input(qr_buffer *out, const qr_case *c) {
  qr_recipe recipe;
  qr_buffer literals = {0};
  qr_recipe_of(&recipe, &literals, c);
  qr_recipe_write(out, &recipe);
  qr_buffer_free(&literals);
}
