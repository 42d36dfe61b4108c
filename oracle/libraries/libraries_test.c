// The real libraries pass, and ordinary cases reach every entry point.
#include <criterion/criterion.h>
#include <math.h>

#include "oracle/case/text/print.h"
#include "oracle/libraries/libraries.h"
#include "oracle/libraries/row.h"
#include "oracle/types/poly.h"
#include "support/alloc.h"

static qr_harness harness;
static gmp_randstate_t state;
static qr_case c;

static void set_up(void) {
  harness = (qr_harness){.judge = qr_judge_new(), .tally = qr_tally_new()};
  gmp_randinit_default(state);
  qr_case_init(&c);
}

static void tear_down(void) {
  qr_case_clear(&c);
  gmp_randclear(state);
  qr_tally_free(harness.tally);
  qr_judge_free(harness.judge);
}

TestSuite(libraries, .init = set_up, .fini = tear_down);

static unsigned long below(unsigned long bound) { return gmp_urandomm_ui(state, bound); }

static size_t length_below(size_t bound) { return below(1 + below(bound)); }

static void draw_integer(mpz_t value, size_t limbs) {
  size_t bits = below(2) ? length_below(64 * limbs) : 64 * length_below(limbs) + 62 + below(4);
  (below(4) ? mpz_rrandomb : mpz_urandomb)(value, state, bits);
  if (below(8) == 0)
    mpz_add_ui(value, value, 1);
  if (below(2))
    mpz_neg(value, value);
}

static void draw_poly(nmod_poly_t poly, size_t length) {
  bool sparse = below(3) == 0;
  for (slong i = (slong)length_below(length); i-- > 0;) {
    uint64_t coefficient = below(4) ? below(poly->mod.n) : poly->mod.n - 1;
    nmod_poly_set_coeff_ui(poly, i, sparse && below(8) ? 0 : coefficient);
  }
}

static void draw_large_case(size_t length) {
  static const char *const primes[] = {"0x1000000000000000d", "0xffffffffffffffffffffffffffffff61",
                                       "0x3fffffffffffffffffffffffffffffffb"};
  mpz_t x;
  mpz_init_set_str(x, primes[below(QR_COUNT(primes))], 0);
  qr_case_set_any_modulus(&c, x);
  for (size_t i = 0; i < qr_operands_of(c.op).count; i++) {
    for (size_t degree = length_below(length / 3 + 4); degree-- > 0;) {
      draw_integer(x, 4);
      mpz_mod(x, x, c.modulus.integer);
      qr_set_coefficient(&c, qr_operand(&c, i), degree, x);
    }
  }
  c.terms.word = 1 + length_below(length / 3 + 4);
  mpz_clear(x);
}

static void draw_case(size_t length) {
  static const uint64_t primes[] = {
      2, 3, 5, 257, 998244353, (UINT64_C(1) << 61) - 1, UINT64_MAX - 58};
  qr_case_set_op(&c, (qr_op)below(QR_OP_COUNT));
  do {
    qr_case_set_modulus(&c, primes[below(QR_COUNT(primes))]);
    c.terms.word = 1 + length_below(length);
    for (size_t i = 0; i < qr_operands_of(c.op).count; i++) {
      if (!qr_type_of(c.op)->is_number)
        draw_poly(qr_operand(&c, i)->poly, length);
      else
        draw_integer(qr_operand(&c, i)->integer, length);
    }
    if (qr_has_ring(c.op) && below(3) == 0)
      draw_large_case(length);
    if (c.op == QR_OP_SERIES_SQRT)
      qr_set_coefficient_ui(&c, &c.dividend, 0, 1);
  } while (qr_case_flaw(&c));
}

// Closes the subject.
static void expect_agreement(qr_subject *subject, size_t cases, size_t length) {
  for (size_t i = 0; i < cases; i++) {
    draw_case(length);
    qr_verdict verdict;
    subject->test(subject, &verdict, &c, INFINITY);
    if (verdict.outcome != (qr_contract_admits(&subject->contract, &c) ? QR_AGREED : QR_SKIPPED)) {
      qr_buffer text = {0};
      qr_print_case(&text, &c, QR_COMPACT);
      cr_assert_fail("%.500s\n%s: %s", text.bytes, verdict.culprit, verdict.detail);
    }
  }
  subject->close(subject);
}

Test(libraries, every_entry_point_is_reached_under_its_own_name) {
  expect_agreement(qr_flint_subject(&harness), 10000, 8);
  expect_agreement(qr_gmp_subject(&harness), 10000, 8);
  size_t count = qr_entry_point_count();
  for (size_t i = 0; i < count; i++) {
    cr_expect_geq(harness.tally->entry_points[i], 20, "%s", qr_entry_point_name(i));
    for (size_t k = 0; k < i; k++)
      cr_assert_str_neq(qr_entry_point_name(i), qr_entry_point_name(k));
  }
  cr_expect_eq(harness.tally->entry_points[count], 0);
  cr_expect_null(qr_entry_point_name(count));
}

Test(libraries, a_small_case_goes_to_every_entry_point_that_takes_it) {
  qr_subject *subject = qr_table_subject(&qr_gmp_table, 0, &harness);
  qr_case_set_op(&c, QR_OP_TDIV);
  mpz_ui_pow_ui(c.dividend.integer, 3, 2500); // 62 limbs
  mpz_ui_pow_ui(c.divisor.integer, 7, 500);
  qr_verdict verdict;
  subject->test(subject, &verdict, &c, INFINITY);
  cr_expect_eq(verdict.outcome, QR_AGREED);
  for (size_t i = 0; i < qr_gmp_table.count; i++) {
    const qr_row *row = &qr_gmp_table.rows[i];
    bool takes = (row->cases | row->main) & QR_OP_BIT(QR_OP_TDIV);
    cr_expect_eq(harness.tally->entry_points[i], takes, "%s", row->name);
  }
  subject->close(subject);
}

static uint64_t calls_after(qr_subject *subject) {
  qr_verdict verdict;
  subject->test(subject, &verdict, &c, INFINITY);
  cr_expect_eq(verdict.outcome, QR_AGREED);
  uint64_t calls = 0;
  for (size_t i = 0; i < qr_gmp_table.count; i++)
    calls += atomic_exchange(&harness.tally->entry_points[i], 0);
  return calls;
}

Test(libraries, only_a_change_of_the_cores_settings_spares_calls) {
  qr_subject *subject = qr_table_subject(&qr_gmp_table, 0, &harness);
  qr_case_set_op(&c, QR_OP_SQRTREM);
  mpz_set_ui(c.dividend.integer, 1000);
  uint64_t all = calls_after(subject);
  cr_expect_gt(all, 1);
  cr_expect_eq(calls_after(subject), all);
  c.settings.base = 10;
  cr_expect_eq(calls_after(subject), 1);
  c.settings.base = 3;
  mpz_set_ui(c.dividend.integer, 1001);
  cr_expect_eq(calls_after(subject), all);
  subject->close(subject);
}

Test(libraries, every_call_passes) {
  harness.thorough = true;
  const qr_library_table *tables[] = {&qr_flint_table, &qr_gmp_table};
  for (size_t i = 0; i < QR_COUNT(tables); i++) {
    expect_agreement(qr_table_subject(tables[i], 0, &harness), 5000, 5);
    expect_agreement(qr_table_subject(tables[i], 0, &harness), 300, 150);
    expect_agreement(qr_table_subject(tables[i], 0, &harness), 100, 3000);
  }
}

Test(libraries, composite_moduli_are_skipped) {
  qr_subject *subject = qr_flint_subject(&harness);
  qr_case_set_op(&c, QR_OP_SERIES_INV);
  c.terms.word = 3;
  const uint64_t moduli[] = {5, 256, 5}; // 5 and 256 share a place in the cache
  for (size_t i = 0; i < QR_COUNT(moduli); i++) {
    qr_case_set_modulus(&c, moduli[i]);
    nmod_poly_one(c.dividend.poly);
    qr_verdict verdict;
    subject->test(subject, &verdict, &c, INFINITY);
    cr_expect_eq(verdict.outcome, moduli[i] == 5 ? QR_AGREED : QR_SKIPPED);
  }
  subject->close(subject);
}
