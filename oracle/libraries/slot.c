#include "oracle/libraries/slot.h"

#include <stdlib.h>
#include <string.h>

#include "support/alloc.h"

enum { GUARD_LIMBS = 4 };
static const mp_limb_t guard = UINT64_C(0xa5c3e187965a3c1f);

void qr_fmpz_init(qr_fmpz_pool *pool, fmpz_t value) {
  fmpz_init(value);
  pool->inits++;
}

void qr_fmpz_clear(qr_fmpz_pool *pool, fmpz_t value) {
  fmpz_clear(value);
  pool->clears++;
}

void qr_slot_init(qr_slot *slot, qr_fmpz_pool *pool) {
  *slot = (qr_slot){.pool = pool};
  mpz_init(slot->integer);
  qr_element_init(&slot->large_view, QR_AS_POLY);
  nmod_poly_init(slot->poly, 2);
}

void qr_slot_clear(qr_slot *slot) {
  mpz_clear(slot->integer);
  qr_element_clear(&slot->large_view);
  nmod_poly_clear(slot->poly);
  free(slot->buffer);
}

// ---- mpz ----

static void tighten(mpz_t value, size_t least_limbs) {
  size_t limbs = mpz_size(value) > least_limbs ? mpz_size(value) : least_limbs;
  if ((size_t)value->_mp_alloc != limbs)
    mpz_realloc2(value, limbs * GMP_NUMB_BITS);
}

static void *hold_mpz(qr_slot *slot, const void *value, size_t limbs, bool tight) {
  (void)limbs;
  mpz_set(slot->integer, value);
  if (tight)
    tighten(slot->integer, 1);
  return slot->integer;
}

static const char *integer_flaw(const mpz_t value) {
  int size = abs(value->_mp_size);
  if (size > value->_mp_alloc)
    return "is longer than its memory";
  return size > 0 && value->_mp_d[size - 1] == 0 ? "has a leading zero limb" : NULL;
}

static const char *mpz_flaw(const qr_slot *slot) { return integer_flaw(slot->integer); }

static const void *view_mpz(qr_slot *slot, size_t limbs) {
  (void)limbs;
  return slot->integer;
}

const qr_kind qr_mpz_kind = {false, hold_mpz, mpz_flaw, view_mpz, NULL};

// ---- fmpz: made anew for each call, since LeakSanitizer cannot follow a live one ----

static mpz_ptr large_part(const qr_slot *slot) {
  return COEFF_IS_MPZ(*slot->small) ? COEFF_TO_PTR((ulong)*slot->small) : NULL;
}

static void *hold_fmpz(qr_slot *slot, const void *value, size_t limbs, bool tight) {
  (void)limbs;
  qr_fmpz_init(slot->pool, slot->small);
  fmpz_set_mpz(slot->small, value);
  if (tight && large_part(slot))
    tighten(large_part(slot), 2); // FLINT 3 counts on two limbs
  return slot->small;
}

static const char *fmpz_flaw(const qr_slot *slot) {
  mpz_srcptr large = large_part(slot);
  if (!large)
    return *slot->small < COEFF_MIN || *slot->small > COEFF_MAX ? "is too large to be inline"
                                                                : NULL;
  if (integer_flaw(large))
    return integer_flaw(large);
  return mpz_cmpabs_ui(large, COEFF_MAX) <= 0 ? "is small but not inline" : NULL;
}

static const void *view_fmpz(qr_slot *slot, size_t limbs) {
  (void)limbs;
  if (large_part(slot))
    return large_part(slot);
  slot->view_limb = (mp_limb_t)labs(*slot->small);
  return mpz_roinit_n(slot->view, &slot->view_limb, *slot->small < 0 ? -1 : 1);
}

static void release_fmpz(qr_slot *slot) { qr_fmpz_clear(slot->pool, slot->small); }

const qr_kind qr_fmpz_kind = {false, hold_fmpz, fmpz_flaw, view_fmpz, release_fmpz};

// ---- Raw limbs: the sanitizers do not see a library overrun them ----

static void *hold_limbs(qr_slot *slot, const void *value, size_t limbs, bool tight) {
  (void)tight;
  size_t padded = limbs + 2 * (size_t)GUARD_LIMBS, size = mpz_size(value);
  slot->buffer = qr_grow(slot->buffer, &slot->capacity, padded, sizeof *slot->buffer);
  slot->limbs = limbs;
  mp_limb_t *inside = slot->buffer + GUARD_LIMBS;
  for (size_t i = 0; i < GUARD_LIMBS; i++)
    slot->buffer[i] = inside[limbs + i] = guard;
  size = size < limbs ? size : limbs;
  memcpy(inside, mpz_limbs_read(value), size * sizeof *inside);
  memset(inside + size, 0, (limbs - size) * sizeof *inside);
  return inside;
}

static const char *limbs_flaw(const qr_slot *slot) {
  for (size_t i = 0; i < GUARD_LIMBS; i++) {
    if (slot->buffer[i] != guard)
      return "was written before its start";
    if (slot->buffer[GUARD_LIMBS + slot->limbs + i] != guard)
      return "was written past its end";
  }
  return NULL;
}

static const void *view_limbs(qr_slot *slot, size_t limbs) {
  return mpz_roinit_n(slot->view, slot->buffer + GUARD_LIMBS, (mp_size_t)limbs);
}

const qr_kind qr_limbs_kind = {false, hold_limbs, limbs_flaw, view_limbs, NULL};

// ---- nmod_poly ----

static void *hold_poly(qr_slot *slot, const void *value, size_t limbs, bool tight) {
  (void)limbs;
  const nmod_poly_struct *poly = value;
  if (tight) {
    nmod_poly_clear(slot->poly);
    nmod_poly_init_preinv(slot->poly, poly->mod.n, poly->mod.ninv);
  }
  slot->poly->mod = poly->mod;
  nmod_poly_set(slot->poly, poly);
  return slot->poly;
}

static const char *poly_flaw(const qr_slot *slot) {
  if (slot->poly->length < 0 || slot->poly->length > slot->poly->alloc)
    return "is longer than its memory";
  return slot->poly->mod.n == qr_word_modulus(slot->ring) &&
                 !qr_polynomial_type.malformed(slot->ring, QR_POLY_ELEMENT(slot->poly))
             ? NULL
             : "has a trailing zero or an unreduced coefficient";
}

static const void *view_poly(qr_slot *slot, size_t limbs) {
  (void)limbs;
  return slot->poly;
}

const qr_kind qr_poly_kind = {true, hold_poly, poly_flaw, view_poly, NULL};

// ---- fmpz_mod_poly: made anew for each call, like fmpz ----

static void *hold_large_poly(qr_slot *slot, const void *value, size_t limbs, bool tight) {
  (void)limbs, (void)tight;
  fmpz_poly_init(slot->large_poly);
  qr_get_fmpz_poly(slot->large_poly, slot->ring, QR_POLY_ELEMENT(value));
  return slot->large_poly;
}

static const char *large_poly_flaw(const qr_slot *slot) {
  const fmpz_poly_struct *poly = slot->large_poly;
  if (poly->length < 0 || poly->length > poly->alloc)
    return "is longer than its memory";
  fmpz_t modulus = {0};
  qr_get_fmpz_modulus(modulus, slot->ring);
  bool normal = poly->length == 0 || !fmpz_is_zero(poly->coeffs + poly->length - 1);
  for (slong i = 0; normal && i < poly->length; i++)
    normal = fmpz_sgn(poly->coeffs + i) >= 0 && fmpz_cmp(poly->coeffs + i, modulus) < 0;
  fmpz_clear(modulus);
  return normal ? NULL : "has a trailing zero or an unreduced coefficient";
}

static const void *view_large_poly(qr_slot *slot, size_t limbs) {
  (void)limbs;
  qr_set_fmpz_poly(slot->ring, &slot->large_view, slot->large_poly);
  return slot->large_view.poly;
}

static void release_large_poly(qr_slot *slot) { fmpz_poly_clear(slot->large_poly); }

const qr_kind qr_large_poly_kind = {true, hold_large_poly, large_poly_flaw, view_large_poly,
                                    release_large_poly};
