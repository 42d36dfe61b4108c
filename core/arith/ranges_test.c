// A value outside a range ends the program under that range's name, in both kinds of lanes.
#include <criterion/criterion.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/arith/transform.h"

enum { LENGTH = 128 };

static qr_workspace ws;
static const qr_kernels *kernels;
static const qr_shape shape = {LENGTH, 8, 1, false};
static _Alignas(32) uint32_t spectrum[LENGTH], product[LENGTH], scratch[LENGTH];
static uint64_t words[LENGTH];

static const qr_field *field(void) { return qr_field_of(&ws, kernels, 0, shape.levels); }

static void breaks(void (*misuse)(void), const char *name) {
  int ends[2], status;
  cr_assert_eq(pipe(ends), 0);
  pid_t child = fork();
  if (child == 0) {
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    dup2(ends[1], STDERR_FILENO);
    qr_workspace_init(&ws, NULL);
    misuse();
    _exit(0);
  }
  close(ends[1]);
  cr_assert_eq(waitpid(child, &status, 0), child);
  char said[1024] = {0};
  cr_assert(read(ends[0], said, sizeof said - 1) > 0 && strstr(said, name), "%s: %s", name, said);
  cr_assert(WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT);
  close(ends[0]);
}

static void breaks_in_both_lanes(void (*misuse)(void), const char *name) {
  kernels = &qr_portable_kernels;
  breaks(misuse, name);
  kernels = qr_fastest_kernels();
  breaks(misuse, name);
}

static void divide_by_a_wrong_reciprocal(void) {
  qr_word_divisor divisor = qr_word_divisor_of(7);
  divisor.reciprocal /= 2;
  qr_word_divide(&divisor, (qr_wide)5 << 64, &words[0]);
}

static void ask_for_a_seventh_prime(void) { qr_primes_needed(UINT64_MAX, SIZE_MAX); }

static void load_a_wide_word_as_narrow(void) {
  words[3] = 4 * (uint64_t)qr_primes[0];
  kernels->prepare(field(), &shape, spectrum, qr_constant_of(qr_primes[0], 1), words, LENGTH);
}

static void scale_by_an_unreduced_constant(void) {
  kernels->prepare(field(), &shape, spectrum, (qr_constant){qr_primes[0], 0}, words, LENGTH);
}

static void multiply_by_an_unreduced_spectrum(void) {
  spectrum[LENGTH - 1] = qr_primes[0];
  kernels->multiply(field(), &shape, product, scratch, spectrum, words, LENGTH);
}

static void recombine_an_unreduced_residue(void) {
  static uint64_t parts[1][QR_CHUNK];
  product[5] = 2 * qr_primes[0];
  kernels->recombine((const qr_field *[]){field()}, 1, parts, product, LENGTH, LENGTH);
}

Test(ranges, of_words) {
  breaks(divide_by_a_wrong_reciprocal, "two_by_one");
  breaks(ask_for_a_seventh_prime, "prime_capacity");
}

Test(ranges, of_residues) {
  breaks_in_both_lanes(load_a_wide_word_as_narrow, "forward_butterfly");
  breaks_in_both_lanes(scale_by_an_unreduced_constant, "shoup_product");
  breaks_in_both_lanes(multiply_by_an_unreduced_spectrum, "leaf_sum");
  breaks_in_both_lanes(recombine_an_unreduced_residue, "garner_digit");
}
