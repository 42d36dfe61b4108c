// ClusterFuzz unpacks a seed archive only while its corpus is nearly empty. So that later
// regression inputs are run too, a fuzzer's first mutants are the files in the folder
// FUZZER_regressions.
#include <glob.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

// The fuzzer's own LLVMFuzzerCustomMutator, which build.sh renames, if it has one.
__attribute__((weak)) size_t qr_own_mutator(uint8_t *bytes, size_t size, size_t max_size,
                                            unsigned seed);
__attribute__((weak)) size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size, size_t max_size);

static glob_t inputs;
static size_t next;

__attribute__((constructor)) static void list_inputs(void) {
  char program[4096] = "", pattern[sizeof program + 16];
  if (readlink("/proc/self/exe", program, sizeof program - 1) < 0)
    return;
  snprintf(pattern, sizeof pattern, "%s_regressions/*", program);
  if (glob(pattern, 0, NULL, &inputs) != 0)
    inputs.gl_pathc = 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t max_size, unsigned seed) {
  while (next < inputs.gl_pathc) {
    FILE *file = fopen(inputs.gl_pathv[next++], "rb");
    if (!file)
      continue;
    size_t length = fread(bytes, 1, max_size, file);
    fclose(file);
    if (length)
      return length;
  }
  return qr_own_mutator ? qr_own_mutator(bytes, size, max_size, seed)
                        : LLVMFuzzerMutate(bytes, size, max_size);
}
