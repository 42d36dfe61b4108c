// Long division with each digit estimated in floating point.
#include "bench/detection/dividers/limbs.h"
#include "support/alloc.h"

enum { NEVER_RAISED = 1 };

// Within one of the true digit, on either side.
static uint64_t trial_digit(const qr_long_division *job, const uint64_t *window) {
  double radix = (double)job->radix, head = (double)window[job->n], top = 0;
  for (size_t i = 1; i <= 3 && i <= job->n; i++) {
    head = head * radix + (double)window[job->n - i];
    top = top * radix + (double)job->v[job->n - i];
  }
  return (uint64_t)FLINT_MIN(head / top, radix - 1);
}

static bool holds_divisor(const qr_long_division *job, const uint64_t *window) {
  size_t i = job->n;
  while (i > 0 && window[i] == job->v[i])
    i--;
  return window[i] >= job->v[i];
}

static void divide(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a, const mpz_t b) {
  if (mpz_cmp(a, b) < 0) {
    mpz_tdiv_qr(q, r, a, b);
    return;
  }
  qr_long_division job;
  qr_long_division_start(&job, d, a, b);
  for (size_t j = job.steps; j-- > 0;) {
    uint64_t *window = job.u + j;
    job.q[j] = trial_digit(&job, window);
    if (qr_long_division_subtract(&job, window, job.q[j])) {
      qr_long_division_add(&job, window);
      job.q[j]--;
    } else if (d->slip != NEVER_RAISED && holds_divisor(&job, window)) {
      qr_long_division_subtract(&job, window, 1);
      job.q[j]++;
    }
  }
  qr_long_division_finish(&job, q, r);
}

static const qr_divider dividers[] = {
    {"float-digit", QR_KIND_CORRECTION, NEVER_RAISED, 10, 7, 0,
     "a digit from doubles is taken never to be too low"},
};

const qr_divider_family qr_floating_dividers = {.name = "floating digits",
                                                .batch = 2,
                                                .ops = QR_INTEGER_DIVISIONS,
                                                .most_limbs = 4096,
                                                .kernel = divide,
                                                .dividers = dividers,
                                                .count = QR_COUNT(dividers)};
