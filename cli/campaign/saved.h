// Saved cases: raw inputs and case files, named on the command line or found in folders.
#ifndef QUOREM_CLI_CAMPAIGN_SAVED_H
#define QUOREM_CLI_CAMPAIGN_SAVED_H

#include "fuzz/input/input.h"
#include "oracle/case/text/case_file.h"

typedef struct {
  char *path;
  qr_case_file *cases; // NULL for a raw input
  void *raw;
  size_t raw_size;
} qr_saved_file;

// Starts as {0}.
typedef struct {
  qr_saved_file *files;
  size_t count, capacity;
  size_t passed_over; // files that a lenient reading could not use
  bool lenient;       // only towards the files in folders, which may hold anything
} qr_saved;

// Reads and checks a file, or all that a folder holds at any depth but reports and hidden files.
// On bad input, complains and returns false.
bool qr_saved_add(qr_saved *saved, const char *path);
bool qr_saved_add_all(qr_saved *saved, char *const *paths, size_t count);
void qr_saved_free(qr_saved *saved);

// One case of a file, in both forms. Start it with qr_saved_case_init.
typedef struct {
  const qr_saved_file *file;
  const qr_file_entry *entry; // NULL for a raw input
  qr_case c;
  qr_recipe recipe;
  qr_buffer literals, raw;
} qr_saved_case;

void qr_saved_case_init(qr_saved_case *item);
void qr_saved_case_clear(qr_saved_case *item);

// Moves to the file's first case, or to its next if the item is already in that file. Returns false
// after the last. The settings of `c` may then be changed before qr_saved_case_raw is called.
bool qr_saved_case_next(qr_saved_case *item, const qr_saved_file *file);

// The case as a raw input, with the settings of `c`. It lasts until the item's next use.
const qr_buffer *qr_saved_case_raw(qr_saved_case *item);

// "PATH" or "PATH:LINE", which the caller frees.
char *qr_saved_case_origin(const qr_saved_case *item);

#endif
