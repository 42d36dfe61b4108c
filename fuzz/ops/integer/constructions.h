// The constructions of integer divisions. divisions.c gives them their names and weights.
#ifndef QUOREM_FUZZ_OPS_INTEGER_CONSTRUCTIONS_H
#define QUOREM_FUZZ_OPS_INTEGER_CONSTRUCTIONS_H

#include "fuzz/generate/draw.h"

// digit_events.c
qr_builder qr_build_digit_events, qr_build_add_back_chain, qr_build_word_reciprocal,
    qr_build_block_events, qr_build_greatest_blocks, qr_build_divisor_on_top,
    qr_build_sparse_blocks;

// Replaces the dividend by one whose digits meet rare events over the case's divisor.
void qr_splice_digits(const qr_draw *d, qr_case *c, qr_lengths shape);

// whole_quotient.c
qr_builder qr_build_backwards, qr_build_patterns, qr_build_top_of_range, qr_build_barrett,
    qr_build_short_quotient, qr_build_estimated_quotient, qr_build_wrap_around,
    qr_build_remainder_overflow, qr_build_exact;

// rounding.c
qr_builder qr_build_rounding;

// Replaces the dividend by one whose quotient, of so many places, is hard to round.
void qr_round_quotient(const qr_draw *d, qr_case *c, size_t places);

// multipliers.c
qr_builder qr_build_borderline_multiplier, qr_build_floating_digit;

// short_cuts.c
qr_builder qr_build_boundaries, qr_build_boundary_results, qr_build_degenerate,
    qr_build_most_negative, qr_build_small_form;

#endif
