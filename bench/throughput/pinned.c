// The integers fuzzer, with a mutator that keeps to divisions of one size: a dividend of
// $DIVIDEND_BITS bits by a divisor of half as many. It stops after $SECONDS_ALLOWED of processor
// time, and prints the divisions compared and the seconds that they took.
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "fuzz/generate/random.h"
#include "fuzz/input/input.h"
#include "fuzz/targets/engine.h"

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size, size_t max_size);

static qr_buffer first_input;
static double seconds_allowed, started;
static uint64_t runs, runs_between_clocks;

static double processor_seconds(void) { return (double)clock() / CLOCKS_PER_SEC; }

static double setting(const char *name) {
  const char *value = getenv(name);
  return value ? strtod(value, NULL) : 0;
}

// Random limbs under a top limb that gives the length.
static qr_part operand(uint8_t *bytes, size_t bits, qr_random *random) {
  size_t limbs = (bits - 1) / 64;
  for (size_t i = 0; i < 8 * limbs; i++)
    bytes[i] = (uint8_t)qr_random_word(random);
  uint64_t top = (qr_random_word(random) | UINT64_C(1) << 63) >> (63 - (bits - 1) % 64);
  return (qr_part){.piece_count = 2,
                   .pieces = {{QR_PIECE_LITERAL, limbs, 8, bytes}, {QR_PIECE_RUN, 1, top, NULL}}};
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
  (void)argc, (void)argv;
  static uint8_t literals[2][1 << 17];
  size_t bits = (size_t)setting("DIVIDEND_BITS");
  if (bits < 256 || bits > 8 * sizeof literals[0])
    abort();
  qr_random random = {1};
  qr_recipe recipe = {.op = QR_OP_TDIV, .settings = QR_DEFAULT_SETTINGS};
  recipe.parts[0] = operand(literals[0], bits, &random);
  recipe.parts[1] = operand(literals[1], bits / 2, &random);
  qr_recipe_write(&first_input, &recipe);
  qr_engine_start("integers", LLVMFuzzerMutate);
  seconds_allowed = setting("SECONDS_ALLOWED");
  runs_between_clocks = 1 + 100000 / bits;
  started = processor_seconds();
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  int fate = qr_engine_run(bytes, size);
  if (++runs % runs_between_clocks == 0 && processor_seconds() - started > seconds_allowed) {
    printf("%ju %f\n", (uintmax_t)qr_tally_total(qr_engine_harness()->tally),
           processor_seconds() - started);
    _exit(0);
  }
  return fate;
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t max_size, unsigned seed) {
  static qr_recipe recipe;
  if (qr_recipe_read(&recipe, bytes, size)) {
    size = first_input.length < max_size ? first_input.length : max_size;
    memcpy(bytes, first_input.bytes, size);
    return size;
  }
  const qr_piece *literal = &recipe.parts[seed % 2].pieces[0];
  LLVMFuzzerMutate(bytes + (literal->bytes - bytes), 8 * literal->count, 8 * literal->count);
  return size;
}
