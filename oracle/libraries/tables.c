// Turns each line of the .def files into a function that makes the call, and a row of a table:
//
//   PROCEDURE(name, (arguments), operation, derivation, results, aliasing, further members...)
//
// FUNCTION also checks the word returned, and PREDICATE its truth. WITH_INVERSE first
// prepares the `inverse` of B, and IN_RING the `ring` of a large modulus.
#include "oracle/libraries/row.h"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/mpn_extras.h>
#include <flint/nmod.h>
#include <flint/ulong_extras.h>

#include "oracle/tally.h"
#include "support/alloc.h"

// ---- The arguments ----

#define A x->input[0]
#define B x->input[1]
#define C x->input[2]
#define Q x->output[0]
#define R x->output[1]
#define SCRATCH x->output[2]
#define U(i) x->problem->word[i]
#define S(i) (slong) U(i)
#define M (mp_size_t) x->problem->input_limbs[0]
#define N (mp_size_t) x->problem->input_limbs[1]
#define WORD_INVERSE n_preinvert_limb(U(0))
#define WORD_SHIFT (unsigned)U(1)
#define FLOATING_INVERSE n_precompute_inverse(U(0))
#define LEADING_ZEROS (unsigned)__builtin_clzl(U(0))

static nmod_t word_ring(uint64_t modulus) {
  nmod_t ring;
  nmod_init(&ring, modulus);
  return ring;
}

// For the calls that work in place.
static mp_ptr copy_of_a(const qr_call *x, mp_ptr output) {
  mpn_copyi(output, A, M);
  return output;
}

static mp_limb_t top_inverse(const qr_call *x) {
  mp_srcptr divisor = B;
  return flint_mpn_preinv1(divisor[N - 1], divisor[N - 2]);
}

static mp_srcptr full_inverse(const qr_call *x) {
  flint_mpn_preinvn(SCRATCH, B, N);
  return SCRATCH;
}

// The inverse comes from a copy of the divisor, which is gone before the division.
static void prepare(fmpz_preinvn_t inverse, const qr_call *x) {
  fmpz_t copy;
  qr_fmpz_init(x->pool, copy);
  fmpz_set(copy, B);
  fmpz_preinvn_init(inverse, copy);
  qr_fmpz_clear(x->pool, copy);
}

// A slot holds an fmpz_poly, which FLINT itself takes for an fmpz_mod_poly.
_Static_assert(sizeof(fmpz_poly_struct) == sizeof(fmpz_mod_poly_struct), "the types are alike");

static void open_ring(fmpz_mod_ctx_t ring, const qr_call *x) {
  fmpz_t modulus;
  qr_fmpz_init(x->pool, modulus);
  qr_get_fmpz_modulus(modulus, x->problem->ring);
  fmpz_mod_ctx_init(ring, modulus);
  qr_fmpz_clear(x->pool, modulus);
}

// ---- The calls ----

#define CALL(name, statement)                                                                      \
  static uint64_t name(const qr_call *x) { statement; }
#define PROCEDURE(name, arguments, ...) CALL(call_##name, name arguments; return 0)
#define FUNCTION(name, arguments, ...) CALL(call_##name, return (uint64_t)name arguments)
#define PREDICATE(name, arguments, ...) CALL(call_##name, return name arguments != 0)
#define WITH_INVERSE(name, arguments, ...)                                                         \
  CALL(call_##name, fmpz_preinvn_t inverse; prepare(inverse, x); name arguments;                   \
       fmpz_preinvn_clear(inverse); return 0)
#define IN_RING(name, arguments, ...)                                                              \
  CALL(call_##name, fmpz_mod_ctx_t ring; open_ring(ring, x); name arguments;                       \
       fmpz_mod_ctx_clear(ring); return 0)
#define PREDICATE_IN_RING(name, arguments, ...)                                                    \
  CALL(call_##name, fmpz_mod_ctx_t ring; open_ring(ring, x); bool truth = name arguments;          \
       fmpz_mod_ctx_clear(ring); return truth)

#include "oracle/libraries/flint_mpn.def"
#include "oracle/libraries/fmpz.def"
#include "oracle/libraries/fmpz_mod_poly.def"
#include "oracle/libraries/mpz.def"
#include "oracle/libraries/nmod_poly.def"
#include "oracle/libraries/ulong_extras.def"

#undef PROCEDURE
#undef FUNCTION
#undef PREDICATE
#undef WITH_INVERSE
#undef IN_RING
#undef PREDICATE_IN_RING

// ---- The rows ----

// What an entry point computes, and the cases that it is tried on.
#define ON(name) QR_OP_BIT(QR_OP_##name)
#define COMPUTES(name, others) .op = QR_OP_##name, .cases = ON(name) | (others)
#define AS_TDIV COMPUTES(TDIV, ON(RECIP))
#define AS_FDIV COMPUTES(FDIV, ON(RECIP) | QR_OTHER_ROUNDINGS)
#define AS_CDIV COMPUTES(CDIV, ON(RECIP) | QR_OTHER_ROUNDINGS)
#define AS_EDIV COMPUTES(EDIV, ON(RECIP))
#define AS_NDIV COMPUTES(NDIV, ON(RECIP))
#define AS_ANY_DIV COMPUTES(TDIV, ON(RECIP) | QR_INTEGER_DIVISIONS)
#define AS_SQRTREM COMPUTES(SQRTREM, 0)
#define AS_INVMOD COMPUTES(INVMOD, 0)
#define AS_DIVREM COMPUTES(POLY_DIVREM, 0)
#define AS_SERIES_INV COMPUTES(SERIES_INV, 0)
#define AS_SERIES_DIV COMPUTES(SERIES_DIV, 0)
#define AS_SERIES_SQRT COMPUTES(SERIES_SQRT, 0)
#define AS_INVERSE_ROOT .op = QR_OP_SERIES_INV, .cases = ON(SERIES_SQRT)
#define AS_ANY_SERIES .op = QR_OP_COUNT, .cases = ON(SERIES_INV) | ON(SERIES_DIV) | ON(SERIES_SQRT)

#define QUADRATIC .max_length = 2048
enum { QR_GIVES_NOTHING = 0 };

#define ROW(text, function, word, derivation, results, rule, ...)                                  \
  {.name = (text),                                                                                 \
   .call = (function),                                                                             \
   .kind = &KIND,                                                                                  \
   .derive = (derivation),                                                                         \
   .gives = (results) | (word),                                                                    \
   rule,                                                                                           \
   __VA_ARGS__},
#define APART .aliasing = QR_APART
#define ALIASED .aliasing = QR_ALIASED
#define PROCEDURE(name, arguments, operation, derivation, results, ...)                            \
  ROW(#name, call_##name, 0, qr_##derivation, QR_GIVES_##results, __VA_ARGS__, AS_##operation)
#define FUNCTION(name, arguments, operation, derivation, results, ...)                             \
  ROW(#name, call_##name, QR_GIVES_WORD, qr_##derivation, QR_GIVES_##results, __VA_ARGS__,         \
      AS_##operation)
#define PREDICATE FUNCTION
#define WITH_INVERSE PROCEDURE
#define IN_RING PROCEDURE
#define PREDICATE_IN_RING FUNCTION

static const qr_row flint_rows[] = {
#define KIND qr_fmpz_kind
#include "oracle/libraries/fmpz.def"
#undef KIND
#define KIND qr_limbs_kind
#include "oracle/libraries/flint_mpn.def"
#include "oracle/libraries/ulong_extras.def"
#undef KIND
#define KIND qr_poly_kind
#include "oracle/libraries/nmod_poly.def"
#undef KIND
#define KIND qr_large_poly_kind
#include "oracle/libraries/fmpz_mod_poly.def"
#undef KIND
};

static const qr_row gmp_rows[] = {
#define KIND qr_mpz_kind
#include "oracle/libraries/mpz.def"
#undef KIND
};

_Static_assert(2 * QR_COUNT(flint_rows) + QR_COUNT(gmp_rows) <= QR_TALLY_ENTRY_POINTS,
               "the tally has room for every row and helper");

const qr_library_table qr_flint_table = {"flint", flint_rows, QR_COUNT(flint_rows)};
const qr_library_table qr_gmp_table = {"gmp", gmp_rows, QR_COUNT(gmp_rows)};
