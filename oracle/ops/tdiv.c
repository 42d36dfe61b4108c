// tdiv A B: the quotient is rounded toward zero.
#include "oracle/ops/division.h"

static bool picks(qr_inexact x) { return x.r_sign == x.a_sign; }

const qr_op_info qr_op_tdiv = {.name = "tdiv", .code = 0, QR_DIVISION(picks, QR_TOWARD_ZERO)};
