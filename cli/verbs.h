// The verbs. Each returns the program's exit code.
#ifndef QUOREM_CLI_VERBS_H
#define QUOREM_CLI_VERBS_H

#include "cli/options.h"

int qr_verb_fuzz(const qr_options *options);
int qr_verb_check(const qr_options *options);
int qr_verb_replay(const qr_options *options);
int qr_verb_eval(const qr_options *options);
int qr_verb_gen(const qr_options *options);
int qr_verb_init(const qr_options *options);
int qr_verb_show(const qr_options *options);
int qr_verb_corpus_merge(const qr_options *options);
int qr_verb_corpus_minimize(const qr_options *options);
int qr_verb_corpus_add(const qr_options *options);

#endif
