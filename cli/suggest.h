// "Did you mean ...?"
#ifndef QUOREM_CLI_SUGGEST_H
#define QUOREM_CLI_SUGGEST_H

// Complains that `word` is not a known `kind`. Suggests the nearest of `known`, whose words are
// parted by spaces, or lists them all if none is near.
void qr_complain_unknown(const char *kind, const char *word, const char *known);

#endif
