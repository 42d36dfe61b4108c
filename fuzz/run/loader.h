// Saved cases: case files and raw inputs, named on the command line or found in folders.
#ifndef QUOREM_FUZZ_RUN_LOADER_H
#define QUOREM_FUZZ_RUN_LOADER_H

#include "fuzz/input/input.h"
#include "oracle/case/text/case_file.h"

// What the `# reproduce` or `# rerun` comment of a saved finding says. It may come from anyone.
typedef struct {
  char *command; // NULL if the file has no such comment
  const char
      *subject; // the end of the command, from " --exec" or " --plugin" on; NULL if it has neither
  bool replays; // it is a `replay`, and not the whole run again
  bool instruments_flint;
} qr_saved_command;

// A file may hold several findings, one after another.
typedef struct {
  size_t first_line;             // of its comments
  size_t line;                   // of its last case, which is the one that failed; 0 in a raw input
  char *title, *cause, *symptom; // as its comments have them; each may be NULL
  bool has_command;
  bool judged; // a subject has answered that case in this run
} qr_saved_finding;

typedef struct {
  char *path;
  qr_case_file *cases; // NULL for a raw input
  qr_buffer raw;
  qr_saved_command saved; // of a raw input, that of the case file beside it
  qr_saved_finding *findings;
  size_t finding_count, finding_capacity;
} qr_loaded_file;

// Starts as {0}.
typedef struct {
  qr_loaded_file *files;
  size_t count, capacity;
  const qr_contract *contract; // as for qr_case_file_open
  bool lenient;                // only towards the files in folders, which may hold anything
  bool passed_over;            // a file that a lenient reading could not use

  // The current case.
  const qr_loaded_file *file;
  const qr_file_entry *entry; // NULL for a raw input
  bool opens_file;            // it is its file's first
  qr_case c;
  qr_recipe recipe; // of an entry, only after qr_loader_raw
  qr_buffer literals, raw;
} qr_loader;

// Reads and checks a file, or all that a folder holds at any depth but reports and hidden files.
// On bad input, complains and returns false.
bool qr_load(qr_loader *loader, const char *path);
bool qr_load_all(qr_loader *loader, char *const *paths, size_t count);
void qr_loader_free(qr_loader *loader);

// Moves to the next case. Returns false after the last, and then starts again from the first.
bool qr_loader_next(qr_loader *loader);

// The current case as a raw input, with the settings that `c` now has.
const qr_buffer *qr_loader_raw(qr_loader *loader);

// The saved finding whose failing case is the current one, or NULL.
qr_saved_finding *qr_loader_finding(const qr_loader *loader);

// "PATH" or "PATH:LINE", which the caller frees.
char *qr_loader_origin(const qr_loader *loader);

// Whether a finding among the files was made with FLINT instrumented. Without that it could pass.
bool qr_needs_instrumented_flint(const qr_loader *loader);

#endif
