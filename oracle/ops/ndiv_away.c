// ndiv_away A B: the quotient is the nearest integer, and a tie goes away from zero.
#include "oracle/ops/division.h"

static bool picks(qr_inexact x) {
  return x.r_against_half ? x.r_against_half < 0 : x.r_sign != x.a_sign;
}

const qr_op_info qr_op_ndiv_away = {
    .name = "ndiv_away", .code = 13, .on_request = true, QR_DIVISION(picks, QR_NEAREST_AWAY)};
