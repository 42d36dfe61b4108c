// The verbs. Each returns the program's exit code.
#ifndef QUOREM_CLI_VERBS_H
#define QUOREM_CLI_VERBS_H

#include "fuzz/run/options.h"

int qr_verb_fuzz(const qr_options *options);
int qr_verb_check(const qr_options *options);
int qr_verb_replay(const qr_options *options);
int qr_verb_eval(const qr_options *options);
int qr_verb_gen(const qr_options *options);
int qr_verb_init(const qr_options *options);

// Complains that `word` is not a known `kind`. Suggests the nearest of `known`, whose words are
// parted by spaces, or lists them all if none is near.
void qr_complain_unknown(const char *kind, const char *word, const char *known);

#endif
