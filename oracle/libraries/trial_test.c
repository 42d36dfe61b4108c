// Each check catches a fault planted in a real entry point.
#include <criterion/criterion.h>
#include <math.h>

#include "oracle/case/text/parse.h"
#include "oracle/libraries/row.h"

static const qr_row *sound;

static const qr_row *row_named(const char *name) {
  const qr_library_table *table = strncmp(name, "mpz", 3) == 0 ? &qr_gmp_table : &qr_flint_table;
  const qr_row *row = table->rows;
  while (strcmp(row->name, name) != 0)
    row++;
  return row;
}

typedef uint64_t fault(const qr_call *x);

// Tries the case `line` on the one entry point, with `planted` as its call.
static qr_verdict verdict_on(const char *name, fault *planted, char *line, bool thorough) {
  sound = row_named(name);
  qr_row row = *sound;
  row.call = planted;
  qr_harness harness = {.judge = qr_judge_new(), .tally = qr_tally_new(), .thorough = thorough};
  qr_subject *subject = qr_table_subject(&(qr_library_table){"planted", &row, 1}, 0, &harness);
  qr_case c;
  qr_answer stated;
  qr_case_init(&c);
  qr_answer_init(&stated);
  bool has_stated;
  cr_assert(qr_parse_words(&c, &stated, &has_stated, &line, 1, &(qr_buffer){0}));
  qr_verdict verdict = {0};
  subject->test(subject, &verdict, &c, INFINITY);
  subject->close(subject);
  qr_answer_clear(&stated);
  qr_case_clear(&c);
  qr_tally_free(harness.tally);
  qr_judge_free(harness.judge);
  return verdict;
}

// The sampled calls must find the fault on one of the cases `format` gives, and again on a replay.
static void expect_caught(const char *name, fault *planted, const char *format,
                          const char *detail) {
  for (int i = 1; i < 200; i++) {
    char line[80];
    snprintf(line, sizeof line, format, i);
    cr_assert_eq(verdict_on(name, row_named(name)->call, line, true).outcome, QR_AGREED);
    qr_verdict verdict = verdict_on(name, planted, line, false);
    if (verdict.outcome == QR_AGREED)
      continue;
    cr_expect(qr_is_failure(&verdict));
    cr_expect_str_eq(verdict.culprit, name);
    cr_expect(strstr(verdict.detail, detail), "%s", verdict.detail);
    cr_expect_str_eq(verdict_on(name, planted, line, false).detail, verdict.detail);
    cr_expect_neq(verdict_on(name, planted, line, true).outcome, QR_AGREED);
    return;
  }
  cr_expect_fail("%s: missed %s", name, detail);
}

static uint64_t quotient_too_large(const qr_call *x) {
  sound->call(x);
  fmpz_add_ui(x->output[0], x->output[0], 1);
  return 0;
}

static uint64_t returns_one_more(const qr_call *x) { return sound->call(x) + 1; }

Test(trial, wrong_values) {
  expect_caught("fmpz_tdiv_qr", quotient_too_large, "tdiv 2^70 %d",
                "quotient 1 too large, with no aliasing\nfirst input: 2^70");
  expect_caught("fmpz_cdiv_qr", quotient_too_large, "ediv -2^70 -%d", "quotient 1 too large");
  expect_caught("fmpz_tdiv_q", quotient_too_large, "recip 2^70+%d", "first input: 2^141");
  expect_caught("fmpz_tdiv_ui", returns_one_more, "tdiv 2^70 %d", "returned 1 instead of 0");
}

static uint64_t reads_divisor_late(const qr_call *x) {
  mpz_t a;
  mpz_init_set(a, x->input[0]);
  mpz_tdiv_q(x->output[0], a, x->input[1]);
  mpz_submul(a, x->output[0], x->input[1]);
  mpz_swap(a, x->output[1]);
  mpz_clear(a);
  return 0;
}

Test(trial, aliasing) {
  expect_caught("mpz_tdiv_qr", reads_divisor_late, "tdiv 2^70 %d",
                "with the quotient aliased to the second input");
  cr_expect_eq(verdict_on("mpz_tdiv_qr", reads_divisor_late, "tdiv 100 7", true).outcome,
               QR_WRONG_RESULT);
}

// The C library would resize this block in place, and so hide that the old address is stale.
static uint64_t keeps_address_over_resize(const qr_call *x) {
  mpz_srcptr a = x->input[0];
  uintptr_t before = (uintptr_t)a->_mp_d;
  if (x->output[0] == a && a->_mp_alloc < 3)
    mpz_realloc(x->output[0], 3);
  bool stale = before != (uintptr_t)a->_mp_d;
  sound->call(x);
  mpz_add_ui(x->output[0], x->output[0], stale);
  return 0;
}

Test(trial, an_input_moves_when_it_grows_as_an_output) {
  expect_caught("mpz_tdiv_qr", keeps_address_over_resize, "tdiv 2^70 %d",
                "with the quotient aliased to the first input");
}

static uint64_t keeps_a_large_quotient(const qr_call *x) {
  fmpz *q = x->output[0];
  return q != x->input[0] && q != x->input[1] && COEFF_IS_MPZ(*q) ? 0 : sound->call(x);
}

static uint64_t keeps_a_longer_series(const qr_call *x) {
  nmod_poly_struct *h = x->output[0];
  return h != x->input[0] && h->length > (slong)x->problem->word[0] ? 0 : sound->call(x);
}

static uint64_t skips_a_zero_limb(const qr_call *x) {
  mp_limb_t *q = x->output[0], old = q[0];
  uint64_t top = sound->call(x);
  q[0] = q[0] == 0 ? old : q[0];
  return top;
}

Test(trial, old_data_in_outputs) {
  expect_caught("fmpz_tdiv_q", keeps_a_large_quotient, "tdiv 0 %d", "quotient");
  expect_caught("nmod_poly_inv_series", keeps_a_longer_series, "series_inv 257 4 x+%d", "inverse");
  expect_caught("flint_mpn_divrem_preinvn", skips_a_zero_limb, "tdiv %d<<200 1", "quotient");
}

static uint64_t overruns(const qr_call *x) {
  ((mp_limb_t *)x->output[1])[x->problem->output_limbs[1]] = 0;
  return sound->call(x);
}

static uint64_t underruns_scratch(const qr_call *x) {
  ((mp_limb_t *)x->output[2])[-1] = 0;
  return sound->call(x);
}

Test(trial, guard_limbs) {
  expect_caught("flint_mpn_mod_preinvn", overruns, "tdiv 2^200 %d", "written past its end");
  expect_caught("flint_mpn_divides", underruns_scratch, "tdiv 2^200 %d",
                "scratch space was written before its start");
}

static uint64_t negates_the_divisor(const qr_call *x) {
  uint64_t divisible = sound->call(x);
  fmpz_neg(x->input[1], x->input[1]);
  return divisible;
}

Test(trial, changed_inputs) {
  expect_caught("fmpz_divisible", negates_the_divisor, "tdiv 9 %d", "second input was changed");
}

static uint64_t promotes(const qr_call *x) {
  sound->call(x);
  _fmpz_promote_val(x->output[0]);
  return 0;
}

static uint64_t leaves_a_zero_limb(const qr_call *x) {
  sound->call(x);
  mpz_ptr q = x->output[0];
  mpz_limbs_modify(q, 2)[1] = 0;
  q->_mp_size = 2;
  return 0;
}

static uint64_t leaves_a_zero_coefficient(const qr_call *x) {
  sound->call(x);
  nmod_poly_struct *r = x->output[1];
  nmod_poly_fit_length(r, r->length + 1);
  r->coeffs[r->length++] = 0;
  return 0;
}

Test(trial, canonical_form) {
  expect_caught("fmpz_tdiv_q", promotes, "tdiv 900 %d", "quotient is small but not inline");
  expect_caught("mpz_tdiv_q", leaves_a_zero_limb, "tdiv 900 %d", "leading zero limb");
  expect_caught("nmod_poly_rem", leaves_a_zero_coefficient, "poly_divrem 257 x^3 x^2+%d",
                "remainder has a trailing zero");
}

static uint64_t forgets_a_clear(const qr_call *x) {
  fmpz_t temporary;
  qr_fmpz_init(x->pool, temporary);
  return sound->call(x);
}

Test(trial, leaked_fmpz) { expect_caught("fmpz_sqrt", forgets_a_clear, "sqrtrem %d", "inits but"); }
