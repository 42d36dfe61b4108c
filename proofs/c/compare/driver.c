#include "proofs/c/compare/driver.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/algorithms.h"

enum { MOST_CELLS = 4096, WORKSPACE_WORDS = 1 << 16, WORDS_TAKEN = 32 };

qr_context *context;
uint32_t halves[MOST_CELLS];
uint64_t *words;

static qr_wide regions[3][MOST_CELLS];
static size_t lengths[3];
static uint64_t scratch_words[MOST_CELLS];
static size_t scratch_used;

qr_wide cell(qr_wide address) { return regions[0][address - ARGUMENTS]; }

void *scratch(size_t bytes) {
  uint64_t *start = scratch_words + scratch_used;
  scratch_used += bytes / sizeof *start + 1;
  return memset(start, 0, bytes);
}

void ignore_step(void *user, const qr_step_event *event) {
  (void)user;
  (void)event;
}

qr_radix number_at(qr_wide address) {
  uint64_t *digits = scratch(NUMBER_DIGITS * sizeof *digits);
  for (size_t i = 0; i < NUMBER_DIGITS; i++)
    digits[i] = (uint64_t)cell(address + 2 + i);
  qr_radix x = qr_radix_of(digits, NUMBER_DIGITS, (int64_t)cell(address + 1));
  x.negative = cell(address) && x.length;
  return x;
}

void print_integer(qr_wide x, bool negative) {
  x = negative ? -x : x;
  printf(negative ? " -" : " ");
  if (x >> 64)
    printf("%" PRIx64 "%016" PRIx64, (uint64_t)(x >> 64), (uint64_t)x);
  else
    printf("%" PRIx64, (uint64_t)x);
}

void print_number(qr_radix x) {
  print_integer(x.length, false);
  print_integer(x.negative ? 1 : 0, false);
  PRINT_integer(x.exponent);
  for (size_t i = 0; i < x.length; i++)
    print_integer(x.digits[i], false);
}

static void read_region(char *text, size_t region) {
  lengths[region] = 0;
  for (char *number; (number = strsep(&text, " \n"));) {
    qr_wide value = 0;
    for (const char *c = number + (*number == '-'); *c; c++)
      value = value << 4 | (qr_wide)(*c - (*c <= '9' ? '0' : 'a' - 10));
    if (*number)
      regions[region][lengths[region]++] = *number == '-' ? -value : value;
  }
}

// The words are the workspace's first array, so that the arrays after them have known addresses.
static void run(qr_context *cx, void *index) {
  qr_reserve(&cx->ws, WORKSPACE_WORDS);
  words = qr_take(&cx->ws, lengths[2]);
  for (size_t i = 0; i < lengths[1]; i++)
    halves[i] = (uint32_t)regions[1][i];
  for (size_t i = 0; i < lengths[2]; i++)
    words[i] = (uint64_t)regions[2][i];
  cx->base = cx->chosen_base = qr_base_of((uint64_t)cell(ARGUMENTS));
  qr_build_initial_table(cx);
  scratch_used = 0;
  // The operands are short, so the contracts of products are tried by each method in turn.
  cx->ws.method = (qr_method)((cx->ws.method + 1) % (QR_METHOD_VECTOR_TRANSFORM + 1));

  calls[*(size_t *)index]();
  putchar('|');
  for (size_t i = 0; i < lengths[1]; i++)
    print_integer(halves[i], false);
  putchar('|');
  for (size_t i = 0; i < lengths[2] + WORDS_TAKEN; i++)
    print_integer(words[i], false);
}

int main(void) {
  context = qr_context_new(NULL);
  char *line = NULL;
  size_t capacity = 0;
  while (context && getline(&line, &capacity, stdin) > 0) {
    char *rest = line;
    size_t index = strtoul(strsep(&rest, "|"), NULL, 10);
    for (size_t region = 0; region < 3; region++)
      read_region(strsep(&rest, "|"), region);
    puts(qr_operate(context, run, &index) == QR_OK ? "" : "none");
  }
  free(line);
  qr_context_free(context);
  return 0;
}
