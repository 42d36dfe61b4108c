// From a case to the operands that an entry point accepts, and the results that it must give.
// Where few cases meet a precondition, the operands are made to meet it.
#ifndef QUOREM_ORACLE_LIBRARIES_DERIVE_H
#define QUOREM_ORACLE_LIBRARIES_DERIVE_H

#include "oracle/judge.h"
#include "oracle/types/poly.h"

enum {
  QR_INPUTS = 3,
  QR_RESULTS = 2,
  QR_OUTPUTS = 3, // the results, then scratch space
  QR_TEMPORARIES = 5,
};

// Values are mpz_t, or polynomials as poly.h holds them. They last until the next derivation.
typedef struct {
  const void *input[QR_INPUTS]; // the dividend, the divisor and one more; NULL if not taken
  uint64_t word[4];             // arguments passed by value
  size_t words;
  const void *result[QR_RESULTS]; // NULL where the contract leaves it open
  uint64_t returned;
  const qr_case *ring; // whose modulus polynomials have
  // For raw buffers: their lengths, and how much of each output holds its result.
  size_t input_limbs[QR_INPUTS], output_limbs[QR_OUTPUTS], result_limbs[QR_RESULTS];
} qr_problem;

typedef struct {
  const qr_case *c;
  mpz_srcptr a, b;      // its first and last integers; a reciprocal is 2^(2n-1) by P
  qr_op op;             // what the entry point computes
  uint64_t choice;      // a hash of the case and the entry point, for free choices
  bool coin, tossed;    // a choice between two derivations, and whether it was asked for
  qr_judge *judge;      // the harness's, for the case itself
  qr_judge *side;       // for derived cases, which must not evict that
  const qr_answer *own; // the case's answer, once it has been asked for
  qr_case derived;
  qr_answer proposed; // for the derived case
  qr_element scratch;
  mpz_t power, integer[QR_TEMPORARIES];
  nmod_poly_t poly[QR_TEMPORARIES];
  qr_element large_poly;
} qr_deriver;

void qr_deriver_init(qr_deriver *d, qr_judge *judge);
void qr_deriver_clear(qr_deriver *d);
void qr_deriver_start(qr_deriver *d, const qr_case *c);

// The answer to the current case that the identity confirms, or NULL.
const qr_answer *qr_own_answer(qr_deriver *d);

// The roundings that the libraries lack. Each case of one is a floor or a ceiling.
#define QR_OTHER_ROUNDINGS                                                                         \
  (QR_INTEGER_DIVISIONS & ~(QR_OP_BIT(QR_OP_TDIV) | QR_OP_BIT(QR_OP_FDIV) |                        \
                            QR_OP_BIT(QR_OP_CDIV) | QR_OP_BIT(QR_OP_NDIV)))

// Which of the two the current case is; for any other operation, that operation.
qr_op qr_library_rounding(qr_deriver *d);

static inline bool qr_toss(qr_deriver *d) {
  d->tossed = true;
  return d->coin;
}

// Set the problem's results to the answer that the identity confirms, which lasts until the next
// of these calls. False if there is none. A series of one operand takes `b` alone.
bool qr_solve_integers(qr_problem *p, qr_deriver *d, qr_op op, mpz_srcptr a, mpz_srcptr b);
bool qr_solve_polynomials(qr_problem *p, qr_deriver *d, qr_op op, size_t terms,
                          const nmod_poly_struct *a, const nmod_poly_struct *b);

// Fills a zeroed problem for the entry point. False if its precondition fails.
typedef bool qr_derivation(qr_problem *p, qr_deriver *d);

// Integers. A divisor that must be a word or a power of two is taken from the case's.
qr_derivation qr_as_given, qr_symmetric_residue, qr_square_root;
qr_derivation qr_by_word, qr_by_signed_word, qr_by_power_of_two;
qr_derivation qr_product_by_power_of_two, qr_word_product_by_power_of_two;
qr_derivation qr_exact, qr_exact_by_word, qr_exact_by_signed_word, qr_exact_by_two_words;
qr_derivation qr_maybe_exact, qr_maybe_exact_by_word, qr_maybe_exact_by_signed_word;
qr_derivation qr_maybe_exact_by_power_of_two, qr_maybe_square;
qr_derivation qr_unit, qr_word_unit;

// Raw limbs, from the operands' magnitudes.
qr_derivation qr_limb_inverse, qr_normalised, qr_normalised_from_two_limbs, qr_limbs_maybe_exact;
qr_derivation qr_exact_by_limb, qr_maybe_exact_by_odd_limb, qr_by_limb;
qr_derivation qr_two_by_normal_limb, qr_two_by_short_limb;
qr_derivation qr_three_by_normal_limb, qr_three_by_short_limb;
qr_derivation qr_shifted_product, qr_shifted_product_from_two_limbs, qr_two_limb_product;
qr_derivation qr_sum_of_products, qr_two_limb_sum_of_products;

// Single words, cut from the operands' magnitudes.
qr_derivation qr_word_inverse, qr_one_word, qr_one_word_quotient, qr_one_word_maybe_exact;
qr_derivation qr_one_word_by_normal, qr_one_word_by_short, qr_one_word_by_double;
qr_derivation qr_half_words, qr_two_words, qr_three_words;
qr_derivation qr_any_factors, qr_residues, qr_shifted_residues;
qr_derivation qr_residues_of_short, qr_residues_of_double;
qr_derivation qr_word_root, qr_word_maybe_square, qr_odd_word, qr_word_over_unit;

// Polynomials and series, modulo a prime.
qr_derivation qr_polynomials_as_given, qr_with_reversed_inverse, qr_by_root;
qr_derivation qr_polynomials_exact, qr_polynomials_maybe_exact, qr_inverse_root;
qr_derivation qr_logarithm, qr_exponential, qr_monomial_logarithm, qr_monomial_exponential;

// The same, modulo a prime from 2^64 up.
qr_derivation qr_large_as_given, qr_large_with_reversed_inverse, qr_large_maybe_exact;
qr_derivation qr_large_inverse_root;

#endif
