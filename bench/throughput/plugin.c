#include "bench/throughput/word.h"
#include "quorem_plugin.h"

quorem_status quorem_setup(quorem_options *options) {
  options->max_bits = 64;
  options->unsigned_only = 1;
  return QUOREM_OK;
}

quorem_status quorem_tdiv(quorem_int *q, quorem_int *r, const quorem_int *a, const quorem_int *b) {
  qr_word_results results = qr_divide_words(a->limbs[0], b->limbs[0]);
  q->limbs[0] = results.quotient;
  r->limbs[0] = results.remainder;
  q->length = r->length = 1;
  return QUOREM_OK;
}
