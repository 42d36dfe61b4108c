// cdiv A B: the quotient is rounded up.
#include "oracle/ops/division.h"

static bool picks(qr_inexact x) { return x.r_sign != x.b_sign; }

const qr_op_info qr_op_cdiv = {.name = "cdiv", .code = 2, QR_DIVISION(picks, QR_CEILING)};
