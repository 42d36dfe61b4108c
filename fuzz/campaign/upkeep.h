// Looking after saved inputs. Each function prints what it did, and returns the exit code.
#ifndef QUOREM_FUZZ_CAMPAIGN_UPKEEP_H
#define QUOREM_FUZZ_CAMPAIGN_UPKEEP_H

#include "fuzz/run/options.h"

int qr_corpus_merge(const qr_options *options);
int qr_corpus_minimize(const qr_options *options);
int qr_corpus_add(const qr_options *options);
int qr_show_inputs(const qr_options *options);

#endif
