// Cases within contracts, as `check` and `gen` get them.
#include <criterion/criterion.h>

#include "fuzz/generate/schedule.h"
#include "oracle/case/text/contract_text.h"
#include "support/alloc.h"

static qr_contract contract;
static qr_schedule *schedule;
static qr_case c;
static mpz_t x;

static void set_up(void) {
  qr_case_init(&c);
  mpz_init(x);
}

static void tear_down(void) {
  qr_schedule_free(schedule);
  qr_case_clear(&c);
  mpz_clear(x);
}

TestSuite(contracts, .init = set_up, .fini = tear_down);

static void start(qr_op_set ops, const char *clauses) {
  qr_buffer error = {0};
  char *text = qr_format("%s", clauses);
  contract = QR_ANY_CASE;
  contract.ops = ops;
  for (char *rest = text, *value; *clauses && (value = strsep(&rest, " "));) {
    const char *option = strsep(&value, "=");
    cr_assert(qr_parse_clause(&contract, option, value ? value : "yes", &error), "%s", clauses);
  }
  free(text);
  qr_schedule_free(schedule);
  schedule = qr_schedule_new(1, &contract);
}

static void next(void) {
  const char *name = qr_schedule_next(schedule, &c);
  if (!name || !qr_contract_admits(&contract, &c))
    cr_assert_fail("%s, %s", qr_ops[c.op]->name, name ? name : "no case");
}

static const char *const shapes[] = {
    "--type=u8",
    "--type=i32",
    "--type=i64 --overflow=wrap --zero=-1,a",
    "--type=u256 --zero=0,0",
    "--type=i128 --zero=error --overflow=error",
    "--dividend=u128 --divisor=u64 --quotient=u64",
    "--dividend=i64 --divisor=i32 --quotient=i32",
    "--dividend=u512 --divisor=2^255-19",
    "--dividend=u16 --divisor=u64",
    "--dividend=2^300..2^300+5 --divisor=-7..-2",
    "--dividend=-1000..5 --divisor=10^15,10^16,-3",
    "--dividend=1000000 --quotient=5..7",
    "--divisor=3329 --quotient=-2^200..-2^199",
    "--type=i64 --quotient=u8",
    "--quotient=0",
    "--divisor=2^3000+1",
};

Test(contracts, every_division_has_cases_in_every_shape) {
  for (size_t i = 0; i < QR_COUNT(shapes); i++) {
    start(QR_INTEGER_DIVISIONS, shapes[i]);
    qr_op_set seen = 0;
    for (int k = 0; k < 3000; k++, seen |= QR_OP_BIT(c.op))
      next();
    cr_expect_eq(seen, QR_INTEGER_DIVISIONS, "%s", shapes[i]);
  }
}

Test(contracts, other_operations_keep_to_them) {
  static const char *const others[] = {"--type=u32 --zero=error", "--dividend=2^99..2^100 --prime",
                                       "--type=u64 --quotient=2^20..2^21 --modulus=3329",
                                       "--modulus=2^61-1,12289,9 --zero=error",
                                       "--modulus=1000..1010 --prime"};
  for (size_t i = 0; i < QR_COUNT(others); i++) {
    for (qr_op op = 0; op < QR_OP_COUNT; op++) {
      start(QR_OP_BIT(op), others[i]);
      for (int k = 0; k < 300; k++)
        next();
    }
  }
}

Test(contracts, an_operation_without_a_case_is_dropped) {
  start(QR_OP_BIT(QR_OP_SERIES_SQRT), "--modulus=256");
  cr_expect_null(qr_schedule_next(schedule, &c));
  start(QR_OP_BIT(QR_OP_SERIES_SQRT) | QR_OP_BIT(QR_OP_SERIES_INV), "--modulus=256");
  for (int k = 0; k < 300; k++)
    next();
}

Test(contracts, word_variants_keep_to_them) {
  static const char *const words[] = {"--type=i64", "--type=u64",
                                      "--dividend=5..2^40 --divisor=-9,77 --quotient=i31"};
  for (size_t i = 0; i < QR_COUNT(words); i++) {
    start(QR_INTEGER_DIVISIONS | QR_OP_BIT(QR_OP_SQRTREM), words[i]);
    size_t variants = 0;
    for (int k = 0; k < 100000; k++) {
      const char *name = qr_schedule_next(schedule, &c);
      variants += strcmp(name, "patterned words") == 0;
      if (!qr_contract_admits(&contract, &c))
        cr_assert_fail("%s: %s", words[i], name);
    }
    cr_expect_geq(variants, 30000, "%s", words[i]);
  }
}

static bool is_near(const mpz_t value, const mpz_t end) {
  mpz_sub(x, value, end);
  return mpz_cmpabs_ui(x, 8) <= 0;
}

Test(contracts, many_cases_sit_at_the_edges) {
  start(QR_OP_BIT(QR_OP_TDIV), "--dividend=10^20..10^30 --divisor=77..10^9 --quotient=0..10^25");
  const qr_role roles[] = {QR_DIVIDEND, QR_DIVISOR, QR_QUOTIENT};
  size_t counts[QR_ROLES][2] = {0};
  for (int k = 0; k < 10000; k++) {
    next();
    mpz_t q;
    mpz_init(q);
    mpz_tdiv_q(q, c.dividend.integer, c.divisor.integer);
    mpz_srcptr values[] = {c.dividend.integer, c.divisor.integer, [QR_QUOTIENT] = q};
    for (size_t i = 0; i < QR_COUNT(roles); i++) {
      qr_role role = roles[i];
      counts[role][0] += is_near(values[role], qr_set_least(contract.sets[role]));
      counts[role][1] += is_near(values[role], qr_set_greatest(contract.sets[role]));
    }
    mpz_clear(q);
  }
  for (size_t i = 0; i < QR_COUNT(roles); i++) {
    qr_role role = roles[i];
    cr_expect(role == QR_QUOTIENT || counts[role][0] >= 100, "role %d: %zu", role, counts[role][0]);
    cr_expect_geq(counts[role][1], 100, "role %d: %zu", role, counts[role][1]);
  }
}

Test(contracts, zero_and_overflow_come_early) {
  start(QR_OP_BIT(QR_OP_TDIV), "--type=i256 --overflow=wrap --zero=0,0");
  size_t zeros = 0, both_zero = 0, overflows = 0;
  for (int k = 0; k < 1000; k++) {
    next();
    zeros += mpz_sgn(c.divisor.integer) == 0;
    both_zero += mpz_sgn(c.dividend.integer) == 0 && mpz_sgn(c.divisor.integer) == 0;
    overflows += mpz_cmp_si(c.divisor.integer, -1) == 0 &&
                 mpz_cmp(c.dividend.integer, qr_set_least(contract.sets[QR_DIVIDEND])) == 0;
  }
  cr_expect(zeros >= 20 && zeros <= 150 && both_zero >= 1 && overflows >= 2, "%zu %zu %zu", zeros,
            both_zero, overflows);
}

Test(contracts, a_fixed_divisor_gets_full_and_varied_dividends) {
  start(QR_OP_BIT(QR_OP_TDIV), "--dividend=u512 --divisor=2^256-2^224+2^192+2^96-1");
  size_t full = 0, short_ones = 0, multiples = 0, last_fold = 0;
  for (int k = 0; k < 5000; k++) {
    next();
    full += mpz_sizeinbase(c.dividend.integer, 2) > 500;
    short_ones += mpz_sizeinbase(c.dividend.integer, 2) < 256;
    mpz_mod(x, c.dividend.integer, c.divisor.integer);
    multiples += mpz_sgn(x) == 0;
    last_fold += mpz_sizeinbase(x, 2) >= 224 && mpz_sizeinbase(x, 2) <= 227;
  }
  cr_expect(full >= 1500 && short_ones <= 1000 && multiples >= 100 && last_fold >= 100,
            "%zu %zu %zu %zu", full, short_ones, multiples, last_fold);
}

static size_t limbs_that_differ(const mpz_t a, const mpz_t b) {
  size_t count = 0;
  for (mp_size_t i = 0; (size_t)i < mpz_size(a) || (size_t)i < mpz_size(b); i++)
    count += mpz_getlimbn(a, i) != mpz_getlimbn(b, i);
  return count;
}

Test(contracts, long_divisors_recur_and_differ_in_one_limb) {
  start(QR_OP_BIT(QR_OP_TDIV), "");
  size_t counts[2] = {0};
  for (int k = 0; k < 10000; k++) {
    next();
    size_t differing = limbs_that_differ(x, c.divisor.integer);
    if (mpz_size(x) >= 8 && differing < 2)
      counts[differing]++;
    mpz_set(x, c.divisor.integer);
  }
  cr_expect(counts[0] >= 30 && counts[1] >= 30, "%zu %zu", counts[0], counts[1]);
}
