#include "core/testing.h"

#include <stdio.h>
#include <string.h>

#include "core/arith/word.h"

const qr_algorithm integer_algorithms[] = {QR_ALGO_AUTO, QR_ALGO_CLASSICAL, QR_ALGO_NEWTON,
                                           QR_ALGO_AHU,  QR_ALGO_BISECT,    QR_ALGO_BINARY_NEWTON,
                                           QR_ALGO_CRT};
const qr_algorithm polynomial_algorithms[] = {QR_ALGO_AUTO, QR_ALGO_CLASSICAL, QR_ALGO_NEWTON,
                                              QR_ALGO_HALVING};
const uint64_t test_bases[] = {
    2, 3, 4, 10, UINT64_C(10000000000000000000), UINT64_C(1) << 32, UINT64_MAX - 58, QR_BASE_2_64};

qr_context *cx;

static uint64_t pool[1 << 19];
static size_t pool_used;

static struct {
  const char *label;
  char text[512];
} steps[256];
static size_t step_count;
static const char *broken;

void open_context(void) {
  cx = qr_context_new(NULL);
  cr_assert_not_null(cx);
}

void close_context(void) { qr_context_free(cx); }

void choose(qr_algorithm algorithm, uint64_t base) {
  if (qr_set_algorithm(cx, algorithm) != QR_OK || qr_set_base(cx, base) != QR_OK)
    cr_assert_fail("a setting was refused");
}

uint64_t random_word(void) {
  static uint64_t state;
  uint64_t z = state += UINT64_C(0x9e3779b97f4a7c15);
  z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
  z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
  return z ^ z >> 31;
}

static uint64_t *take_zeros(size_t length) {
  cr_assert_leq(length, COUNT(pool) - pool_used);
  pool_used += length;
  return pool + pool_used - length;
}

qr_int decimal(const char *text) {
  size_t length = strlen(text) / 19 + 1;
  uint64_t *limbs = take_zeros(length);
  for (; *text; text++) {
    qr_wide carry = (qr_wide)(*text - '0');
    for (size_t i = 0; i < length; i++, carry >>= 64) {
      carry += (qr_wide)limbs[i] * 10;
      limbs[i] = (uint64_t)carry;
    }
  }
  while (length && !limbs[length - 1])
    length--;
  return (qr_int){limbs, length, false};
}

qr_int random_integer(size_t limbs) {
  uint64_t *words = take_zeros(limbs);
  for (size_t i = 0; i < limbs; i++)
    words[i] = random_word();
  return (qr_int){words, limbs, false};
}

qr_poly random_poly(size_t length, uint64_t modulus) {
  uint64_t *words = take_zeros(length);
  for (size_t i = 0; i < length; i++)
    words[i] = i == 0 || i == length - 1 ? 1 : random_word() % modulus;
  return (qr_poly){words, length};
}

bool same_poly(qr_poly a, qr_poly b) {
  return a.length == b.length &&
         (!a.length || !memcmp(a.coefficients, b.coefficients, a.length * sizeof(uint64_t)));
}

bool same_integer(qr_int a, qr_int b) {
  return a.negative == b.negative &&
         same_poly((qr_poly){a.limbs, a.length}, (qr_poly){b.limbs, b.length});
}

static uint64_t figure(const qr_value *x, int64_t place) {
  int64_t per_word = x->base == QR_BASE_2_64 ? 64 : 1, i = place - per_word * x->exponent;
  if (i < 0 || i >= per_word * (int64_t)x->length)
    return 0;
  return per_word == 1 ? x->words[i] : x->words[i / 64] >> i % 64 & 1;
}

static void write_number(char *text, size_t room, const qr_value *x) {
  int64_t per_word = x->base == QR_BASE_2_64 ? 64 : 1;
  int64_t low = per_word * x->exponent, high = low + per_word * (int64_t)x->length;
  while (high > 0 && !figure(x, high))
    high--;
  while (per_word > 1 && low < 0 && !figure(x, low))
    low++;
  for (int64_t place = high > 0 ? high : 0; (place >= low || place >= 0) && room > 2; place--) {
    *text++ = (char)('0' + figure(x, place));
    room--;
    if (place == 0 && low < 0) {
      *text++ = '.';
      room--;
    }
  }
  *text = '\0';
}

static void record_step(void *user, const qr_step_event *event) {
  (void)user;
  if (step_count == COUNT(steps))
    return;
  const qr_value *value = &event->value;
  steps[step_count].label = event->label;
  char *text = steps[step_count++].text;
  if (value->kind == QR_VALUE_NUMBER) {
    write_number(text, sizeof steps->text, value);
  } else {
    size_t length = qr_min(value->length, sizeof steps->text - 1);
    for (size_t i = 0; i < length; i++)
      text[i] = (char)('0' + value->words[i] % 10);
    text[length] = '\0';
  }
}

static void record_bound(void *user, const qr_bound_event *event) {
  (void)user;
  if (!event->held)
    broken = qr_bound_at(event->index)->name;
}

void record(void) {
  step_count = 0;
  broken = "";
  qr_set_observer(cx, &(qr_observer){.on_step = record_step, .on_bound = record_bound});
}

const char *recorded(const char *label) {
  static char joined[sizeof steps];
  size_t length = 0;
  joined[0] = '\0';
  for (size_t i = 0; i < step_count; i++) {
    if (strcmp(steps[i].label, label) == 0)
      length += (size_t)sprintf(joined + length, "%s%s", length ? " " : "", steps[i].text);
  }
  return joined;
}

const char *broken_bound(void) { return broken; }
