// What the C programs of drivers.py share. layout.py describes the cells.
//
// A call is a line `FUNCTION|ARGUMENTS|HALVES|WORDS`: an index, and the cells of the three regions
// in hexadecimal. The answer is `RESULTS|HALVES|WORDS`, with 32 more words, which the call may have
// taken from the workspace. It is `none` if the call ends the operation.
#ifndef QUOREM_PROOFS_C_COMPARE_DRIVER_H
#define QUOREM_PROOFS_C_COMPARE_DRIVER_H

#include "core/events.h"

enum { ARGUMENTS = 1 << 20, HALVES = 2 << 20, WORDS = 3 << 20, NUMBER_DIGITS = 6 };

extern void (*const calls[])(void);
extern qr_context *context;
extern uint32_t halves[];
extern uint64_t *words;

// Of the region ARGUMENTS. A negative value has wrapped round.
qr_wide cell(qr_wide address);

// Zeroed memory that lasts until the next call.
void *scratch(size_t bytes);

void ignore_step(void *user, const qr_step_event *event);
qr_radix number_at(qr_wide address);
void print_integer(qr_wide x, bool negative);

// Its length, sign and exponent, and its digits.
void print_number(qr_radix x);

// The type of an expression, without `const`.
#define MUTABLE(x) __typeof__(((void)0, (x)))

#define READ_integer(x, at) x = (MUTABLE(x))cell(at)
#define READ_words(x, at) x = cell(at) ? (void *)(words + (size_t)(cell(at) - WORDS)) : NULL
#define READ_halves(x, at) x = cell(at) ? (void *)(halves + (size_t)(cell(at) - HALVES)) : NULL
#define READ_string(x, at) x = "a string"
#define READ_observer(x, at) x = cell(at) ? ignore_step : NULL
#define READ_qr_radix(x, at) x = number_at(at)
#define READ_qr_workspace(x, at)
#define READ_qr_bound_id(x, at)                                                                    \
  x = cell(at) == 0 ? QR_BOUND_root_low : cell(at) == 1 ? QR_BOUND_root_high : QR_BOUND_crt_power

#define PRINT_integer(x) print_integer((qr_wide)(x), (x) < 0)
#define PRINT_words(x) print_integer((x) ? (qr_wide)(WORDS + ((x) - words)) : 0, false)
#define PRINT_string(x) print_integer((x) != NULL, false)
#define PRINT_observer PRINT_string
#define PRINT_qr_radix print_number
#define PRINT_qr_workspace(x) PRINT_words(qr_take(&(x), 0))

#endif
