// The types of fields and results. Code that reads, prints, packs, measures, shortens or mutates a
// case walks its fields and asks each one's type.
#ifndef QUOREM_ORACLE_TYPES_TYPE_H
#define QUOREM_ORACLE_TYPES_TYPE_H

#include "oracle/types/text/expression.h"
#include "oracle/types/text/print.h"
#include "oracle/types/text/wire.h"

// Reports count the sizes of operands apart for each of these kinds of number.
typedef enum {
  QR_INTEGERS,
  QR_WORD_POLYNOMIALS,
  QR_LARGE_POLYNOMIALS,
  QR_NUMBER_KINDS
} qr_number_kind;

extern const struct qr_number_kind_name {
  const char *name, *unit;
} qr_number_kinds[QR_NUMBER_KINDS];

// A type is that of operands and results, or that of parameters. Parameters stand first in a case,
// and say how its operands are to be read, as the N of a polynomial does. Each function takes the
// case that the element belongs to, whose earlier fields are set.
typedef struct {
  qr_storage storage;
  bool is_parameter;
  bool is_number; // it is stored as an integer, to which a contract's sets apply

  // An element as words, lowest first. The view lasts while the element is unchanged.
  qr_int (*words)(const qr_case *c, const qr_element *x);
  // Takes the words as they are, so that `malformed` can see what is wrong with them.
  void (*set_words)(const qr_case *c, qr_element *x, qr_int words);
  // What the element adds to the case's size, in the unit of the operands. NULL if nothing.
  size_t (*size)(const qr_case *c, const qr_element *x);
  // Halves that size so many times. The middle goes, since the ends decide whether a case is valid
  // and which path a divider takes. NULL likewise.
  void (*shorten)(const qr_case *c, qr_element *x, unsigned halvings);
  void (*print)(qr_buffer *out, const qr_case *c, const qr_element *x, qr_spelling spelling);
  // Reads what people write. Returns NULL, or the cause of its refusal.
  const char *(*read)(qr_reading *reading, const qr_case *c, qr_element *x, qr_span text);
  size_t most_words; // that a field may have; a result may need a few more

  // ---- The rest are for operands and results only ----

  const char *unit; // of size: "bits" or "coefficients"
  size_t (*unit_bits)(const qr_case *c);
  size_t (*size_within)(size_t max_bits); // the largest size that --max-bits admits
  size_t quick_bits; // of a case that a subject with fast products answers well within a second
  qr_number_kind (*kind)(const qr_case *c);
  // NULL for an element in normal form; otherwise what it has, as in "has a trailing zero".
  const char *(*malformed)(const qr_case *c, const qr_element *x);
  // Reads what a subject writes, into a zero.
  bool (*read_wire)(qr_wire *in, const qr_case *c, qr_element *x);
  // Appends how a wrong result differs, in words that follow its name: "1 too large". Returns their
  // kind, which is free of values: "too large".
  const char *(*describe)(qr_buffer *words, const qr_case *c, const qr_element *got,
                          const qr_element *right);

  // The meaning of saved raw inputs depends on these two. The first makes an element in normal form
  // from any words and sign. The second sets x to x * factor + addend.
  void (*reduce_words)(const qr_case *c, qr_element *x, qr_int words);
  void (*multiply_add)(const qr_case *c, qr_element *x, const qr_element *factor,
                       const qr_element *addend);

  // The most bits that an algorithm of the core takes; 0 if it does not serve this type.
  size_t (*core_bits)(qr_algorithm algorithm);
  bool core_has_base; // the core's base and guard digits apply
} qr_type;

extern const qr_type qr_integer_type, qr_polynomial_type;
extern const qr_type qr_modulus_type; // the N of polynomials
extern const qr_type qr_terms_type;   // the K of series

// The type's `size`. It is asked of each small case many times, so integers are spared the call.
static inline size_t qr_element_size(const qr_type *type, const qr_case *c, const qr_element *x) {
  return type == &qr_integer_type ? qr_integer_bits(x->integer) : type->size ? type->size(c, x) : 0;
}

// ---- What the types share ----

qr_int qr_integer_words(const qr_case *c, const qr_element *x);
void qr_set_integer_words(const qr_case *c, qr_element *x, qr_int words);
void qr_print_integer_element(qr_buffer *out, const qr_case *c, const qr_element *x,
                              qr_spelling spelling);

// Halves a count of items, of `width` words each, so many times by taking out the middle ones.
// Returns the new count.
size_t qr_cut_middle(uint64_t *words, size_t count, size_t width, unsigned halvings);

#endif
