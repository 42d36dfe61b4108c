// What may be special about a case, and so explain a failure.
#ifndef QUOREM_FUZZ_TRIAGE_CONDITION_H
#define QUOREM_FUZZ_TRIAGE_CONDITION_H

#include "fuzz/triage/schoolbook.h"

// A case, with what conditions need to know of it.
typedef struct {
  const qr_case *c;
  qr_parts parts;          // of an integer case
  const qr_answer *answer; // of a polynomial case; may be NULL
  unsigned steps[QR_UNITS];
  bool has_steps[QR_UNITS];
} qr_facts;

void qr_facts_init(qr_facts *facts);
void qr_facts_clear(qr_facts *facts);

// Valid while the case is unchanged and the judge is not used on another.
void qr_facts_read(qr_facts *facts, const qr_case *c, qr_judge *judge);

// Operations that can share a fault. A reciprocal counts as a division.
typedef enum { QR_DIVISIONS, QR_ROOTS, QR_POLYNOMIALS } qr_op_family;
qr_op_family qr_family_of(qr_op op);

// Bits of an integer or a modulus; coefficients of a polynomial; terms of a series.
typedef enum {
  QR_SIZE_OF_DIVISOR, // or of the only operand, or K
  QR_SIZE_OF_QUOTIENT,
  QR_SIZE_OF_DIVIDEND,
  QR_SIZE_OF_MODULUS,
  QR_MEASURES,
} qr_measure;

// 0 where the measure does not apply.
size_t qr_facts_size(const qr_facts *facts, qr_measure measure);

typedef struct {
  const char *phrase; // follows "needs"
  qr_op_set ops;
  bool of_signs;
  bool (*holds)(const qr_facts *facts);
} qr_trait;

extern const qr_trait qr_traits[];
extern const size_t qr_trait_count;

typedef enum { QR_HAS_TRAIT, QR_IS_OP, QR_MEETS_STEP, QR_AT_LEAST, QR_AT_MOST } qr_condition_kind;

typedef struct {
  qr_condition_kind kind;
  size_t which;     // a trait, an operation, a step's event or a measure
  size_t parameter; // a unit's index, or a size
} qr_condition;

// A step in a division too long to follow counts as met.
bool qr_condition_holds(qr_condition condition, qr_facts *facts);

#endif
