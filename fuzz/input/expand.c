// The meaning of a recipe. Saved inputs depend on every step here.
#include <stdlib.h>

#include "fuzz/generate/random.h"
#include "fuzz/input/input.h"
#include "support/alloc.h"

struct qr_expander {
  uint64_t *digits;
  size_t capacity;
  mpz_t addend;
  nmod_poly_t poly_addend;
};

qr_expander *qr_expander_new(void) {
  qr_expander *expander = qr_new(1, sizeof *expander);
  mpz_init(expander->addend);
  nmod_poly_init(expander->poly_addend, 2);
  return expander;
}

void qr_expander_free(qr_expander *expander) {
  mpz_clear(expander->addend);
  nmod_poly_clear(expander->poly_addend);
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

static void fill_part(uint64_t *digits, const qr_part *part, uint64_t radix) {
  for (size_t i = 0, start = 0; i < part->piece_count; start += part->pieces[i++].count)
    fill_piece(digits, start, &part->pieces[i], radix);
}

// Regroups the digits, in place, in the largest power of the radix below 2^64, and returns that.
static uint64_t widen_radix(uint64_t *digits, size_t *count, uint64_t radix) {
  uint64_t wide = radix;
  size_t group = 1;
  for (uint64_t next; !__builtin_mul_overflow(wide, radix, &next); group++)
    wide = next;
  size_t groups = 0;
  for (size_t low = 0; low < *count; low += group) {
    uint64_t value = 0;
    for (size_t i = low + group < *count ? low + group : *count; i-- > low;)
      value = value * radix + digits[i];
    digits[groups++] = value;
  }
  *count = groups;
  return wide;
}

static void from_digits(mpz_t value, const uint64_t *digits, size_t count, uint64_t radix) {
  if (count <= 64) {
    mpz_set_ui(value, 0);
    while (count-- > 0) {
      mpz_mul_ui(value, value, radix);
      mpz_add_ui(value, value, digits[count]);
    }
    return;
  }
  size_t low = count / 2;
  mpz_t high, power;
  mpz_inits(high, power, NULL);
  from_digits(value, digits, low, radix);
  from_digits(high, digits + low, count - low, radix);
  mpz_ui_pow_ui(power, radix, low);
  mpz_addmul(value, high, power);
  mpz_clears(high, power, NULL);
}

static void expand_integer(qr_expander *expander, mpz_t value, const qr_part *part) {
  size_t count = qr_part_digits(part);
  if (part->radix == QR_BASE_2_64) {
    fill_part(mpz_limbs_write(value, (mp_size_t)count + 1), part, QR_BASE_2_64);
    mpz_limbs_finish(value, (mp_size_t)count);
  } else {
    expander->digits = qr_grow(expander->digits, &expander->capacity, count + 1, sizeof(uint64_t));
    fill_part(expander->digits, part, part->radix);
    uint64_t wide = widen_radix(expander->digits, &count, part->radix);
    from_digits(value, expander->digits, count, wide);
  }
  if (part->negative)
    mpz_neg(value, value);
}

static void expand_poly(nmod_poly_t poly, const qr_part *part) {
  slong count = (slong)qr_part_digits(part);
  nmod_poly_fit_length(poly, count + 1);
  fill_part(poly->coeffs, part, poly->mod.n);
  poly->length = count;
  _nmod_poly_normalise(poly);
  if (part->negative)
    nmod_poly_neg(poly, poly);
}

static void expand_integers(qr_expander *expander, qr_case *c, const qr_recipe *recipe) {
  size_t operands = qr_ops[c->op]->operands;
  for (size_t i = 0; i < operands; i++)
    expand_integer(expander, c->operand[i].integer, &recipe->parts[i]);
  if (recipe->composed) {
    expand_integer(expander, expander->addend, &recipe->parts[operands]);
    mpz_addmul(expander->addend, c->operand[0].integer, c->operand[operands - 1].integer);
    mpz_set(c->operand[0].integer, expander->addend);
  }
}

static void expand_polys(qr_expander *expander, qr_case *c, const qr_recipe *recipe) {
  size_t operands = qr_ops[c->op]->operands;
  qr_case_set_modulus(c, recipe->modulus);
  for (size_t i = 0; i < operands; i++)
    expand_poly(c->operand[i].poly, &recipe->parts[i]);
  if (recipe->composed) {
    expander->poly_addend->mod = c->operand[0].poly->mod;
    expand_poly(expander->poly_addend, &recipe->parts[operands]);
    nmod_poly_mul(c->operand[0].poly, c->operand[0].poly, c->operand[operands - 1].poly);
    nmod_poly_add(c->operand[0].poly, c->operand[0].poly, expander->poly_addend);
  }
}

const char *qr_expand(qr_expander *expander, qr_case *c, const qr_recipe *recipe) {
  c->op = recipe->op;
  c->settings = recipe->settings;
  c->terms = recipe->terms;
  if (qr_ops[c->op]->polynomial)
    expand_polys(expander, c, recipe);
  else
    expand_integers(expander, c, recipe);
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
