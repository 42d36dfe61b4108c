// The meaning of a recipe. Saved inputs depend on every step here.
#include <stdlib.h>

#include "fuzz/input/input.h"
#include "fuzz/ops/family.h"

struct qr_expander {
  uint64_t *digits;
  size_t capacity;
  qr_answer spare; // holds the addend of a composed operand
};

qr_expander *qr_expander_new(void) {
  qr_expander *expander = qr_new(1, sizeof *expander);
  qr_answer_init(&expander->spare);
  return expander;
}

void qr_expander_free(qr_expander *expander) {
  qr_answer_clear(&expander->spare);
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
  qr_family_of(c->op)->operands->from_digits(x, c, expander->digits, count, radix, part->negative);
}

const char *qr_expand(qr_expander *expander, qr_case *c, const qr_recipe *recipe) {
  c->op = recipe->op;
  c->settings = recipe->settings;
  c->terms = recipe->terms;
  if (qr_ops[c->op]->parameters > 0)
    qr_case_set_field(c, 0,
                      (qr_int){recipe->modulus ? &recipe->modulus : recipe->large_modulus,
                               qr_recipe_width(recipe), false});
  size_t operands = qr_ops[c->op]->operands;
  for (size_t i = 0; i < operands; i++)
    expand_part(expander, &c->operand[i], c, recipe, &recipe->parts[i]);
  if (recipe->composed) {
    qr_element *addend = expander->spare.result;
    expand_part(expander, addend, c, recipe, &recipe->parts[operands]);
    qr_family_of(c->op)->operands->multiply_add(&c->operand[0], c, &c->operand[operands - 1],
                                                addend);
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
