/* The interface of a quorem plug-in, for C and C++.
 *
 * Define one or more of the operations below, build a shared library, and check it:
 *
 *   cc -shared -fPIC -Wl,-Bsymbolic -o mine.so mine.c
 *   quorem check --plugin mine.so
 *
 * Later versions only add functions, and members at the end of structures, so a plug-in that was
 * built once keeps working. */
#ifndef QUOREM_PLUGIN_H
#define QUOREM_PLUGIN_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define QUOREM_PLUGIN_VERSION 2
#define QUOREM_EXPORT __attribute__((visibility("default")))

/* Including this header marks the library with its version. */
#ifndef QUOREM_PLUGIN_HOST
QUOREM_EXPORT __attribute__((weak)) extern const uint32_t quorem_plugin_version;
const uint32_t quorem_plugin_version = QUOREM_PLUGIN_VERSION;
#endif

/* QUOREM_OK, QUOREM_SKIP for a case that is not supported, or the text of an error, which is to
 * last until the next call. An error is a finding, unless the contract asks for one. */
typedef const char *quorem_status;
#define QUOREM_OK ((quorem_status)0)
#define QUOREM_SKIP "skip"

/* quorem owns all memory. The operands and results of one call have the same `capacity`: at least
 * one word more than any operand, and than a `max_bits` or a type of up to 65,536 bits.
 * Any right result fits.
 *
 * An operand is a private copy, with no leading zero, and padded with zeros up to its capacity.
 * A result starts with `length` and `negative` 0, and with rubbish in its words. */
typedef struct {
  uint64_t *limbs; /* the magnitude, least significant limb first */
  size_t length;   /* a result may have leading zero limbs */
  size_t capacity;
  int negative; /* negative zero is a finding */
} quorem_int;

typedef struct {
  uint64_t *coeffs; /* lowest degree first, each below the modulus */
  size_t length;    /* a result that ends in a zero is a finding */
  size_t capacity;
} quorem_poly;

/* Marks a result, of any type, as not given. The other result is then judged alone. */
#define QUOREM_OMITTED ((size_t)-1)
#define quorem_omit(result) ((void)((result)->length = QUOREM_OMITTED))

/* a = q b + r, with q rounded toward zero, down, up, so that 0 <= r < |b|, or to the nearest
 * integer with ties toward zero. */
typedef quorem_status quorem_division(quorem_int *q, quorem_int *r, const quorem_int *a,
                                      const quorem_int *b);
QUOREM_EXPORT quorem_division quorem_tdiv, quorem_fdiv, quorem_cdiv, quorem_ediv, quorem_ndiv;

/* The same, with q rounded away from zero, or to the nearest integer with ties to even or away from
 * zero. */
QUOREM_EXPORT quorem_division quorem_adiv, quorem_ndiv_even, quorem_ndiv_away;

/* q = floor(2^(2n-1) / a), where a has n bits. */
QUOREM_EXPORT quorem_status quorem_recip(quorem_int *q, const quorem_int *a);

/* a = q^2 + r, with 0 <= r <= 2q. */
QUOREM_EXPORT quorem_status quorem_sqrtrem(quorem_int *q, quorem_int *r, const quorem_int *a);

/* a h = 1 modulo n, with 0 <= h < n, for n >= 2 and a unit a of any sign and size. For aliasing, h
 * counts as q, n as a, and a as b. */
QUOREM_EXPORT quorem_status quorem_invmod(quorem_int *h, const quorem_int *n, const quorem_int *a);

/* a = q b + r modulo n, with r of lower degree than b, whose leading coefficient is a unit. */
QUOREM_EXPORT quorem_status quorem_poly_divrem(quorem_poly *q, quorem_poly *r, uint64_t n,
                                               const quorem_poly *a, const quorem_poly *b);

/* q = 1 / a, a / b and the square root of a, modulo n and x^k. A divisor's constant term is a unit.
 * For the root, n is odd and the constant terms of a and q are 1. */
QUOREM_EXPORT quorem_status quorem_series_inv(quorem_poly *q, uint64_t n, size_t k,
                                              const quorem_poly *a);
QUOREM_EXPORT quorem_status quorem_series_div(quorem_poly *q, uint64_t n, size_t k,
                                              const quorem_poly *a, const quorem_poly *b);
QUOREM_EXPORT quorem_status quorem_series_sqrt(quorem_poly *q, uint64_t n, size_t k,
                                               const quorem_poly *a);

/* The same for any n below 2^8192. Each coefficient then takes n->length words of `coeffs`, least
 * significant first, while `length` and `capacity` count coefficients. Only these get an n from
 * 2^64 up. They get the smaller ones too, unless the function above is also defined. */
QUOREM_EXPORT quorem_status quorem_poly_divrem_large(quorem_poly *q, quorem_poly *r,
                                                     const quorem_int *n, const quorem_poly *a,
                                                     const quorem_poly *b);
QUOREM_EXPORT quorem_status quorem_series_inv_large(quorem_poly *q, const quorem_int *n, size_t k,
                                                    const quorem_poly *a);
QUOREM_EXPORT quorem_status quorem_series_div_large(quorem_poly *q, const quorem_int *n, size_t k,
                                                    const quorem_poly *a, const quorem_poly *b);
QUOREM_EXPORT quorem_status quorem_series_sqrt_large(quorem_poly *q, const quorem_int *n, size_t k,
                                                     const quorem_poly *a);

/* Which results may be which operands. Each case is then run again with those pointers equal,
 * singly and in pairs. */
enum {
  QUOREM_Q_IS_A = 1,
  QUOREM_Q_IS_B = 2,
  QUOREM_R_IS_A = 4,
  QUOREM_R_IS_B = 8,
  QUOREM_ANY_ALIASING = 15
};

typedef struct quorem_routine quorem_routine;

/* Every member starts as 0, which means no limit and no aliasing. */
typedef struct {
  size_t max_bits;   /* of an integer operand's magnitude */
  int unsigned_only; /* no negative operand */
  unsigned aliasing; /* a sum of QUOREM_Q_IS_A and its like */

  /* The contract, spelled as the options of these names are: "u256", "1..2^26", "wrap", "-1,a". */
  const char *type, *dividend, *divisor, *quotient, *modulus, *overflow, *zero;
  int prime;

  /* Further functions, each with a name and options of its own. The array is to last. */
  const quorem_routine *routines;
  size_t routine_count;
} quorem_options;

typedef void quorem_function(void);
#define QUOREM_FUNCTION(function) ((quorem_function *)(function))

struct quorem_routine {
  const char *name; /* letters, digits, _ and -; routines of other operations may share it */
  const char *op;   /* "tdiv", "poly_divrem_large", ... */
  quorem_function *function; /* QUOREM_FUNCTION(f), where f has the type of quorem_OP */
  quorem_options options;
};

/* Optional. Called once in each process, before any operation. */
QUOREM_EXPORT quorem_status quorem_setup(quorem_options *options);

#ifdef __cplusplus
}
#endif

#endif
