// What -fsanitize=fuzzer-no-link calls, doing nothing, so that a plug-in built for fuzzing also
// loads into a program without libFuzzer. All are weak, and yield to a sanitizer's own.
#include <stdint.h>

// No callback's arguments matter, and the caller cleans them up.
#define IGNORE(callback)                                                                           \
  __attribute__((weak)) void __sanitizer_cov_##callback(void) {}

IGNORE(8bit_counters_init)
IGNORE(pcs_init)
IGNORE(trace_pc_indir)
IGNORE(trace_cmp1)
IGNORE(trace_cmp2)
IGNORE(trace_cmp4)
IGNORE(trace_cmp8)
IGNORE(trace_const_cmp1)
IGNORE(trace_const_cmp2)
IGNORE(trace_const_cmp4)
IGNORE(trace_const_cmp8)
IGNORE(trace_switch)
IGNORE(trace_div4)
IGNORE(trace_div8)
IGNORE(trace_gep)

__attribute__((weak)) _Thread_local uintptr_t __sancov_lowest_stack;
