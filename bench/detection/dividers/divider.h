// Working dividers, each with one planted slip. With the slip switched off, each is its own twin.
#ifndef QUOREM_BENCH_DETECTION_DIVIDERS_DIVIDER_H
#define QUOREM_BENCH_DETECTION_DIVIDERS_DIVIDER_H

#include "oracle/case/case.h"
#include "oracle/types/poly.h"

typedef unsigned __int128 qr_u128;

// A divider reports a crash or an endless loop where it would meet one, so that it can run in
// process. The program that serves the wire then really aborts, or stalls. One that has a
// contract refuses any case outside it, by tests of its own.
typedef enum { QR_ANSWERS, QR_WRITES_MINUS_ZERO, QR_ABORTS, QR_STALLS, QR_REFUSES } qr_conduct;

// The kinds of fault in public reports on division.
typedef enum {
  QR_KIND_EQUAL_TOP,
  QR_KIND_ALIASING,
  QR_KIND_DEGENERATE,
  QR_KIND_CORRECTION,
  QR_KIND_RECURSIVE,
  QR_KIND_ZERO_LIMBS,
  QR_KIND_SIGN,
  QR_KIND_ROOT,
  QR_KIND_RECIPROCAL,
  QR_KIND_NON_UNIT,
  QR_KIND_OVERFLOW,
  QR_KIND_LENGTH,
  QR_KIND_INVERSE,
  QR_KIND_SPARSE,
  QR_KINDS,
} qr_fault_kind;

extern const char *const qr_fault_kind_names[QR_KINDS];

enum { QR_NO_SLIP };

typedef struct qr_divider qr_divider;
typedef qr_conduct qr_planted_function(const qr_divider *d, qr_answer *answer, const qr_case *c);

// A routine that takes only some cases.
typedef struct {
  const char *contract; // quorem's options, each as --name=value, parted by spaces
  qr_planted_function *compute;
  bool remainder_only;
} qr_planted_shape;

struct qr_divider {
  const char *name;
  qr_fault_kind kind;
  int slip;                // of its family's own list
  unsigned base, exponent; // of the radix
  size_t threshold;        // in limbs or coefficients; GMP or FLINT does the work below it
  const char *story;
  const qr_planted_shape *shape; // may be left out
};

// Divides magnitudes, for a >= 0 and b > 0. The four numbers are distinct.
typedef void qr_kernel(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a, const mpz_t b);

// Does a whole signed division. The outputs may hold old values, and may be the inputs.
typedef void qr_in_place(const qr_divider *d, qr_op op, mpz_t q, mpz_t r, const mpz_t a,
                         const mpz_t b);

// One algorithm. It sets just one of the three functions, or none if its dividers have shapes.
typedef struct {
  const char *name;
  // 1 for any integers and polynomials, 2 for rarer algorithms, 3 under contracts, 4 for inverses
  // and large fields.
  int batch;
  qr_op_set ops;
  size_t most_limbs; // longer cases are skipped; 0 for no limit
  qr_kernel *kernel;
  qr_in_place *in_place;
  qr_planted_function *compute;
  const qr_divider *dividers;
  size_t count;
} qr_divider_family;

// A divider with its family.
typedef struct {
  const qr_divider_family *family;
  qr_divider divider;
} qr_planted;

// False past the last, or if there is no such name. NAME:twin gives the sound twin.
bool qr_planted_at(qr_planted *planted, size_t index);
bool qr_planted_named(qr_planted *planted, const char *name);

// The earliest divider with the same sound twin.
size_t qr_planted_twin_index(size_t index);

bool qr_planted_supports(const qr_planted *planted, const qr_case *c);

// `answer` keeps its integers from the call before, as a caller's variables do.
qr_conduct qr_planted_compute(const qr_planted *planted, qr_answer *answer, const qr_case *c);

// Turns the division of the magnitudes into that of the operands, rounded as `op` asks.
void qr_planted_round(qr_op op, mpz_t q, mpz_t r, int dividend_sign, const mpz_t b);

// The limbs in |x|, for a binary radix; 1 for zero.
size_t qr_planted_limbs(const qr_divider *d, const mpz_t x);

// Sets `part`, which is not x, to `bits` bits of x >= 0, from bit `start` up.
void qr_planted_slice(mpz_t part, const mpz_t x, size_t start, size_t bits);

// x = x * 2^bits + low.
void qr_planted_append(mpz_t x, size_t bits, const mpz_t low);

#endif
