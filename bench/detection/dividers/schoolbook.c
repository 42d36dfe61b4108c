// Knuth's Algorithm D.
#include "bench/detection/dividers/limbs.h"
#include "support/alloc.h"

enum {
  NO_ADD_BACK = 1,
  NO_ADD_BACK_FIRST,
  NO_DECREMENT_LAST,
  ADD_BACK_CARRY,
  ADD_BACK_TWICE_RUNNING,
  NO_CLAMP,
  CLAMP_REMAINDER,
  CLAMP_TRUSTED,
  REMAINDER_WRAPS,
  NO_SECOND_LIMB_TEST,
  TEST_NOT_STRICT,
  ZERO_WINDOW,
  EQUAL_OPERANDS,
  ONE_LIMB_TOP,
};

static uint64_t trial_digit(const qr_long_division *job, const uint64_t *window) {
  int slip = job->divider->slip;
  size_t n = job->n;
  uint64_t top = job->v[n - 1];
  qr_u128 head = window[n] * job->radix + window[n - 1];
  qr_u128 digit = head / top;
  bool clamped = digit >= job->radix;
  if (clamped && slip == NO_CLAMP)
    return (uint64_t)(digit - job->radix);
  if (clamped)
    digit = job->radix - 1;
  qr_u128 rest = clamped && slip == CLAMP_REMAINDER ? window[n - 1] : head - digit * top;
  for (int i = 0; i < 2 && n > 1 && slip != NO_SECOND_LIMB_TEST; i++) {
    if (rest >= job->radix && (slip != REMAINDER_WRAPS || i == 0))
      break;
    qr_u128 product = digit * job->v[n - 2], room = rest % job->radix * job->radix + window[n - 2];
    if (product < room || (product == room && (slip != TEST_NOT_STRICT || product == 0)))
      break;
    digit--;
    rest += top;
  }
  return (uint64_t)digit;
}

// Takes a sum below its first term as the only sign of a carry.
static void add_back_losing_carries(const qr_long_division *job, uint64_t *window) {
  bool carry = false;
  for (size_t i = 0; i <= job->n; i++) {
    uint64_t sum = (uint64_t)(((qr_u128)window[i] + job->v[i] + carry) % job->radix);
    carry = sum < window[i];
    window[i] = sum;
  }
}

static void run_steps(qr_long_division *job) {
  int slip = job->divider->slip;
  uint64_t digit = 0;
  bool added_back = false;
  for (size_t j = job->steps; j-- > 0; job->q[j] = digit) {
    uint64_t *window = job->u + j;
    if (slip == ZERO_WINDOW && window[job->n] == 0 && window[job->n - 1] == 0)
      continue;
    bool clamped = window[job->n] == job->v[job->n - 1];
    digit = trial_digit(job, window);
    bool negative = qr_long_division_subtract(job, window, digit);
    added_back = negative && slip != NO_ADD_BACK && !(slip == CLAMP_TRUSTED && clamped) &&
                 !(slip == NO_ADD_BACK_FIRST && j == job->steps - 1) &&
                 !(slip == ADD_BACK_TWICE_RUNNING && added_back);
    if (!added_back)
      continue;
    if (slip == ADD_BACK_CARRY)
      add_back_losing_carries(job, window);
    else
      qr_long_division_add(job, window);
    digit -= !(slip == NO_DECREMENT_LAST && j == 0);
  }
}

// A top limb under the divisor gives a zero digit, and can start the remainder.
static void divide_by_limb(qr_long_division *job) {
  size_t j = job->steps;
  uint64_t rest = job->u[j], divisor = job->v[0];
  if (rest == 0 && job->u[j - 1] - (job->divider->slip == ONE_LIMB_TOP) < divisor)
    rest = job->u[--j];
  while (j-- > 0) {
    qr_u128 head = rest * job->radix + job->u[j];
    job->q[j] = (uint64_t)(head / divisor % job->radix);
    rest = (uint64_t)(head % divisor);
  }
  job->u[0] = rest;
}

static void divide(const qr_divider *d, mpz_t q, mpz_t r, const mpz_t a, const mpz_t b) {
  int order = mpz_cmp(a, b);
  if (order < 0 || (order == 0 && d->slip == EQUAL_OPERANDS && mpz_size(b) > 1)) {
    mpz_set_ui(q, 0);
    mpz_set(r, a);
    return;
  }
  qr_long_division job;
  qr_long_division_start(&job, d, a, b);
  (job.n == 1 ? divide_by_limb : run_steps)(&job);
  qr_long_division_finish(&job, q, r);
}

static const qr_divider dividers[] = {
    {"add-back-64", QR_KIND_CORRECTION, NO_ADD_BACK, 2, 64, 0, "no add-back"},
    {"add-back-32", QR_KIND_CORRECTION, NO_ADD_BACK, 2, 32, 0, "no add-back"},
    {"add-back-decimal", QR_KIND_CORRECTION, NO_ADD_BACK, 10, 9, 0, "no add-back"},
    {"add-back-first", QR_KIND_CORRECTION, NO_ADD_BACK_FIRST, 2, 64, 0,
     "no add-back in the first digit"},
    {"add-back-last", QR_KIND_CORRECTION, NO_DECREMENT_LAST, 2, 30, 0,
     "the last digit is not lowered after add-back"},
    {"add-back-carry", QR_KIND_CORRECTION, ADD_BACK_CARRY, 2, 64, 0,
     "add-back loses a carry through a limb of all ones"},
    {"add-back-twice", QR_KIND_CORRECTION, ADD_BACK_TWICE_RUNNING, 2, 32, 0,
     "a stale flag stops add-back in the digit after one"},
    {"estimate-by-two", QR_KIND_CORRECTION, NO_SECOND_LIMB_TEST, 2, 60, 0,
     "one add-back where a two-limb estimate needs two"},
    {"estimate-wraps", QR_KIND_CORRECTION, REMAINDER_WRAPS, 2, 64, 0,
     "the estimate's remainder overflows a limb"},
    {"estimate-tie", QR_KIND_CORRECTION, TEST_NOT_STRICT, 10, 18, 0,
     "the estimate is lowered on equality too"},
    {"clamp-64", QR_KIND_EQUAL_TOP, NO_CLAMP, 2, 64, 0, "the trial digit wraps at the base"},
    {"clamp-decimal", QR_KIND_EQUAL_TOP, NO_CLAMP, 10, 19, 0, "the trial digit wraps at the base"},
    {"clamp-remainder", QR_KIND_EQUAL_TOP, CLAMP_REMAINDER, 2, 52, 0,
     "the clamped digit's remainder lacks the divisor's top limb"},
    {"clamp-trusted", QR_KIND_EQUAL_TOP, CLAMP_TRUSTED, 2, 28, 0,
     "a clamped digit is never added back"},
    {"zero-window", QR_KIND_ZERO_LIMBS, ZERO_WINDOW, 2, 64, 0,
     "a step on two zero limbs repeats the digit before"},
    {"equal-operands", QR_KIND_DEGENERATE, EQUAL_OPERANDS, 2, 32, 0,
     "the exit for a < b is taken for long a = b"},
    {"one-limb-top", QR_KIND_DEGENERATE, ONE_LIMB_TOP, 2, 64, 0,
     "a top limb equal to a one-limb divisor is passed over"},
};

const qr_divider_family qr_schoolbook_dividers = {
    "schoolbook",      1, QR_INTEGER_DIVISIONS, 4096, .kernel = divide, .dividers = dividers,
    QR_COUNT(dividers)};
