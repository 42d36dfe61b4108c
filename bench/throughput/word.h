// The function that the plug-in offers and the bare loop calls.
#ifndef QUOREM_BENCH_THROUGHPUT_WORD_H
#define QUOREM_BENCH_THROUGHPUT_WORD_H

#include <stdint.h>

typedef struct {
  uint64_t quotient, remainder;
} qr_word_results;

qr_word_results qr_divide_words(uint64_t a, uint64_t b);

#endif
