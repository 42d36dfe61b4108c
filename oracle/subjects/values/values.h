// The core's inner values and bounds as text.
//
// A base up to 36 is written with 0-9 and a-z. The digits of a larger power of 10 or 16 are groups
// of decimal or hex figures parted by `_`; those of any other base are decimal numbers in brackets.
// `*B^k` scales by a power of the base, and `...` stands for digits left out.
#ifndef QUOREM_ORACLE_SUBJECTS_VALUES_VALUES_H
#define QUOREM_ORACLE_SUBJECTS_VALUES_VALUES_H

#include "core/quorem.h"
#include "support/buffer.h"

// Writes about `max_digits` figures at most; SIZE_MAX writes all, trailing zeros included.
void qr_append_value(qr_buffer *out, const qr_value *value, size_t max_digits);

// The same, but a number in base 2^64 is rewritten in `base`: as N/2^k if it has no end there.
void qr_append_value_in(qr_buffer *out, const qr_value *value, uint64_t base, size_t max_digits);

// "10", "2^64", ...
void qr_append_base(qr_buffer *out, uint64_t base);

// "left L, right R, slack S" in `base`, shortened; a broken bound has an excess instead.
void qr_append_sides(qr_buffer *out, const qr_bound_event *event, uint64_t base);

// Two lines, with no newline after them: the name, step and inequality, then both sides.
void qr_describe_bound(qr_buffer *out, const qr_bound_event *event);

#endif
