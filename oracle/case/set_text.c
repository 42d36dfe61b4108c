#include "oracle/case/set_text.h"

#include <stdlib.h>

#include "oracle/types/text/digits.h"
#include "oracle/types/text/expression.h"
#include "oracle/types/text/print.h"
#include "support/alloc.h"

enum { MOST_BITS = 1 << 24 };

static const char too_long[] = "a contract's numbers have at most 2^24 bits";

const char *qr_read_bound(mpz_t x, qr_span text) {
  qr_reading reading = {.sketch = true};
  const char *refusal = qr_read_integer(&reading, x, text);
  if (!refusal && reading.incomplete)
    refusal = qr_read_integer(&(qr_reading){.sketch = false}, x, text);
  return !refusal && mpz_sizeinbase(x, 2) > MOST_BITS ? too_long : refusal;
}

static const char *read_type(qr_interval *type, qr_span text) {
  bool is_signed = (*text.start | 0x20) == 'i';
  if (text.start + 1 == text.end || qr_skip_digits(text.start + 1, text.end, 10) != text.end)
    return "a type is uN or iN, such as u256 or i32";
  qr_digits_value(type->low, text.start + 1, text.end, 10);
  if (mpz_sgn(type->low) == 0 || mpz_cmp_ui(type->low, MOST_BITS) > 0)
    return "a type has from 1 to 2^24 bits";
  mpz_setbit(type->high, mpz_get_ui(type->low) - is_signed);
  mpz_mul_si(type->low, type->high, is_signed ? -1 : 0);
  mpz_sub_ui(type->high, type->high, 1);
  return NULL;
}

static const char *read_interval(qr_interval *interval, qr_span text) {
  if (text.start == text.end)
    return "a member is missing; write uN, iN, LO..HI, or integers parted by commas";
  if (strchr("uUiI", *text.start))
    return read_type(interval, text);
  const char *dots = memmem(text.start, qr_span_length(text), "..", 2);
  const char *refusal = qr_read_bound(interval->low, (qr_span){text.start, dots ? dots : text.end});
  if (!refusal)
    refusal = qr_read_bound(interval->high, (qr_span){dots ? dots + 2 : text.start, text.end});
  if (!refusal && mpz_cmp(interval->low, interval->high) > 0)
    refusal = "the range is empty, as its low end is above its high end";
  return refusal;
}

// "1,000,000" would be read as the set {0, 1}.
static bool is_digit_group(qr_span text) {
  return qr_span_length(text) == 3 && *text.start == '0' &&
         qr_skip_digits(text.start, text.end, 10) == text.end;
}

const qr_set *qr_read_set(qr_span text, qr_buffer *error) {
  size_t count = 1;
  for (const char *at = text.start; at < text.end; at++)
    count += *at == ',';
  qr_interval *intervals = qr_new(count, sizeof *intervals);
  const char *refusal = NULL;
  size_t read = 0;
  for (; read < count && !refusal; read++) {
    qr_span member = qr_span_trim(qr_span_cut(&text, ','));
    mpz_inits(intervals[read].low, intervals[read].high, NULL);
    refusal = read > 0 && is_digit_group(member)
                  ? "a comma parts the members of a set; write 1000000 or 1_000_000"
                  : read_interval(&intervals[read], member);
    if (refusal) {
      qr_append_quoted(error, member.start, member.end);
      qr_appendf(error, ": %s", refusal);
    }
  }
  if (!refusal)
    return qr_set_of(intervals, count);
  while (read-- > 0)
    mpz_clears(intervals[read].low, intervals[read].high, NULL);
  free(intervals);
  return NULL;
}

static void print_interval(qr_buffer *out, const qr_interval *interval) {
  size_t ones = mpz_sgn(interval->high) > 0 ? mpz_scan0(interval->high, 0) : 0;
  bool fills = ones >= 3 && ones == mpz_sizeinbase(interval->high, 2);
  if (fills && mpz_sgn(interval->low) == 0) {
    qr_appendf(out, "u%zu", ones);
  } else if (fills && mpz_sgn(interval->low) < 0 && mpz_scan1(interval->low, 0) == ones &&
             mpz_sizeinbase(interval->low, 2) == ones + 1) {
    qr_appendf(out, "i%zu", ones + 1);
  } else {
    qr_print_integer(out, interval->low, QR_COMPACT);
    if (mpz_cmp(interval->low, interval->high) != 0) {
      qr_append(out, "..");
      qr_print_integer(out, interval->high, QR_COMPACT);
    }
  }
}

void qr_print_set(qr_buffer *out, const qr_set *set) {
  for (size_t i = 0; i < set->count; i++) {
    qr_append(out, i > 0 ? "," : "");
    print_interval(out, &set->intervals[i]);
  }
}
