// Corpus folders. libFuzzer writes files in place and ignores its errors, so it only ever writes to
// a scratch folder, from which quorem publishes what is whole.
//
// Functions that return false or NULL leave the cause in errno.
#ifndef QUOREM_FUZZ_CAMPAIGN_CORPUS_STORE_H
#define QUOREM_FUZZ_CAMPAIGN_CORPUS_STORE_H

#include <stdbool.h>

#include "support/buffer.h"

#define QR_DEFAULT_CORPUS "corpus"

// Inputs whose names begin so are never minimised away.
#define QR_REGRESSION_PREFIX "regression-"

typedef struct {
  char *path; // absolute
  int lock;
} qr_scratch;

// The folder that scratch folders are made in.
const char *qr_scratch_home(void);

// Also removes the scratch folders that killed runs have left.
bool qr_scratch_open(qr_scratch *scratch);
void qr_scratch_close(qr_scratch *scratch);

// Makes the folder if need be, and tries there a write of `size` bytes that leaves nothing behind.
bool qr_prepare_folder(const char *folder, size_t size);

// libFuzzer names each input by its SHA-1, so the name shows whether a file is whole.
typedef struct {
  char hex[41];
} qr_digest;

qr_digest qr_digest_of(const qr_buffer *input);

// Saves an input under `name`. The file appears whole or not at all, and no part of it is ever
// seen.
bool qr_publish(const char *folder, const char *name, const void *bytes, size_t size);

typedef struct {
  size_t whole, torn;
} qr_published;

// Publishes the files of `from` that `to` lacks, leaving those that do not match their names.
bool qr_publish_folder(qr_published *counts, const char *from, const char *to);

// The files directly in the folder, hidden ones aside.
size_t qr_count_files(const char *folder);

#endif
