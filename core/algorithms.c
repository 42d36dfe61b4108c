#include "core/algorithms.h"

#include "core/convert.h"
#include "core/fast/fast.h"

// These keep every length and exponent, even of a product in base 2, far below 2^63.
#define MAX_BITS ((size_t)1 << 32)
#define MAX_TERMS ((size_t)1 << 26)

static const qr_algorithm_row rows[] = {
    [QR_ALGO_AUTO] = {"auto", qr_fast_divide, MAX_BITS, true, qr_fast_poly_divide,
                      qr_fast_series_invert, qr_fast_series_divide},
    [QR_ALGO_CLASSICAL] = {"classical", qr_classical_divide, MAX_BITS, true,
                           qr_classical_poly_divide, qr_inverse_by_division,
                           qr_classical_series_divide},
    [QR_ALGO_NEWTON] = {"newton", qr_newton_divide, MAX_BITS, true, qr_reversal_divide,
                        qr_doubling_inverse, qr_division_by_inverse},
    [QR_ALGO_AHU] = {.name = "ahu", qr_ahu_divide, MAX_BITS},
    [QR_ALGO_BISECT] = {.name = "bisect", qr_bisect_divide, 8192},
    [QR_ALGO_BINARY_NEWTON] = {.name = "binary-newton", qr_binary_newton_divide, MAX_BITS},
    [QR_ALGO_CRT] = {.name = "crt", qr_crt_divide, 128},
    [QR_ALGO_HALVING] = {.name = "halving",
                         .poly_divide = qr_reversal_divide,
                         qr_halving_inverse,
                         qr_division_by_inverse},
};

static bool exists(qr_algorithm algorithm) {
  return (size_t)algorithm < sizeof rows / sizeof *rows;
}

const char *qr_algorithm_name(qr_algorithm algorithm) {
  return exists(algorithm) ? rows[algorithm].name : NULL;
}

size_t qr_algorithm_max_bits(qr_algorithm algorithm) {
  return exists(algorithm) ? rows[algorithm].max_bits : 0;
}

size_t qr_algorithm_max_terms(qr_algorithm algorithm) {
  return exists(algorithm) && rows[algorithm].poly_divide ? MAX_TERMS : 0;
}

const qr_algorithm_row *qr_chosen_algorithm(const qr_context *cx) { return &rows[cx->algorithm]; }

qr_division qr_in_chosen_base(qr_context *cx, qr_divider *compute, qr_radix x, qr_radix y) {
  if (!qr_chosen_algorithm(cx)->any_base || cx->chosen_base.value == QR_BASE_2_64)
    return compute(cx, x, y);
  qr_change_base(cx, cx->chosen_base, &x, &y);
  qr_division result = compute(cx, x, y);
  qr_change_base(cx, qr_base_of(QR_BASE_2_64), &result.q, &result.r);
  return result;
}

qr_division qr_chosen_divide(qr_context *cx, qr_radix alpha, qr_radix beta) {
  return qr_in_chosen_base(cx, qr_chosen_algorithm(cx)->divide, alpha, beta);
}

qr_poly qr_inverse_by_division(qr_context *cx, qr_poly g, size_t terms) {
  return qr_chosen_algorithm(cx)->divide_series(cx, qr_poly_constant(cx, 1), g, terms);
}

qr_poly qr_division_by_inverse(qr_context *cx, qr_poly a, qr_poly g, size_t terms) {
  return qr_poly_mul(cx, a, qr_chosen_algorithm(cx)->invert_series(cx, g, terms), terms);
}
