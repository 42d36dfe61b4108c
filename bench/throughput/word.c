#include "bench/throughput/word.h"

qr_word_results qr_divide_words(uint64_t a, uint64_t b) { return (qr_word_results){a / b, a % b}; }
