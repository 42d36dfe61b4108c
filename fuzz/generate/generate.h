// Constructed cases: operands built to reach the rare events of each family of dividers.
#ifndef QUOREM_FUZZ_GENERATE_GENERATE_H
#define QUOREM_FUZZ_GENERATE_GENERATE_H

#include "fuzz/generate/random.h"
#include "oracle/case/case.h"

// Scratch space for the generators.
typedef struct qr_generator qr_generator;

qr_generator *qr_generator_new(void);
void qr_generator_free(qr_generator *generator);

// Overwrites the operation and operands of `c` with a valid case within `limits`, of roughly
// `bits` as qr_case_bits counts them. Leaves the settings. Returns the construction's name.
const char *qr_generate(qr_generator *generator, qr_case *c, qr_random *random, qr_op op,
                        size_t bits, const qr_contract *contract);

// A closer description of the case that is wanted.
typedef struct {
  qr_op op;
  size_t bits;           // the most that qr_case_bits may be; at least 1, or 64 for polynomials
  size_t divisor_bits;   // the same for an integer divisor; 1 <= divisor_bits <= bits
  bool fills;            // `bits` is all that the subject takes, so use all of it more often
  bool negative[2];      // whether the dividend, and the divisor, may be
  uint64_t modulus;      // 0 for any of up to `modulus_bits`; odd for a square root
  unsigned modulus_bits; // from 2 to 64
} qr_request;

// What qr_generate asks for.
qr_request qr_request_within(qr_op op, size_t bits, const qr_contract *contract);

const char *qr_fulfil(qr_generator *generator, qr_case *c, qr_random *random,
                      const qr_request *request);

#endif
