// Every construction. generate.c gives them their names and weights.
#ifndef QUOREM_FUZZ_GENERATE_CONSTRUCTIONS_H
#define QUOREM_FUZZ_GENERATE_CONSTRUCTIONS_H

#include "fuzz/generate/draft.h"

// long_division.c
qr_construction qr_build_digit_events, qr_build_add_back_chain, qr_build_word_reciprocal,
    qr_build_block_events, qr_build_greatest_blocks, qr_build_divisor_on_top;

// whole_division.c
qr_construction qr_build_backwards, qr_build_patterns, qr_build_top_of_range, qr_build_barrett,
    qr_build_short_quotient, qr_build_wrap_around, qr_build_exact, qr_build_rounding;

// small_division.c
qr_construction qr_build_boundaries, qr_build_boundary_results, qr_build_degenerate,
    qr_build_most_negative;

// unary.c
qr_construction qr_build_reciprocal, qr_build_borderline_reciprocal, qr_build_beside_square,
    qr_build_nested_root, qr_build_boundary_root, qr_build_pattern_root;

// polynomial.c
qr_construction qr_build_poly_backwards, qr_build_poly_patterns, qr_build_poly_full_sums,
    qr_build_poly_inverse, qr_build_poly_degenerate;

// series.c
qr_construction qr_build_series_backwards, qr_build_series_patterns, qr_build_series_full_sums,
    qr_build_series_inverse;

#endif
