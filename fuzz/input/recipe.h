// A raw fuzzer input is a recipe for one case. docs/input-format.md defines the bytes.
//
// Saved inputs hold the values of these enumerators, so they never change.
#ifndef QUOREM_FUZZ_INPUT_RECIPE_H
#define QUOREM_FUZZ_INPUT_RECIPE_H

#include "oracle/case/case.h"
#include "oracle/types/poly.h"
#include "support/buffer.h"

enum {
  QR_INPUT_VERSION = 2, // the newest. It is written only for a parameter of several words
  QR_MAX_PIECES = 32,
  QR_MAX_PARTS = QR_MAX_OPERANDS + 1,
  QR_MAX_PARAMETER_WORDS = QR_MAX_MODULUS_BITS / 64,
  // A part has at most this many more digits, and K this many more terms, than its input has
  // bytes. So a short input cannot ask for unbounded work, and a padded one holds any case.
  QR_FREE_DIGITS = 1 << 17,
};

typedef enum {
  QR_PIECE_LITERAL, // digits of `value` bytes each
  QR_PIECE_RUN,     // the digit `value`
  QR_PIECE_TOP_RUN, // the digit radix - 1 - `value`
  QR_PIECE_RANDOM,  // uniform digits from the seed `value`
  QR_PIECE_STREAKS, // stretches of the least and the greatest digit, from the seed `value`
  QR_PIECE_REPEAT,  // each digit copies the one `value` + 1 places below it
  QR_PIECE_KINDS,
} qr_piece_kind;

typedef struct {
  qr_piece_kind kind;
  size_t count; // of digits
  uint64_t value;
  const uint8_t *bytes; // of a literal; borrowed
} qr_piece;

// A number or a polynomial, least significant digit first.
typedef struct {
  bool negative;
  uint64_t radix; // of an integer, 0 for 2^64; a polynomial's is the modulus
  size_t piece_count;
  qr_piece pieces[QR_MAX_PIECES];
} qr_part;

// What is done with the core besides comparing its results.
typedef enum {
  QR_DRILL_NONE,
  QR_DRILL_OBSERVED,  // again, with an observer that reads every event
  QR_DRILL_UNCHECKED, // again, with the bounds off
  QR_DRILL_STARVED,   // again, with allocation number `drill_argument` failing
  QR_DRILL_MISUSED,   // again, breaking the contract in each way
  QR_DRILL_PRODUCTS,  // instead, multiply the operands by every method, cut at `drill_argument`
  QR_DRILL_KINDS,
} qr_drill;

enum { QR_PRODUCT_SHAPES = 4 }; // full, short, middle and wrapped

typedef struct {
  size_t length;
  uint64_t words[QR_MAX_PARAMETER_WORDS];
} qr_parameter;

typedef struct {
  qr_op op;
  qr_settings settings;
  qr_drill drill;
  uint64_t drill_argument;
  unsigned product_shape;
  qr_parameter parameters[QR_MAX_FIELDS - 1]; // in the order of the operation's fields
  // If so, the first operand is (first part) * (last operand's part) + (one further part):
  // q*b + r, or s^2 + r.
  bool composed;
  qr_part parts[QR_MAX_PARTS];
} qr_recipe;

// The words of the parameter that has this role; none if the operation has no such parameter.
qr_int qr_recipe_parameter(const qr_recipe *recipe, qr_role role);
// The digits in each coefficient, or 1.
size_t qr_recipe_width(const qr_recipe *recipe);
// The digits that K stands for, or 0. Setting them does nothing to an operation without K.
size_t qr_recipe_terms(const qr_recipe *recipe);
void qr_recipe_set_terms(qr_recipe *recipe, size_t digits);

size_t qr_recipe_parts(const qr_recipe *recipe);
size_t qr_part_digits(const qr_part *part);
uint64_t qr_part_radix(const qr_recipe *recipe, const qr_part *part);
bool qr_op_composes(qr_op op);

// Whether the bytes begin as a raw input of any version does.
bool qr_is_raw_input(const void *bytes, size_t size);

// Returns NULL, or why the bytes are no recipe. The recipe borrows from them.
const char *qr_recipe_read(qr_recipe *recipe, const void *bytes, size_t size);

// Replaces the contents of `out`, from which the recipe must not borrow.
void qr_recipe_write(qr_buffer *out, const qr_recipe *recipe);

#endif
