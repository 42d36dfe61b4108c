// ediv A B: Euclidean division, with 0 <= r < |b|.
#include "oracle/ops/division.h"

static bool picks(qr_inexact x) { return x.r_sign > 0; }

const qr_op_info qr_op_ediv = {.name = "ediv", .code = 3, QR_DIVISION(picks, QR_EUCLIDEAN)};
