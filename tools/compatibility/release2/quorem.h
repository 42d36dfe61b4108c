// The quorem core: division that asserts the bounds of its own proofs as it goes.
//
// The core needs libc alone, never prints or exits, and keeps all its state in a qr_context. One
// context serves one thread at a time. Enumerators keep their values and structs their layout;
// events may gain members at their end.
#ifndef QUOREM_H
#define QUOREM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
  QR_OK,
  QR_OUT_OF_MEMORY,
  QR_ZERO_DIVISOR,
  QR_NOT_A_UNIT,      // what is to be inverted shares a factor with the modulus
  QR_BAD_OPERAND,     // any other breach of the operation's contract
  QR_BAD_SETTING,     // a base, guard or algorithm that does not exist
  QR_WRONG_ALGORITHM, // the chosen algorithm does not serve this operation
  QR_TOO_LARGE,       // past the chosen algorithm's limit
  QR_BOUND_BROKEN,    // the observer has been told which
} qr_status;

const char *qr_status_text(qr_status status);

// An integer in 64-bit limbs, least significant first. Zero has no limbs.
typedef struct {
  const uint64_t *limbs;
  size_t length;
  bool negative;
} qr_int;

// A polynomial with reduced coefficients, lowest degree first. Zero has no coefficients.
typedef struct {
  const uint64_t *coefficients;
  size_t length;
} qr_poly;

typedef enum {
  QR_TOWARD_ZERO,
  QR_FLOOR,
  QR_CEILING,
  QR_EUCLIDEAN, // 0 <= r < |b|
  QR_NEAREST,   // ties toward zero
  QR_AWAY_FROM_ZERO,
  QR_NEAREST_EVEN, // ties to the even quotient
  QR_NEAREST_AWAY, // ties away from zero
} qr_rounding;

typedef enum {
  QR_ALGO_AUTO, // picks by size
  QR_ALGO_CLASSICAL,
  QR_ALGO_NEWTON,
  QR_ALGO_AHU,
  QR_ALGO_BISECT,
  QR_ALGO_BINARY_NEWTON,
  QR_ALGO_CRT,
  QR_ALGO_HALVING,
} qr_algorithm;

// The name that `--algo` takes, or NULL past the last algorithm.
const char *qr_algorithm_name(qr_algorithm algorithm);

// The most bits that an integer operand may have under this algorithm; 0 if it serves no integers.
size_t qr_algorithm_max_bits(qr_algorithm algorithm);

// Likewise the most coefficients of a polynomial, and the most terms of a series.
size_t qr_algorithm_max_terms(qr_algorithm algorithm);

// ---- Contexts ----

typedef struct qr_context qr_context;

typedef struct {
  void *(*allocate)(void *user, size_t bytes); // aligned as by malloc; NULL on failure
  void (*release)(void *user, void *memory);
  void *user;
} qr_allocator;

// With a NULL allocator, uses malloc and free. Returns NULL when out of memory.
qr_context *qr_context_new(const qr_allocator *allocator);
void qr_context_free(qr_context *cx);

#define QR_BASE_2_64 UINT64_C(0)
#define QR_DEFAULT_GUARD 6U
#define QR_MAX_GUARD 64U

// The defaults are QR_ALGO_AUTO, QR_BASE_2_64, QR_DEFAULT_GUARD and bounds on. The algorithms
// that are defined on bits (ahu, bisect, binary-newton, crt) and Heron's iteration compute in base
// 2^64 whatever the base. Only QR_ALGO_NEWTON has guard digits.
qr_status qr_set_algorithm(qr_context *cx, qr_algorithm algorithm);
qr_status qr_set_base(qr_context *cx, uint64_t base);
qr_status qr_set_guard(qr_context *cx, unsigned guard_digits);
void qr_set_bounds(qr_context *cx, bool checked);

// ---- Operations ----
//
// Operands may have leading zeros; results have none. They belong to the context and last until its
// next operation has returned, so they may be that operation's operands. After an error the context
// is still usable.

qr_status qr_divide(qr_context *cx, qr_int *q, qr_int *r, qr_int a, qr_int b, qr_rounding rounding);

// floor(2^(2n-1) / p) for p > 0 of n bits.
qr_status qr_reciprocal(qr_context *cx, qr_int *result, qr_int p);

// s^2 <= a < (s+1)^2 and r = a - s^2, for a >= 0.
qr_status qr_sqrtrem(qr_context *cx, qr_int *s, qr_int *r, qr_int a);

// a h = 1 modulo `modulus` and 0 <= h < modulus, for modulus >= 2 and an a of any sign and size.
// Euclid's algorithm takes quadratic time, so the modulus has at most this many bits.
#define QR_INVMOD_MAX_BITS 65536U
qr_status qr_invmod(qr_context *cx, qr_int *h, qr_int modulus, qr_int a);

// Over Z/modulus, modulus >= 2. The leading coefficient of b must be a unit.
qr_status qr_poly_divrem(qr_context *cx, qr_poly *q, qr_poly *r, uint64_t modulus, qr_poly a,
                         qr_poly b);

// 1/g and a/g modulo x^terms. The constant term of g must be a unit.
qr_status qr_series_inv(qr_context *cx, qr_poly *h, uint64_t modulus, size_t terms, qr_poly g);
qr_status qr_series_div(qr_context *cx, qr_poly *h, uint64_t modulus, size_t terms, qr_poly a,
                        qr_poly g);

// h^2 = a modulo x^terms, for an odd modulus. The constant terms of a and h are 1.
qr_status qr_series_sqrt(qr_context *cx, qr_poly *h, uint64_t modulus, size_t terms, qr_poly a);

// ---- Bounds and observers ----

typedef struct {
  const char *name; // shared by the assertion, the Coq theorem, the docs and the reports
  const char *inequality;
} qr_bound;

// Indexes may differ between releases; names do not.
size_t qr_bound_count(void);
const qr_bound *qr_bound_at(size_t index);

typedef enum {
  QR_VALUE_NUMBER,     // the sum of words[i] * base^(i + exponent), negated if `negative`
  QR_VALUE_COUNT,      // words[0]
  QR_VALUE_POLYNOMIAL, // coefficients, lowest degree first
} qr_value_kind;

// A value inside an algorithm. It lasts for the observer's call only.
typedef struct {
  qr_value_kind kind;
  const uint64_t *words;
  size_t length;
  uint64_t base; // the radix, or the modulus of a polynomial
  int64_t exponent;
  bool negative;
} qr_value;

typedef struct {
  const char *stage; // the algorithm, or part of one, at work
  size_t step;       // its precision or level
  const char *label;
  qr_value value;
} qr_step_event;

// One exact comparison of `left` with `right`.
typedef struct {
  size_t index; // for qr_bound_at
  size_t step;
  qr_value left, right;
  bool held;
  double closeness;  // about left / right: 0 is far inside, 1 is on the bound. It decides nothing.
  const char *stage; // as in a step
} qr_bound_event;

// Any member may be NULL.
typedef struct {
  void (*on_step)(void *user, const qr_step_event *event);
  void (*on_bound)(void *user, const qr_bound_event *event);
  // A product that an algorithm asks for, by its factors' lengths. Those of bounds are left out.
  void (*on_product)(void *user, size_t left_length, size_t right_length);
  void *user;
} qr_observer;

// Copies the observer; NULL removes it.
void qr_set_observer(qr_context *cx, const qr_observer *observer);

#ifdef __cplusplus
}
#endif

#endif
