// "Did you mean ...?"
#include <string.h>

#include "cli/verbs.h"
#include "support/buffer.h"
#include "support/spelling.h"

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

void qr_complain_unknown(const char *kind, const char *word, const char *known) {
  size_t word_length = strlen(word), best_distance = word_length < 4 ? 2 : 3, best_length = 0;
  const char *best = NULL;
  for (const char *at = known; *at; at += strspn(at, " ")) {
    size_t length = strcspn(at, " "), shared = least(length, word_length);
    size_t distance = qr_edit_distance(word, word_length, at, length);
    if (shared >= 4 && strncmp(word, at, shared) == 0) // an abbreviation, or the reverse
      distance = least(distance, 2);
    if (distance < best_distance) {
      best = at;
      best_length = length;
      best_distance = distance;
    }
    at += length;
  }
  if (best)
    qr_complain("unknown %s '%s'; did you mean '%.*s'?", kind, word, (int)best_length, best);
  else
    qr_complain("unknown %s '%s'; the choices are: %s", kind, word, known);
}
