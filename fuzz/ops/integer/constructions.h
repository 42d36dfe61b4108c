// The constructions of integer divisions. divisions.c gives them their names and weights.
#ifndef QUOREM_FUZZ_OPS_INTEGER_CONSTRUCTIONS_H
#define QUOREM_FUZZ_OPS_INTEGER_CONSTRUCTIONS_H

#include "fuzz/generate/draw.h"

// digit_events.c
qr_builder qr_build_digit_events, qr_build_add_back_chain, qr_build_word_reciprocal,
    qr_build_block_events, qr_build_greatest_blocks, qr_build_divisor_on_top;

// whole_quotient.c
qr_builder qr_build_backwards, qr_build_patterns, qr_build_top_of_range, qr_build_barrett,
    qr_build_short_quotient, qr_build_wrap_around, qr_build_exact, qr_build_rounding;

// short_cuts.c
qr_builder qr_build_boundaries, qr_build_boundary_results, qr_build_degenerate,
    qr_build_most_negative;

#endif
