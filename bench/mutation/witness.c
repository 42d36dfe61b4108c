#include "bench/mutation/witness.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/time.h>

#include "fuzz/generate/random.h"
#include "support/alloc.h"

enum { CASE_MICROSECONDS = 400000, MEMORY_BYTES = 1 << 29 };

static uint64_t digest;
static const char *latest_bound;

static void absorb(uint64_t word) { digest = qr_random_word(&(qr_random){digest ^ word}); }

static void absorb_value(const qr_value *value) {
  absorb((uint64_t)value->exponent * 2 + value->negative);
  for (size_t i = 0; i < value->length; i++)
    absorb(value->words[i]);
}

static void observe_step(void *user, const qr_step_event *event) {
  (void)user;
  absorb_value(&event->value);
}

static void observe_bound(void *user, const qr_bound_event *event) {
  (void)user;
  absorb_value(&event->left);
  absorb_value(&event->right);
  latest_bound = qr_bound_at(event->index)->name;
}

qr_context *witness_open(bool bounds) {
  setrlimit(RLIMIT_AS, &(struct rlimit){MEMORY_BYTES, MEMORY_BYTES});
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
  qr_context *cx = qr_context_new(NULL);
  if (!cx)
    qr_out_of_memory();
  qr_set_bounds(cx, bounds);
  qr_set_observer(cx, &(qr_observer){.on_step = bounds ? observe_step : NULL, observe_bound});
  witness_begin_case();
  return cx;
}

void witness_begin_case(void) {
  setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_usec = CASE_MICROSECONDS}, NULL);
}

void witness_end_case(qr_status status) {
  if (status == QR_OK)
    return;
  if (status == QR_BOUND_BROKEN)
    printf("bound %s\n", latest_bound);
  else
    puts(qr_status_text(status));
  exit(1);
}

void witness_require(bool result_is_right) {
  if (!result_is_right) {
    puts("wrong result");
    exit(1);
  }
}

void witness_print_digest(void) { printf("%016" PRIx64 "\n", digest); }
