// `bare COUNT [DIVISOR]` divides so many words and checks each by its identity: random ones, or all
// from 0 up by the one divisor.
#include <stdlib.h>

#include "bench/throughput/word.h"
#include "fuzz/generate/random.h"

int main(int count, char **arguments) {
  if (count < 2)
    return 2;
  uint64_t cases = strtoull(arguments[1], NULL, 10);
  uint64_t divisor = count > 2 ? strtoull(arguments[2], NULL, 10) : 0;
  qr_random random = {1};
  for (uint64_t i = 0; i < cases; i++) {
    uint64_t a = i, b = divisor;
    if (!divisor) {
      a = qr_random_word(&random);
      b = qr_random_word(&random) >> a % 64 | 1;
    }
    qr_word_results results = qr_divide_words(a, b);
    if (results.remainder >= b || (unsigned __int128)results.quotient * b + results.remainder != a)
      return 1;
  }
  return 0;
}
