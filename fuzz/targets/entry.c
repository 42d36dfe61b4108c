// libFuzzer's entry points for the target that the build names in QR_TARGET.
#include "fuzz/targets/engine.h"

#ifndef QR_TARGET
#define QR_TARGET "integers"
#endif

// Weak, since other engines lack it and never call the custom mutator.
__attribute__((weak)) size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size, size_t max_size);

int LLVMFuzzerInitialize(int *argc, char ***argv) {
  (void)argc, (void)argv;
  qr_engine_start(QR_TARGET, LLVMFuzzerMutate);
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) { return qr_engine_run(bytes, size); }

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t max_size, unsigned seed) {
  return qr_engine_mutate(bytes, size, max_size, seed);
}
