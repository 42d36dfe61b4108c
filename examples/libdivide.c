// libdivide's eight dividers, which multiply and shift, and give a quotient alone:
//   cc -shared -fPIC -Wl,-Bsymbolic -I PREFIX/include -o libdivide.so libdivide.c
//   quorem check --plugin libdivide.so
#include <libdivide.h>

#include "quorem_convert.h"

#define DIVIDER(name, type, word)                                                                  \
  static quorem_status name(quorem_int *q, quorem_int *r, const quorem_int *a,                     \
                            const quorem_int *b) {                                                 \
    struct libdivide_##name##_t divisor = libdivide_##name##_gen((type)quorem_get_##word(b));      \
    quorem_omit(r);                                                                                \
    return quorem_set_##word(q, libdivide_##name##_do((type)quorem_get_##word(a), &divisor));      \
  }

DIVIDER(s32, int32_t, i64)
DIVIDER(u32, uint32_t, u64)
DIVIDER(s64, int64_t, i64)
DIVIDER(u64, uint64_t, u64)
DIVIDER(s32_branchfree, int32_t, i64)
DIVIDER(u32_branchfree, uint32_t, u64)
DIVIDER(s64_branchfree, int64_t, i64)
DIVIDER(u64_branchfree, uint64_t, u64)

#define ROUTINE(name, ...)                                                                         \
  {                                                                                                \
    #name, "tdiv", QUOREM_FUNCTION(name), { __VA_ARGS__ }                                          \
  }

quorem_status quorem_setup(quorem_options *options) {
  static const quorem_routine routines[] = {
      ROUTINE(s32, .type = "i32"),
      ROUTINE(u32, .type = "u32"),
      ROUTINE(s64, .type = "i64"),
      ROUTINE(u64, .type = "u64"),
      ROUTINE(s32_branchfree, .type = "i32"),
      ROUTINE(s64_branchfree, .type = "i64"),
      // These two do not divide by 1.
      ROUTINE(u32_branchfree, .type = "u32", .divisor = "2..2^32-1"),
      ROUTINE(u64_branchfree, .type = "u64", .divisor = "2..2^64-1"),
  };
  options->routines = routines;
  options->routine_count = sizeof routines / sizeof *routines;
  return QUOREM_OK;
}
