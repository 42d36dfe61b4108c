// Holding one argument of a call in a library's own type, and reading it back.
#ifndef QUOREM_ORACLE_LIBRARIES_SLOT_H
#define QUOREM_ORACLE_LIBRARIES_SLOT_H

#include "oracle/case/case.h"
#include "oracle/types/poly.h"

// FLINT's pool of fmpz hides leaks from the sanitizers, so inits and clears are counted.
typedef struct {
  size_t inits, clears;
} qr_fmpz_pool;

void qr_fmpz_init(qr_fmpz_pool *pool, fmpz_t value);
void qr_fmpz_clear(qr_fmpz_pool *pool, fmpz_t value);

// Each kind uses its own members. All but `small` and `large_poly` keep their memory between calls.
typedef struct {
  mpz_t integer;
  fmpz_t small;
  qr_fmpz_pool *pool;
  nmod_poly_t poly;
  fmpz_poly_t large_poly;
  qr_element large_view;
  const qr_case *ring; // whose modulus polynomials have; set before one is held
  mp_limb_t *buffer;   // guard limbs, `limbs` limbs, guard limbs
  size_t limbs, capacity;
  mpz_t view;
  mp_limb_t view_limb;
} qr_slot;

void qr_slot_init(qr_slot *slot, qr_fmpz_pool *pool);
void qr_slot_clear(qr_slot *slot);

// A value of a polynomial kind, as an element that borrows its memory.
#define QR_POLY_ELEMENT(value)                                                                     \
  (&(qr_element){QR_AS_POLY, .poly = {*(const nmod_poly_struct *)(value)}})

// Values pass as mpz_t or, if the kind is polynomial, as the `poly` of an element.
typedef struct {
  bool polynomial;
  // Stores a value and returns the argument. A raw buffer gets `limbs` limbs. If `tight`, no memory
  // is left to spare, so that a longer result must move it.
  void *(*hold)(qr_slot *slot, const void *value, size_t limbs, bool tight);
  // NULL if the argument is in canonical form and inside its memory; otherwise what is wrong.
  const char *(*flaw)(const qr_slot *slot);
  // The value of an argument without a flaw; for a raw buffer, of its low `limbs` limbs.
  const void *(*view)(qr_slot *slot, size_t limbs);
  void (*release)(qr_slot *slot); // may be NULL
} qr_kind;

extern const qr_kind qr_mpz_kind, qr_fmpz_kind, qr_limbs_kind, qr_poly_kind, qr_large_poly_kind;

#endif
