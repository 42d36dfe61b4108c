#include "fuzz/triage/toy.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "oracle/case/text/parse.h"
#include "support/clock.h"

// Algorithm D from the top down, sharing nothing with the model under test.
static bool needs_add_back(const qr_case *c, qr_unit limb) {
  size_t n = qr_unit_length(c->operand[1].integer, limb),
         length = qr_unit_length(c->operand[0].integer, limb);
  if (n < 3 || length < n)
    return false;
  mpz_t u, v, radix, power, top, trial, digit;
  mpz_inits(u, v, radix, power, top, trial, digit, NULL);
  qr_unit_power(radix, limb, 1);
  qr_unit_power(power, limb, n - 2);
  mpz_abs(v, c->operand[1].integer);
  mpz_tdiv_q(top, v, power);
  mpz_tdiv_q(top, top, radix);
  if (limb.base == 2)
    mpz_ui_pow_ui(digit, 2, limb.exponent - mpz_sizeinbase(top, 2));
  else
    mpz_tdiv_q_ui(digit, radix, mpz_get_ui(top) + 1);
  mpz_mul(v, v, digit);
  mpz_mul(u, c->operand[0].integer, digit);
  mpz_abs(u, u);
  mpz_tdiv_q(top, v, power);
  qr_unit_power(digit, limb, length - n);
  mpz_mul(v, v, digit);
  mpz_mul(power, power, digit);
  bool needed = false;
  for (size_t j = length - n + 1; j-- > 0 && !needed;) {
    mpz_tdiv_q(trial, u, power);
    mpz_tdiv_q(trial, trial, top);
    mpz_tdiv_qr(digit, u, u, v);
    mpz_add_ui(digit, digit, 1);
    needed = mpz_cmp(trial, digit) >= 0 && mpz_cmp(digit, radix) < 0;
    mpz_tdiv_q(v, v, radix);
    mpz_tdiv_q(power, power, radix);
  }
  mpz_clears(u, v, radix, power, top, trial, digit, NULL);
  return needed;
}

qr_verdict qr_toy_verdict(const qr_toy *toy, const qr_case *c) {
  qr_verdict verdict = {.outcome = QR_AGREED};
  if (qr_case_flaw(c))
    abort();
  if ((toy->fault && toy->fault(c)) ||
      (toy->limb.base && c->op < QR_OP_RECIP && needs_add_back(c, toy->limb)))
    qr_verdict_set(&verdict, toy->outcome, "toy", "fails", "fails");
  return verdict;
}

static void test(qr_subject *subject, qr_verdict *verdict, const qr_case *c, double deadline) {
  const double timeout = 2;
  qr_toy *toy = (qr_toy *)subject;
  *verdict = qr_toy_verdict(toy, c);
  toy->failures += qr_is_finding(verdict);
  if (++toy->tries > toy->most_tries)
    verdict->outcome = QR_UNAVAILABLE;
  if (verdict->outcome == QR_HANG && deadline < qr_now() + timeout) {
    usleep((useconds_t)(1e6 * fmax(0, deadline - qr_now())));
    verdict->outcome = QR_UNFINISHED;
  }
}

qr_toy qr_toy_with_fault(bool (*fault)(const qr_case *c)) {
  return (qr_toy){.subject = {.name = "toy", .contract = QR_ANY_CASE, .test = test},
                  .fault = fault,
                  .outcome = QR_WRONG_RESULT,
                  .most_tries = SIZE_MAX};
}

qr_toy qr_toy_without_add_back(qr_unit limb) {
  qr_toy toy = qr_toy_with_fault(NULL);
  toy.limb = limb;
  return toy;
}

void qr_toy_case(qr_case *c, const char *text) {
  char *copy = qr_format("%s", text), *rest = copy, *words[8];
  size_t count = 0;
  while (rest && count < 8)
    words[count++] = strsep(&rest, " ");
  qr_answer stated;
  qr_buffer error = {0};
  bool has_stated;
  qr_case_init(c);
  qr_answer_init(&stated);
  if (!qr_parse_words(c, &stated, &has_stated, words, count, &error))
    abort();
  qr_buffer_free(&error);
  qr_answer_clear(&stated);
  free(copy);
}

void qr_toy_add_back_case(qr_case *c, qr_unit limb, size_t n, size_t digit) {
  qr_random random = {n + digit};
  mpz_t bound, part;
  mpz_inits(bound, part, NULL);
  qr_case_init(c);
  mpz_ptr a = c->operand[0].integer, b = c->operand[1].integer;
  qr_unit_power(bound, limb, n);
  qr_uniform_below(b, &random, bound);
  qr_unit_power(bound, limb, n - digit);
  qr_uniform_below(a, &random, bound);
  mpz_mul(a, a, b);
  qr_unit_power(bound, limb, n - 2);
  mpz_tdiv_q_ui(bound, bound, 64);
  qr_uniform_below(part, &random, bound);
  mpz_sub(a, a, part); // a multiple of b, less what the top limbs cannot show
  qr_unit_power(bound, limb, digit);
  qr_uniform_below(part, &random, bound);
  mpz_mul(a, a, bound);
  mpz_add(a, a, part);
  mpz_clears(bound, part, NULL);
}
