// How far a word is from the one that may have been meant.
#ifndef QUOREM_SUPPORT_SPELLING_H
#define QUOREM_SUPPORT_SPELLING_H

#include <stddef.h>

// Counts insertions, deletions, replacements and swaps of neighbours, in either letter case.
// SIZE_MAX if either is too long to be a word.
size_t qr_edit_distance(const char *a, size_t a_length, const char *b, size_t b_length);

#endif
