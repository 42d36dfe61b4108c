// From the user's choice to a running subject.
#ifndef QUOREM_ORACLE_SUBJECTS_CHOOSE_H
#define QUOREM_ORACLE_SUBJECTS_CHOOSE_H

#include "oracle/subject.h"

// At most one is set. With none, the subjects are the core, FLINT and GMP.
typedef struct {
  const char *names;   // built-in subjects, parted by commas
  const char *command; // --exec
  const char *plugin;  // --plugin
} qr_subject_choice;

typedef enum {
  QR_IN_PROCESS, // as inside a fuzzer: a crash of a library or plug-in ends this process
  QR_ISOLATED,   // in a child process: its crash or hang is a verdict
} qr_placement;

// Whether each name in the list is that of a built-in subject.
bool qr_subject_names_known(const char *names);

// Whether the choice includes the built-in subject of this name.
bool qr_subject_chosen(const qr_subject_choice *choice, const char *name);

// The built-in subjects' names, or NULL past the last.
const char *qr_subject_name_at(size_t index);

// Opens the chosen subjects as one, whose verdict is the first finding among them. Returns NULL,
// with the reason in `failure`, if one cannot be opened.
qr_subject *qr_subject_open(const qr_subject_choice *choice, qr_placement placement,
                            const qr_harness *harness, qr_verdict *failure);

#endif
