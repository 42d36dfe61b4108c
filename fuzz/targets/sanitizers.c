#include "fuzz/targets/sanitizers.h"

// OSS-Fuzz refuses a build for another sanitizer that calls MSan, even weakly.
#if __has_feature(memory_sanitizer)
#include <sanitizer/msan_interface.h>
#define IN_MSAN(call) call
#else
#define IN_MSAN(call) ((void)0)
#endif

#define OPTIONAL __attribute__((weak))
OPTIONAL size_t __sanitizer_get_current_allocated_bytes(void);
OPTIONAL int __lsan_do_recoverable_leak_check(void);
OPTIONAL int __llvm_profile_write_file(void);

// A small quarantine lets memory level off early; inputs are too brief to need a larger one.
const char *__asan_default_options(void) {
  return "handle_abort=1:handle_sigill=1:handle_sigtrap=1:quarantine_size_mb=32";
}
const char *__msan_default_options(void) { return "handle_abort=1:handle_sigill=1"; }
const char *__ubsan_default_options(void) { return "print_stacktrace=1:halt_on_error=1"; }

void qr_trust_libraries(void) { IN_MSAN(__msan_scoped_disable_interceptor_checks()); }

void qr_distrust_libraries(void) { IN_MSAN(__msan_scoped_enable_interceptor_checks()); }

void qr_mark_words_defined(const uint64_t *words, size_t count) {
  (void)words, (void)count;
  IN_MSAN(__msan_unpoison(words, count * sizeof *words));
}

void qr_mark_defined(const qr_case *c) {
  QR_EACH(field, qr_ops[c->op]->fields) {
    qr_int words = qr_field_words(c, field);
    qr_mark_words_defined(words.limbs, words.length);
  }
}

void qr_expect_defined(const uint64_t *words, size_t count) {
  (void)words, (void)count;
  IN_MSAN(__msan_check_mem_is_initialized(words, count * sizeof *words));
}

size_t qr_allocated_bytes(void) {
  return __sanitizer_get_current_allocated_bytes ? __sanitizer_get_current_allocated_bytes() : 0;
}

bool qr_has_leaked(void) {
  return __lsan_do_recoverable_leak_check && __lsan_do_recoverable_leak_check() != 0;
}

void qr_write_profile(void) {
  if (__llvm_profile_write_file)
    __llvm_profile_write_file();
}
