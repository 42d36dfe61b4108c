// Runs one fixed sequence of cases through whichever core it is linked with.
//
//   trial on|off ALGORITHM...
//
// The first word switches the bounds.
#include <stdlib.h>
#include <string.h>

#include "bench/mutation/witness.h"
#include "fuzz/generate/generate.h"
#include "oracle/compute.h"
#include "oracle/judge.h"
#include "support/alloc.h"

enum { GENERATED_CASES = 1500, CRT_CASES = 300 };

typedef struct {
  qr_context *cx;
  qr_judge *judge;
  qr_generator *generator;
  qr_case c;
  qr_answer answer;
} trial;

static void run_case(trial *t) {
  witness_begin_case();
  witness_end_case(qr_core_compute(t->cx, &t->answer, &t->c));
  witness_require(qr_identity_holds(t->judge, &t->c, &t->answer));
}

static void run_integers(trial *t, qr_op op, long a, long b) {
  qr_case_set_op(&t->c, op);
  t->c.settings.base = 2 + (uint64_t)labs(a + b) % 3;
  mpz_set_si(t->c.dividend.integer, a);
  mpz_set_si(t->c.divisor.integer, b);
  run_case(t);
}

static void run_inverse(trial *t, long modulus, long a) {
  long right = 1;
  while (right < modulus && (a * right - 1) % modulus)
    right++;
  const uint64_t words[] = {(uint64_t)modulus, (uint64_t)labs(a)};
  qr_int h;
  witness_begin_case();
  qr_status status = qr_invmod(t->cx, &h, (qr_int){words, 1, false}, (qr_int){words + 1, 1, a < 0});
  witness_end_case(status == QR_NOT_A_UNIT && right == modulus ? QR_OK : status);
  witness_require(status != QR_OK || (right < modulus && !h.negative && h.length == 1 &&
                                      h.limbs[0] == (uint64_t)right));
}

static void run_small_integers(trial *t) {
  for (long a = 0; a < 96; a++) {
    run_integers(t, QR_OP_SQRTREM, a, 0);
    run_integers(t, QR_OP_RECIP, a + 1, 0);
    for (long b = 1; b < 20; b++)
      run_integers(t, QR_OP_TDIV, a, b);
  }
  for (qr_op op = QR_OP_TDIV; QR_OP_BIT(op) & QR_INTEGER_DIVISIONS; op++) {
    for (long a = -6; a <= 6; a++) {
      run_integers(t, op, a, 4);
      run_integers(t, op, a, -4);
    }
  }
  for (long modulus = 2; modulus <= 32; modulus++)
    for (long a = -3; a <= modulus + 1; a++)
      run_inverse(t, modulus, a);
}

// Sizes grow, so that most mutants fail while cases are still cheap.
static void run_generated(trial *t, qr_contract contract) {
  static const uint64_t bases[] = {
      2,           3, 4, 10, UINT64_C(10000000000000000000), UINT64_C(1) << 32, UINT64_MAX - 58,
      QR_BASE_2_64};
  bool crt = t->c.settings.algorithm == QR_ALGO_CRT;
  size_t count = crt ? CRT_CASES : GENERATED_CASES;
  qr_random random = {1};
  for (size_t i = 0; i < count; i++) {
    qr_op op = (qr_op)qr_random_below(&random, QR_OP_COUNT);
    if (!(contract.ops & QR_OP_BIT(op)))
      continue;
    contract.max_bits = 8 + i * (!qr_type_of(op)->is_number ? 2560 : crt ? 64 : 320) / count;
    qr_generate(t->generator, &t->c, &random, op, contract.max_bits, &contract);
    t->c.settings.base = bases[qr_random_below(&random, QR_COUNT(bases))];
    run_case(t);
  }
}

static qr_algorithm algorithm_named(const char *name) {
  qr_algorithm algorithm = 0;
  while (qr_algorithm_name(algorithm) && strcmp(qr_algorithm_name(algorithm), name) != 0)
    algorithm++;
  return algorithm;
}

int main(int argc, char **argv) {
  static trial t;
  t = (trial){.judge = qr_judge_new(), .generator = qr_generator_new()};
  qr_case_init(&t.c);
  qr_answer_init(&t.answer);
  t.cx = witness_open(argc > 1 && strcmp(argv[1], "on") == 0);

  for (int i = 2; i < argc; i++) {
    t.c.settings.algorithm = algorithm_named(argv[i]);
    qr_contract contract = qr_algorithm_contract(t.c.settings.algorithm);
    contract.word_parameters = true;
    if (contract.ops & QR_INTEGER_DIVISIONS)
      run_small_integers(&t);
    run_generated(&t, contract);
  }
  witness_print_digest();
  return 0;
}
