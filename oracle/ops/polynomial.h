// What the operations on polynomials and series share.
#ifndef QUOREM_ORACLE_OPS_POLYNOMIAL_H
#define QUOREM_ORACLE_OPS_POLYNOMIAL_H

#include "oracle/ops/plugin_arguments.h"
#include "oracle/types/poly.h"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>

const char *qr_modulus_flaw(const qr_case *c);
const char *qr_series_flaw(const qr_case *c);
const char *qr_modulus_beyond_core(const qr_case *c);

// Whether a coefficient is a unit. If not, sets the factor that it shares with the modulus.
bool qr_has_unit(mpz_t factor, const qr_case *c, const qr_element *x, size_t degree);

// Of G, the last operand.
const char *qr_series_nonunit(mpz_t factor, const qr_case *c);

// A case and its results in the types of FLINT's fmpz_mod_poly.
typedef struct {
  fmpz_mod_ctx_t ring;
  fmpz_mod_poly_struct operand[2], result[2];
  slong terms;
} qr_flint_case;

// A descriptor's `details`: FLINT's function for a word modulus, and for a large one.
typedef struct {
  void (*word)(qr_answer *answer, const qr_case *c);
  void (*large)(qr_flint_case *x);
} qr_flint_calls;

// FLINT's contract covers prime moduli only.
bool qr_polynomial_reference(const qr_op_info *info, qr_answer *answer, const qr_case *c);

// N as a plug-in is given it: a private copy, padded with zeros.
#define QR_LOCAL_MODULUS(name, c)                                                                  \
  uint64_t name##_limbs[QR_MAX_MODULUS_BITS / 64 + 1] = {0};                                       \
  quorem_int name = {name##_limbs, qr_coefficient_limbs(c), qr_coefficient_limbs(c) + 1, 0};       \
  mpn_copyi(name##_limbs, mpz_limbs_read((c)->modulus.integer), (mp_size_t)(name).length)

static inline qr_poly qr_view_poly(const qr_element *x) {
  return (qr_poly){x->poly->coeffs, (size_t)x->poly->length};
}

static inline qr_int qr_words_of_poly(qr_poly p) {
  return (qr_int){p.coefficients, p.length, false};
}

#endif
