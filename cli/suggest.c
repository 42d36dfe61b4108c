// "Did you mean ...?"
#include <ctype.h>
#include <stdint.h>
#include <string.h>

#include "cli/verbs.h"
#include "support/buffer.h"

enum { LONGEST_WORD = 32 };

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

static int same_letter(char a, char b) {
  return tolower((unsigned char)a) == tolower((unsigned char)b);
}

// Insertions, deletions, replacements and swaps of neighbours.
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
  if (a_length > LONGEST_WORD || b_length > LONGEST_WORD)
    return SIZE_MAX;
  size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
  for (size_t i = 0; i <= a_length; i++) {
    for (size_t j = 0; j <= b_length; j++) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                         cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
      if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1]))
        cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  }
  return cost[a_length][b_length];
}

void qr_complain_unknown(const char *kind, const char *word, const char *known) {
  size_t word_length = strlen(word), best_distance = word_length < 4 ? 2 : 3, best_length = 0;
  const char *best = NULL;
  for (const char *at = known; *at; at += strspn(at, " ")) {
    size_t length = strcspn(at, " "), shared = least(length, word_length);
    size_t distance = edit_distance(word, word_length, at, length);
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
