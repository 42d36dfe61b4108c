// For programs that carry ASan only because their FLINT needs it: signals, leaks and failed
// allocations are left as they would be without it. Fuzzers have options of their own.
const char *__asan_default_options(void) {
  return "detect_leaks=0:handle_segv=0:handle_sigbus=0:handle_sigfpe=0:allocator_may_return_null=1";
}
