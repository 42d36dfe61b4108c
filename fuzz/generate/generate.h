// Constructed cases: operands built to reach the rare events of each family of dividers.
#ifndef QUOREM_FUZZ_GENERATE_GENERATE_H
#define QUOREM_FUZZ_GENERATE_GENERATE_H

#include "fuzz/generate/draw.h"

qr_generator *qr_generator_new(void);
void qr_generator_free(qr_generator *generator);

// Overwrites the operation and operands of `c` with a case that the contract admits, of roughly
// `bits` as qr_case_bits counts them, or more if the contract's sets ask for that. Leaves the
// settings. Returns the construction's name, or NULL if it finds no such case.
const char *qr_generate(qr_generator *generator, qr_case *c, qr_random *random, qr_op op,
                        size_t bits, const qr_contract *contract);

// What qr_generate asks for.
qr_request qr_request_within(qr_op op, size_t bits, const qr_contract *contract);

const char *qr_generate_request(qr_generator *generator, qr_case *c, qr_random *random,
                                const qr_request *request);

// Replaces `c` by a case for a subject that remembers it: the same divisor with another dividend,
// or a divisor that differs in one limb. Returns a name, or NULL if the contract admits none.
const char *qr_generate_sequel(qr_generator *generator, qr_case *c, qr_random *random,
                               const qr_request *request);

// Moves any case of the request's operation into its contract. Returns whether that succeeded.
bool qr_fit_case(qr_generator *generator, qr_case *c, qr_random *random, const qr_request *request);

// A size for a fuzzer, in [1, most]: of any scale, or beside one of the libraries' thresholds.
size_t qr_draw_size(qr_random *random, qr_op op, size_t most);

#endif
