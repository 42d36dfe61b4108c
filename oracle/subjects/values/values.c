#include "oracle/subjects/values/values.h"

#include <inttypes.h>

enum { MOST_LEADING_ZEROS = 8 };

typedef struct {
  enum { FIGURES, DECIMAL_GROUPS, HEX_GROUPS, BRACKETS } style;
  int width; // of one digit, in figures
} notation;

// The k with base = radix^k, or 0 if there is none.
static int logarithm(uint64_t base, uint64_t radix) {
  int k = 0;
  for (; base % radix == 0; base /= radix)
    k++;
  return base == 1 ? k : 0;
}

static notation notation_of(uint64_t base) {
  if (base == QR_BASE_2_64)
    return (notation){HEX_GROUPS, 16};
  if (base <= 36)
    return (notation){FIGURES, 1};
  if (logarithm(base, 16))
    return (notation){HEX_GROUPS, logarithm(base, 16)};
  if (logarithm(base, 10))
    return (notation){DECIMAL_GROUPS, logarithm(base, 10)};
  return (notation){BRACKETS, 10};
}

static void append_digit(qr_buffer *out, notation n, uint64_t digit, bool leading, bool parted) {
  const char *separator = parted ? "_" : "";
  if (n.style == FIGURES)
    qr_append_bytes(out, &"0123456789abcdefghijklmnopqrstuvwxyz"[digit], 1);
  else if (n.style == BRACKETS)
    qr_appendf(out, "[%" PRIu64 "]", digit);
  else if (n.style == HEX_GROUPS)
    qr_appendf(out, "%s%0*" PRIx64, leading ? "0x" : separator, leading ? 1 : n.width, digit);
  else
    qr_appendf(out, "%s%0*" PRIu64, separator, leading ? 1 : n.width, digit);
}

// The digits of x from that of B^high down to that of B^low, with the point after that of B^unit.
static void append_places(qr_buffer *out, const qr_value *x, int64_t high, int64_t low,
                          int64_t unit) {
  notation n = notation_of(x->base);
  for (int64_t place = high; place >= low; place--) {
    int64_t i = place - x->exponent;
    if (place == unit - 1)
      qr_append(out, ".");
    append_digit(out, n, i >= 0 && i < (int64_t)x->length ? x->words[i] : 0, place == high,
                 place != high && place != unit - 1);
  }
}

static void append_number(qr_buffer *out, const qr_value *x, size_t max_digits) {
  if (x->length == 0) {
    qr_append(out, "0");
    return;
  }
  int width = notation_of(x->base).width;
  size_t room = max_digits / (size_t)width > 2 ? max_digits / (size_t)width : 2;
  size_t shown = x->length < room ? x->length : room;
  int64_t top = x->exponent + (int64_t)x->length - 1, low = top + 1 - (int64_t)shown;
  bool scaled = top >= 0 ? (size_t)top >= room : (-top - 1) * width > MOST_LEADING_ZEROS;

  qr_append(out, x->negative ? "-" : "");
  if (scaled)
    append_places(out, x, top, low, top);
  else
    append_places(out, x, top > 0 ? top : 0, low < 0 ? low : 0, 0);
  qr_append(out, shown < x->length ? "..." : "");
  if (scaled)
    qr_appendf(out, "*B^%" PRId64, top);
}

static void append_polynomial(qr_buffer *out, const qr_value *a, size_t max_digits) {
  size_t start = out->length, i = 0;
  qr_append(out, "[");
  for (; i < a->length && out->length - start <= max_digits; i++)
    qr_appendf(out, "%s%" PRIu64, i ? "," : "", a->words[i]);
  if (i < a->length)
    qr_appendf(out, ",... %zu more", a->length - i);
  qr_append(out, "]");
}

void qr_append_value(qr_buffer *out, const qr_value *value, size_t max_digits) {
  if (value->kind == QR_VALUE_NUMBER)
    append_number(out, value, max_digits);
  else if (value->kind == QR_VALUE_POLYNOMIAL)
    append_polynomial(out, value, max_digits);
  else
    qr_appendf(out, "%" PRIu64, value->words[0]);
}

void qr_append_base(qr_buffer *out, uint64_t base) {
  if (base == QR_BASE_2_64)
    qr_append(out, "2^64");
  else
    qr_appendf(out, "%" PRIu64, base);
}
