// The faults of FLINT and GMP that no release has mended. docs/real-bugs.md describes each.
#ifndef QUOREM_ORACLE_LIBRARIES_LIBRARY_FAULTS_H
#define QUOREM_ORACLE_LIBRARIES_LIBRARY_FAULTS_H

#include "oracle/known.h"

typedef struct {
  const char *name;
  const char *const *version; // of the library at fault, as it runs
  const char *first, *last;   // the versions that are known to have it
  qr_op op;
  const char *titles[4]; // as in a finding, for each entry point that shows it
  const char *symptom;
  const char *example; // a case that fails
} qr_library_fault;

// Each fault of the libraries that are running; NULL past the last.
const qr_library_fault *qr_library_fault_at(size_t index);

// Adds its rows under that number. Returns false if the list is full.
bool qr_know_library_fault(qr_known_list *list, size_t number, const qr_library_fault *fault);

#endif
