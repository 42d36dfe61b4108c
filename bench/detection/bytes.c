// The byte-level libFuzzer baseline. It sees the edges and comparisons of the divider that
// $PLANTED_DIVIDER names, and runs for $PLANTED_BUDGET seconds of CPU time.
#include <stdlib.h>
#include <string.h>

#include "bench/detection/race.h"
#include "oracle/types/poly.h"

// An input is the operation, the signs or K, where to split the rest, and then the operands.
enum { HEADER = 3 };

static qr_race race;
static qr_case c;

static void read_integers(const uint8_t *bytes, size_t count, uint8_t signs, uint8_t split) {
  size_t first = qr_operands_of(c.op).count == 1 ? count : count * split / 255;
  mpz_t value;
  mpz_init(value);
  for (size_t i = 0; i < 2; i++) {
    mpz_import(value, i == 0 ? first : count - first, 1, 1, 0, 0, bytes + i * first);
    if (signs >> i & 1)
      mpz_neg(value, value);
    qr_race_set_operand(&race, &c, i, value);
  }
  mpz_clear(value);
}

static uint64_t read_word(const uint8_t *bytes, size_t width) {
  uint64_t word = 0;
  memcpy(&word, bytes, width);
  return word;
}

// The modulus comes first. It and each coefficient take from 1 to 8 bytes.
static bool read_polynomials(const uint8_t *bytes, size_t count, size_t width, uint8_t split) {
  if (count < width || read_word(bytes, width) < 2)
    return false;
  qr_case_set_modulus(&c, read_word(bytes, width));
  size_t total = count / width - 1,
         first = qr_operands_of(c.op).count == 1 ? total : total * split / 255;
  for (size_t i = 0; i < total; i++)
    nmod_poly_set_coeff_ui(qr_operand(&c, i >= first)->poly, (slong)(i < first ? i : i - first),
                           read_word(bytes + (i + 1) * width, width));
  return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (!race.subject) {
    qr_case_init(&c);
    qr_race_start(&race, getenv("PLANTED_DIVIDER"), getenv("PLANTED_BUDGET"));
  }
  if (size < HEADER)
    return 0;
  qr_case_set_op(&c, qr_race_op(&race, data[0] / 8));
  c.terms.word = 1 + (size_t)data[1] * (size / 64 + 1);
  if (qr_race_takes_integers(&race, &c))
    read_integers(data + HEADER, size - HEADER, data[1], data[2]);
  else if (!read_polynomials(data + HEADER, size - HEADER, data[0] % 8 + 1U, data[2]))
    return 0;
  qr_race_try(&race, &c);
  return 0;
}
