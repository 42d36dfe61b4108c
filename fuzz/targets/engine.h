// All that a fuzzer does behind libFuzzer's entry points, on its own or as a worker of quorem.
#ifndef QUOREM_FUZZ_TARGETS_ENGINE_H
#define QUOREM_FUZZ_TARGETS_ENGINE_H

#include "fuzz/input/mutator.h"
#include "oracle/subject.h"

// As LLVMFuzzerInitialize. A worker that is to serve inputs does so here, and never returns.
void qr_engine_start(const char *target_name, qr_byte_mutator *mutate_bytes);

// As LLVMFuzzerTestOneInput. On its own, the fuzzer prints a failure and aborts.
int qr_engine_run(const uint8_t *bytes, size_t size);

// As LLVMFuzzerCustomMutator.
size_t qr_engine_mutate(uint8_t *bytes, size_t size, size_t max_size, unsigned seed);

#endif
