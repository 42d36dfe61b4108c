// Functions of the plug-in that are named like those of libgcc, GMP and libm. Each has the type of
// its namesake and gets operands that suit it, so either can run. Only ours asks the subject.
#include <gmp.h>
#include <string.h>

#include "cli/property/relay.h"

typedef unsigned __int128 u128;

static const char *question;
static char *reply;

// NOLINTNEXTLINE(bugprone-reserved-identifier)
u128 __udivmodti4(u128 a, u128 b, u128 *r) {
  reply = relay_ask(question);
  return *r = a + b;
}

void mpz_tdiv_qr(mpz_ptr q, mpz_ptr r, mpz_srcptr a, mpz_srcptr b) {
  (void)q, (void)r, (void)a, (void)b;
  reply = relay_ask(question);
}

double drem(double a, double b) {
  reply = relay_ask(question);
  return a + b;
}

// The pointers are volatile so that the loader, and not the compiler, picks each function.
char *relay_ask_through(const char *namesake, const char *line) {
  question = line;
  reply = NULL;
  if (strcmp(namesake, "__udivmodti4") == 0) {
    u128 (*volatile divide)(u128, u128, u128 *) = __udivmodti4;
    divide(7, 2, &(u128){0});
  } else if (strcmp(namesake, "mpz_tdiv_qr") == 0) {
    void (*volatile divide)(mpz_ptr, mpz_ptr, mpz_srcptr, mpz_srcptr) = mpz_tdiv_qr;
    mp_limb_t limbs[] = {0, 0, 7, 2};
    mpz_t q = {{1, 0, &limbs[0]}}, r = {{1, 0, &limbs[1]}};
    mpz_t a = {{1, 1, &limbs[2]}}, b = {{1, 1, &limbs[3]}};
    divide(q, r, a, b);
  } else {
    double (*volatile divide)(double, double) = drem;
    divide(7, 2);
  }
  return reply;
}
