// The meaning of a recipe. Saved inputs depend on every step here.
#include <stdlib.h>

#include "fuzz/generate/draw.h"
#include "fuzz/input/input.h"
#include "support/alloc.h"

struct qr_expander {
  uint64_t *digits;
  size_t capacity;
  mpz_t converted;   // digits in another radix, as limbs
  qr_element addend; // of a composed operand
};

qr_expander *qr_expander_new(void) {
  qr_expander *expander = qr_new(1, sizeof *expander);
  mpz_init(expander->converted);
  qr_element_init(&expander->addend, QR_AS_INTEGER);
  return expander;
}

void qr_expander_free(qr_expander *expander) {
  mpz_clear(expander->converted);
  qr_element_clear(&expander->addend);
  free(expander->digits);
  free(expander);
}

static uint64_t reduced(uint64_t value, uint64_t radix) {
  return value <= radix - 1 ? value : value % radix;
}

static void fill(uint64_t *digits, size_t count, uint64_t digit) {
  for (size_t i = 0; i < count; i++)
    digits[i] = digit;
}

static void fill_literal(uint64_t *digits, const qr_piece *piece, uint64_t radix) {
  const uint8_t *byte = piece->bytes;
  for (size_t i = 0; i < piece->count; i++) {
    uint64_t digit = 0;
    for (unsigned k = 0; k < piece->value; k++)
      digit |= (uint64_t)*byte++ << (8 * k);
    digits[i] = reduced(digit, radix);
  }
}

static void fill_streaks(uint64_t *digits, size_t count, qr_random *random, uint64_t radix) {
  uint64_t longest = 1 + count / (1 + qr_random_below(random, 16));
  bool high = qr_one_in(random, 2);
  for (size_t done = 0; done < count; high = !high) {
    size_t streak = 1 + qr_random_below(random, longest);
    streak = streak < count - done ? streak : count - done;
    fill(digits + done, streak, high ? radix - 1 : 0);
    done += streak;
  }
}

// Writes the piece at digits[start], above the pieces before it.
static void fill_piece(uint64_t *digits, size_t start, const qr_piece *piece, uint64_t radix) {
  qr_random random = {piece->value};
  size_t end = start + piece->count;
  switch (piece->kind) {
  case QR_PIECE_LITERAL:
    fill_literal(digits + start, piece, radix);
    break;
  case QR_PIECE_RUN:
    fill(digits + start, piece->count, reduced(piece->value, radix));
    break;
  case QR_PIECE_TOP_RUN:
    fill(digits + start, piece->count, radix - 1 - reduced(piece->value, radix));
    break;
  case QR_PIECE_RANDOM:
    for (size_t i = start; i < end; i++)
      digits[i] = radix ? qr_random_below(&random, radix) : qr_random_word(&random);
    break;
  case QR_PIECE_STREAKS:
    fill_streaks(digits + start, piece->count, &random, radix);
    break;
  default:
    for (size_t i = start; i < end; i++)
      digits[i] = i > piece->value ? digits[i - 1 - piece->value] : 0;
  }
}

static void expand_part(qr_expander *expander, qr_element *x, const qr_case *c,
                        const qr_recipe *recipe, const qr_part *part) {
  size_t count = qr_part_digits(part);
  uint64_t radix = qr_part_radix(recipe, part);
  expander->digits = qr_grow(expander->digits, &expander->capacity, count + 1, sizeof(uint64_t));
  for (size_t i = 0, start = 0; i < part->piece_count; start += part->pieces[i++].count)
    fill_piece(expander->digits, start, &part->pieces[i], radix);
  qr_int words = {expander->digits, count, false};
  if (!qr_has_ring(c->op) && radix != QR_BASE_2_64) {
    qr_from_digits(expander->converted, expander->digits, count, radix);
    words = qr_view_integer(expander->converted);
  }
  words.negative = part->negative;
  qr_type_of(c->op)->reduce_words(c, x, words);
}

const char *qr_expand(qr_expander *expander, qr_case *c, const qr_recipe *recipe) {
  qr_case_set_op(c, recipe->op);
  c->settings = recipe->settings;
  QR_EACH(field, qr_parameters_of(c->op))
    qr_set_field_words(c, field, qr_recipe_parameter(recipe, field->role));
  qr_fields operands = qr_operands_of(c->op);
  for (size_t i = 0; i < operands.count; i++)
    expand_part(expander, &c->field[operands.items[i].role], c, recipe, &recipe->parts[i]);
  if (recipe->composed) {
    const qr_type *type = qr_type_of(c->op);
    qr_element_store_as(&expander->addend, type->storage);
    expand_part(expander, &expander->addend, c, recipe, &recipe->parts[operands.count]);
    type->multiply_add(c, &c->field[operands.items->role], qr_last_operand(c), &expander->addend);
  }
  return qr_case_flaw(c);
}

const char *qr_decode_input(qr_case *c, qr_recipe *recipe, const void *bytes, size_t size) {
  const char *error = qr_recipe_read(recipe, bytes, size);
  if (error)
    return error;
  qr_expander *expander = qr_expander_new();
  error = qr_expand(expander, c, recipe);
  qr_expander_free(expander);
  return error;
}
