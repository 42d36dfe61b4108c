// Constructed cases: operands built to reach the rare events of each family of dividers.
#ifndef QUOREM_FUZZ_GENERATE_GENERATE_H
#define QUOREM_FUZZ_GENERATE_GENERATE_H

#include "fuzz/generate/draw.h"

qr_generator *qr_generator_new(void);
void qr_generator_free(qr_generator *generator);

// Overwrites the operation and operands of `c` with a valid case within `limits`, of roughly
// `bits` as qr_case_bits counts them. Leaves the settings. Returns the construction's name.
const char *qr_generate(qr_generator *generator, qr_case *c, qr_random *random, qr_op op,
                        size_t bits, const qr_contract *contract);

// What qr_generate asks for.
qr_request qr_request_within(qr_op op, size_t bits, const qr_contract *contract);

const char *qr_generate_request(qr_generator *generator, qr_case *c, qr_random *random,
                                const qr_request *request);

// A size for a fuzzer, in [1, most]: of any scale, or beside one of the libraries' thresholds.
size_t qr_draw_size(qr_random *random, qr_op op, size_t most);

#endif
