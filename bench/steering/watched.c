// The fuzzer of $TARGET, whose bounds steer it only if $STEERED is set. After $RUNS inputs it
// prints the input at which a correction of 4 first came (0 for never), then each bound's closest
// approach.
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fuzz/targets/engine.h"

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size, size_t max_size);

static void (*steer)(const qr_bound_event *event);
static unsigned long runs, runs_allowed, first_correction_of_4;

static void watch(const qr_bound_event *event) {
  if (steer)
    steer(event);
  if (!first_correction_of_4 && event->left.kind == QR_VALUE_COUNT && event->left.words[0] == 4 &&
      strcmp(qr_bound_at(event->index)->name, "ahu_correction") == 0)
    first_correction_of_4 = runs;
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
  (void)argc, (void)argv;
  const char *target = getenv("TARGET"), *allowed = getenv("RUNS");
  if (!target || !allowed)
    abort();
  runs_allowed = strtoul(allowed, NULL, 10);
  qr_engine_start(target, LLVMFuzzerMutate);
  qr_harness *harness = qr_engine_harness();
  steer = getenv("STEERED") ? harness->on_bound : NULL;
  harness->on_bound = watch;
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  if (++runs <= runs_allowed)
    return qr_engine_run(bytes, size);
  const qr_tally *tally = qr_engine_harness()->tally;
  printf("%lu\n", first_correction_of_4);
  for (size_t i = 0; i < qr_bound_count(); i++) {
    if (qr_tally_bound_checks(tally, i))
      printf("%s %f\n", qr_bound_at(i)->name, tally->bounds[i].closest);
  }
  _exit(0);
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t max_size, unsigned seed) {
  return qr_engine_mutate(bytes, size, max_size, seed);
}
