// Lets Criterion run under MSan. It is not instrumented, so what it writes would count as undefined
// when it reaches the C library. The core's own code is still checked, on its stack and on the
// arrays that its workspace poisons.
void __msan_scoped_disable_interceptor_checks(void);

const char *__msan_default_options(void) {
  return "poison_in_malloc=0:poison_in_free=0:intercept_send=0";
}

__attribute__((constructor)) static void trust_criterion(void) {
  __msan_scoped_disable_interceptor_checks();
}

// Criterion maps an arena at 2^45 + 2^24 (rand_r() mod 2^22), and crashes after a few refusals.
// MSan refuses most of that range, so this keeps the draws to a part that it leaves to the program.
int rand_r(unsigned *seed) {
  *seed = *seed * 1103515245 + 12345;
  return 0x320000 + (int)(*seed >> 16);
}
