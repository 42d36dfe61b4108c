// The files that make up a plug-in: itself, and the libraries that it would load in a program of
// its own.
#ifndef QUOREM_ORACLE_SUBJECTS_PLUGIN_DEPENDENCIES_H
#define QUOREM_ORACLE_SUBJECTS_PLUGIN_DEPENDENCIES_H

#include <stdbool.h>

#include "support/buffer.h"

typedef struct {
  char *path;
  bool is_shared;  // quorem has loaded this very file
  bool is_runtime; // part of C's or C++'s runtime, which is never copied
  bool needs_copy; // it is shared, but the plug-in would change what it does
} qr_dependency;

// In the order in which symbols are looked up. The first is the plug-in.
typedef struct {
  qr_dependency *items;
  size_t count, capacity;
} qr_dependencies;

// Returns false, with the cause in `error`, if they cannot be listed or cannot run beside quorem's.
bool qr_find_dependencies(qr_dependencies *found, const char *plugin, qr_buffer *error);
void qr_dependencies_clear(qr_dependencies *found);

#endif
