// From the user's choice to a running subject, and each kind of subject.
#ifndef QUOREM_ORACLE_SUBJECTS_SUBJECTS_H
#define QUOREM_ORACLE_SUBJECTS_SUBJECTS_H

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

// Opens the chosen subjects as one, whose verdict is the first failure among them. Returns NULL,
// with the reason in `trouble`, if one cannot be opened.
qr_subject *qr_subject_open(const qr_subject_choice *choice, qr_placement placement,
                            const qr_harness *harness, qr_verdict *trouble);

// Gives the contract of each routine that is to be tested, none of them empty. If there is none, or
// a name is unknown, returns false with the reason in `trouble`.
bool qr_select_routines(qr_routines *selected, const qr_routines *asked, const qr_subject *subject,
                        qr_verdict *trouble);

// The core, with its bounds on.
// Runs each case under the case's own settings, and skips it if that algorithm refuses it.
qr_subject *qr_core_subject(const qr_harness *harness);

// A shell command that speaks the line protocol.
// Returns NULL, with the reason in `trouble`, if the command is empty.
qr_subject *qr_command_subject(const char *command, const qr_harness *harness, qr_verdict *trouble);

typedef qr_subject *qr_opener(const void *argument, const qr_harness *harness, qr_verdict *trouble);

// Any subject, run in a child so that its crash or hang is a verdict. The child calls `open`, whose
// `argument` outlives the subject. Returns NULL, with the reason in `trouble`, if that fails.
qr_subject *qr_isolated_subject(qr_opener *open, const void *argument, const qr_harness *harness,
                                qr_verdict *trouble);

#endif
