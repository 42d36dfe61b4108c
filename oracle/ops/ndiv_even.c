// ndiv_even A B: the quotient is the nearest integer, and a tie goes to the even one.
#include "oracle/ops/division.h"

static bool picks(qr_inexact x) { return x.r_against_half ? x.r_against_half < 0 : !x.q_is_odd; }

const qr_op_info qr_op_ndiv_even = {
    .name = "ndiv_even", .code = 12, .on_request = true, QR_DIVISION(picks, QR_NEAREST_EVEN)};
