#include "fuzz/triage/faulty_subject.h"

#include <stdlib.h>
#include <string.h>

#include "fuzz/generate/patterns.h"
#include "fuzz/ops/integer/long_division.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/case/text/parse.h"

static uint32_t adds_back(const qr_long_step *step) { return step->estimate > step->digit; }

static bool needs_add_back(const qr_case *c, qr_limb_radix limb) {
  return limb.base && qr_family_of(c->op)->variants &&
         qr_observe_long_division(c->dividend.integer, c->divisor.integer, limb, adds_back);
}

qr_verdict qr_faulty_verdict(const qr_faulty_subject *faulty, const qr_case *c) {
  qr_verdict verdict = {.outcome = QR_AGREED};
  qr_contract contract = qr_contract_of(c);
  if (!qr_contract_admits(&contract, c))
    abort();
  if ((faulty->fault && faulty->fault(c)) || needs_add_back(c, faulty->limb))
    qr_verdict_set(&verdict, faulty->outcome, "faulty", "fails", "fails");
  return verdict;
}

static void test(qr_subject *subject, qr_verdict *verdict, const qr_case *c, double deadline) {
  (void)deadline;
  qr_faulty_subject *faulty = (qr_faulty_subject *)subject;
  *verdict = qr_faulty_verdict(faulty, c);
  faulty->failures += qr_is_failure(verdict);
  if (++faulty->tries > faulty->most_tries)
    verdict->outcome = QR_UNAVAILABLE;
}

qr_faulty_subject qr_subject_with_fault(bool (*fault)(const qr_case *c)) {
  return (qr_faulty_subject){.subject = {.name = "faulty", .contract = QR_ANY_CASE, .test = test},
                             .fault = fault,
                             .outcome = QR_WRONG_RESULT,
                             .most_tries = SIZE_MAX};
}

qr_faulty_subject qr_subject_without_add_back(qr_limb_radix limb) {
  qr_faulty_subject faulty = qr_subject_with_fault(NULL);
  faulty.limb = limb;
  return faulty;
}

qr_triage_job qr_job_for(qr_faulty_subject *faulty, const qr_case *c, qr_verdict *verdict) {
  *verdict = qr_faulty_verdict(faulty, c);
  if (!qr_is_failure(verdict))
    abort();
  return (qr_triage_job){.subject = &faulty->subject,
                         .contract = &faulty->subject.contract,
                         .failing = c,
                         .verdict = verdict,
                         .shrink_seconds = 600,
                         .explain_seconds = 600};
}

void qr_case_from_text(qr_case *c, const char *text) {
  char *copy = qr_format("%s", text), *rest = copy, *words[8];
  size_t count = 0;
  qr_buffer error = {0};
  qr_contract contract = QR_ANY_CASE;
  while (rest && count < 8) {
    char *word = strsep(&rest, " "), *option = strstr(word, "--") ? strsep(&word, "=") : NULL;
    if (!option)
      words[count++] = word;
    else if (!qr_parse_clause(&contract, option, word, &error))
      abort();
  }
  qr_answer stated;
  bool has_stated;
  qr_case_init(c);
  c->settings.contract = qr_contract_keep(contract);
  qr_answer_init(&stated);
  if (!qr_parse_words(c, &stated, &has_stated, words, count, &error))
    abort();
  qr_buffer_free(&error);
  qr_answer_clear(&stated);
  free(copy);
}

void qr_case_with_add_back(qr_case *c, qr_limb_radix limb, size_t n, size_t digit) {
  qr_random random = {n + digit};
  mpz_t bound, part;
  mpz_inits(bound, part, NULL);
  qr_case_init(c);
  mpz_ptr a = c->dividend.integer, b = c->divisor.integer;
  qr_radix_power(bound, limb, n);
  qr_uniform_below(b, &random, bound);
  qr_radix_power(bound, limb, n - digit);
  qr_uniform_below(a, &random, bound);
  mpz_mul(a, a, b);
  qr_radix_power(bound, limb, n - 2);
  mpz_tdiv_q_ui(bound, bound, 64);
  qr_uniform_below(part, &random, bound);
  mpz_sub(a, a, part); // a multiple of b, less what the top limbs cannot show
  qr_radix_power(bound, limb, digit);
  qr_uniform_below(part, &random, bound);
  mpz_mul(a, a, bound);
  mpz_add(a, a, part);
  mpz_clears(bound, part, NULL);
}
