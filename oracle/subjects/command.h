// A shell command that speaks the line protocol, as a subject.
#ifndef QUOREM_ORACLE_SUBJECTS_COMMAND_H
#define QUOREM_ORACLE_SUBJECTS_COMMAND_H

#include "oracle/subject.h"

// Returns NULL, with the reason in `failure`, if the command is empty.
qr_subject *qr_command_subject(const char *command, const qr_harness *harness, qr_verdict *failure);

#endif
