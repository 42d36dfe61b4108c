// Cases that follow a constructed one, and are made from it: histories, for a subject that
// remembers, and cheap variants, for a subject that takes only words.
#ifndef QUOREM_FUZZ_GENERATE_FOLLOWERS_H
#define QUOREM_FUZZ_GENERATE_FOLLOWERS_H

#include "fuzz/ops/family.h"

// Starts as {0}, with `first` initialised.
typedef struct {
  unsigned left;
  bool are_words;
  qr_request request;
  qr_case first;
  qr_word_case words;
} qr_followers;

// Decides what follows `c`. `width` is the most bits that the subject takes. `word_cases` counts
// the cases that were constructed for a subject that takes only words, and is 0 for any other: a
// slow subject, which sees few, gets no variants.
void qr_plan_followers(qr_followers *followers, qr_random *random, const qr_case *c,
                       const qr_request *request, size_t width, uint64_t word_cases);

// Overwrites the operation and operands of `c`. Returns a name, or NULL if none is left.
const char *qr_next_follower(qr_followers *followers, qr_generator *generator, qr_random *random,
                             qr_case *c);

#endif
