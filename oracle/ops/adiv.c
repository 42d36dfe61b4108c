// adiv A B: the quotient is rounded away from zero.
#include "oracle/ops/division.h"

static bool picks(qr_inexact x) { return x.r_sign != x.a_sign; }

const qr_op_info qr_op_adiv = {
    .name = "adiv", .code = 11, .on_request = true, QR_DIVISION(picks, QR_AWAY_FROM_ZERO)};
