#include "fuzz/generate/models/survey.h"

#include "fuzz/generate/generate.h"
#include "fuzz/generate/schedule.h"

static void scramble_integer(mpz_t x, gmp_randstate_t state) {
  int sign = mpz_sgn(x);
  size_t bits = mpz_sizeinbase(x, 2);
  mpz_urandomb(x, state, bits);
  mpz_setbit(x, bits - 1);
  mpz_mul_si(x, x, sign);
}

// The coefficient that must be a unit is at one end or the other.
static void scramble_polynomial(nmod_poly_t p, bool series, qr_random *random) {
  for (slong i = series; i < p->length - 1; i++)
    p->coeffs[i] = qr_random_below(random, p->mod.n);
}

static void scramble(qr_case *c, gmp_randstate_t state, qr_random *random) {
  for (size_t i = 0; i < qr_operands_of(c->op).count; i++) {
    if (qr_has_ring(c->op))
      scramble_polynomial(qr_operand(c, i)->poly, qr_has_role(c->op, QR_TERMS), random);
    else
      scramble_integer(qr_operand(c, i)->integer, state);
  }
}

static void count_events(const qr_rate_test *survey, const qr_case *c, size_t counts[32]) {
  uint32_t seen = survey->model(c, survey->settings);
  for (size_t i = 0; i < survey->event_count; i++)
    counts[i] += seen >> i & 1;
}

static void judge(const qr_rate_test *survey, const size_t built[32], const size_t uniform[32]) {
  for (size_t i = 0; i < survey->event_count; i++) {
    const qr_rare_event *event = &survey->events[i];
    double scale = 10000.0 / (double)survey->cases;
    printf("%-26s %-46s %7.1f %7.1f\n", survey->family, event->name, (double)built[i] * scale,
           (double)uniform[i] * scale);
    cr_expect(built[i] > 0 && (double)built[i] * scale >= event->least, "%s: %s is too rare",
              survey->family, event->name);
    cr_expect(event->common || uniform[i] * 10 < built[i], "%s: %s is no rarer in uniform operands",
              survey->family, event->name);
  }
  fflush(stdout);
}

void qr_measure_rates(const qr_rate_test *survey) {
  qr_contract contract = {.ops = QR_OP_BIT(survey->op),
                          .max_bits = survey->bits ? SIZE_MAX : 4096,
                          .word_parameters = true};
  qr_schedule *schedule = qr_schedule_new(1, &contract);
  qr_generator *generator = qr_generator_new();
  qr_random random = {1};
  gmp_randstate_t state;
  gmp_randinit_default(state);
  qr_case c;
  qr_case_init(&c);

  size_t built[32] = {0}, uniform[32] = {0};
  for (size_t i = 0; i < survey->cases; i++) {
    if (survey->bits) {
      size_t bits = survey->bits * 3 / 4 + qr_random_below(&random, survey->bits / 2);
      qr_generate(generator, &c, &random, survey->op, bits, &contract);
    } else {
      qr_schedule_next(schedule, &c);
    }
    count_events(survey, &c, built);
    scramble(&c, state, &random);
    count_events(survey, &c, uniform);
  }
  judge(survey, built, uniform);

  qr_case_clear(&c);
  gmp_randclear(state);
  qr_generator_free(generator);
  qr_schedule_free(schedule);
}
