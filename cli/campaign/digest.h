// libFuzzer names each input by its SHA-1, so the name shows whether a file is whole.
#ifndef QUOREM_CLI_CAMPAIGN_DIGEST_H
#define QUOREM_CLI_CAMPAIGN_DIGEST_H

#include <stddef.h>

typedef struct {
  char hex[41];
} qr_digest;

qr_digest qr_digest_of(const void *bytes, size_t size);

#endif
