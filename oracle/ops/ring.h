// What differs between integers and polynomials, as values. oracle/case/text/syntax.h has the same
// for text.
#ifndef QUOREM_ORACLE_OPS_RING_H
#define QUOREM_ORACLE_OPS_RING_H

#include "oracle/ops/op.h"

typedef enum { QR_INTEGERS, QR_WORD_POLYNOMIALS, QR_LARGE_POLYNOMIALS, QR_RING_COUNT } qr_ring_id;

typedef struct {
  qr_ring_id id;
  const char *name; // of its elements: "integers"
  const char *unit; // of size: "bits" or "coefficients"
  bool numeric;     // elements are numbers, to which a contract's sets apply
  size_t (*unit_bits)(const qr_case *c);
  size_t (*size)(const qr_case *c, const qr_element *x);
  size_t (*size_within)(size_t max_bits); // the largest size, and K, that this limit admits
  size_t quick_bits; // of a case that a subject with fast products answers well within a second

  // An element as limbs or coefficients, lowest first; poly.h tells how large ones are packed. The
  // view lasts while the element is unchanged.
  qr_int (*words)(const qr_element *x);
  // Keeps unreduced coefficients, and modulo a word trailing zeros, for `malformed` to see.
  void (*set_words)(qr_element *x, qr_int words);
  // NULL for an element in normal form; otherwise what it has, as in "has a trailing zero".
  const char *(*malformed)(const qr_case *c, const qr_element *x);

  // The most bits that an algorithm of the core takes; 0 if it does not serve this ring.
  size_t (*core_bits)(qr_algorithm algorithm);
  bool core_has_base; // the core's base and guard digits apply
} qr_ring;

extern const qr_ring qr_rings[QR_RING_COUNT];

// The ring of an operation's cases, as far as the operation alone tells it.
static inline const qr_ring *qr_ring_of_op(qr_op op) {
  return &qr_rings[qr_ops[op]->parameters ? QR_WORD_POLYNOMIALS : QR_INTEGERS];
}

static inline const qr_ring *qr_ring_of(const qr_case *c) {
  return qr_has_large_modulus(c) && qr_ops[c->op]->parameters ? &qr_rings[QR_LARGE_POLYNOMIALS]
                                                              : qr_ring_of_op(c->op);
}

// The ring's `size`. It is asked of each small case many times, so numbers are spared the call.
static inline size_t qr_element_size(const qr_case *c, const qr_element *x) {
  return qr_ring_of(c)->numeric ? qr_integer_bits(x->integer) : qr_ring_of(c)->size(c, x);
}

// Its `unit_bits`, likewise.
static inline size_t qr_unit_bits(const qr_case *c) {
  return qr_ring_of(c)->numeric ? 1 : qr_ring_of(c)->unit_bits(c);
}

// The words in each limb or coefficient of the case's elements.
static inline size_t qr_item_words(const qr_case *c) { return (qr_unit_bits(c) + 63) / 64; }

#endif
