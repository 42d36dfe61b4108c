// fdiv A B: the quotient is rounded down.
#include "oracle/ops/division.h"

static bool picks(qr_inexact x) { return x.r_sign == x.b_sign; }

const qr_op_info qr_op_fdiv = {.name = "fdiv", .code = 1, QR_DIVISION(picks, QR_FLOOR)};
