// Numbers within a contract's sets, where NULL stands for all the integers.
#ifndef QUOREM_FUZZ_GENERATE_SETS_H
#define QUOREM_FUZZ_GENERATE_SETS_H

#include "fuzz/generate/draw.h"

// The bits of the set's greatest magnitude, SIZE_MAX if there is none; and of its least.
size_t qr_most_bits_in(const qr_set *set);
size_t qr_least_bits_in(const qr_set *set);

// A member at or beside an end of one of the set's intervals, or zero. Ends that are long for the
// request give way to a member of the request's size.
void qr_draw_edge(const qr_draw *d, mpz_t x, const qr_set *set);

// A member of any kind, of at most the request's size if there is one.
void qr_draw_member(const qr_draw *d, mpz_t x, const qr_set *set);

// Unless x is a member, makes it one that resembles it: its negative, or one that keeps its low
// digits, or else the nearest.
void qr_move_into(const qr_draw *d, mpz_t x, const qr_set *set);

#endif
