// The constructions of inverses reach the rare events of each method, as the explainer's models
// see them, with a free modulus and with a given one.
#include <criterion/criterion.h>
#include <string.h>

#include "fuzz/generate/generate.h"
#include "fuzz/generate/patterns.h"
#include "fuzz/ops/family.h"
#include "fuzz/ops/large_moduli.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/types/value.h"

static qr_generator *generator;
static qr_random rng;
static qr_case c;

static void set_up(void) {
  generator = qr_generator_new();
  qr_case_init(&c);
}

static void tear_down(void) {
  qr_generator_free(generator);
  qr_case_clear(&c);
}

TestSuite(inverses, .init = set_up, .fini = tear_down);

static qr_contract contract_of(const char *moduli, const char *dividends, bool prime) {
  qr_contract contract = QR_ANY_CASE;
  qr_buffer error = {0};
  cr_assert(!moduli || qr_parse_clause(&contract, "--modulus", moduli, &error));
  cr_assert(!dividends || qr_parse_clause(&contract, "--dividend", dividends, &error));
  contract.prime = prime;
  return contract;
}

static bool has_trait(const qr_traits *traits, const char *words) {
  for (size_t i = 0; i < traits->count; i++) {
    if (strstr(traits->phrases[i], words))
      return traits->present >> i & 1;
  }
  cr_assert_fail("no trait has the words '%s'", words);
  return false;
}

static void expect_rare_events(const char *modulus) {
  enum { CASES = 2000, LEAST = 20 };
  static const char *const events[] = {"long run of Euclid",        "from delta = 1)",
                                       "from delta = 1/2",          "shift of 64 bits",
                                       "equal top words",           "quotient of more than 64 bits",
                                       "inverse that is far below", "inverse just below"};
  qr_contract contract = contract_of(modulus, NULL, false);
  size_t counts[2][QR_COUNT(events)] = {0};
  for (int i = 0; i < CASES; i++) {
    cr_assert(qr_generate(generator, &c, &rng, QR_OP_INVMOD, 256, &contract));
    for (size_t uniform = 0; uniform < 2; uniform++) {
      qr_traits traits = {0};
      qr_family_of(c.op)->list_traits(&traits, &c, 0, NULL);
      for (size_t k = 0; k < QR_COUNT(events); k++)
        counts[uniform][k] += has_trait(&traits, events[k]);
      mpz_setbit(c.modulus.integer, 254);
      qr_uniform_below(c.dividend.integer, &rng, c.modulus.integer);
    }
  }
  for (size_t k = 0; k < QR_COUNT(events); k++)
    cr_expect(counts[0][k] >= LEAST && counts[0][k] > 10 * counts[1][k],
              "%s: %zu built, and %zu uniform", events[k], counts[0][k], counts[1][k]);
}

Test(inverses, a_free_modulus_reaches_every_event) { expect_rare_events(NULL); }

Test(inverses, a_given_modulus_reaches_every_event) { expect_rare_events("2^255-19"); }

Test(inverses, every_operation_with_a_modulus_keeps_to_any_contract) {
  const struct {
    const char *moduli, *dividends;
    bool prime;
  } rows[] = {
      {"3", NULL, false},           {"2^64+1,10^30", "u8", false},
      {"u256", "i256", false},      {"u256", "-9..-1", true},
      {"2^64..2^65", NULL, true},   {"2^300..2^301", "1..2^26", true},
      {NULL, "2^100..2^101", true}, {"3329,2^4096-2549", "u32", false},
  };
  for (size_t row = 0; row < QR_COUNT(rows); row++) {
    qr_contract contract = contract_of(rows[row].moduli, rows[row].dividends, rows[row].prime);
    for (size_t i = 0; i < (size_t)60 * QR_OP_COUNT; i++) {
      qr_op op = (qr_op)(i % QR_OP_COUNT);
      if (qr_has_role(op, QR_MODULUS))
        cr_assert(qr_generate(generator, &c, &rng, op, 1 + 3 * i, &contract) &&
                      qr_contract_admits(&contract, &c),
                  "row %zu, %s", row, qr_ops[op]->name);
    }
  }
}

Test(inverses, the_well_known_primes_are_prime) {
  for (size_t i = 0; qr_well_known_prime(i); i++)
    cr_expect(mpz_size(qr_well_known_prime(i)) > 1 && qr_is_prime(qr_well_known_prime(i)), "%zu",
              i);
}
