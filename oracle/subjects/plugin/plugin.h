// A shared library that implements quorem_plugin.h, as a subject in this process.
#ifndef QUOREM_ORACLE_SUBJECTS_PLUGIN_H
#define QUOREM_ORACLE_SUBJECTS_PLUGIN_H

#include "oracle/subject.h"

// Returns NULL, with the reason in `failure`, if it does not load.
qr_subject *qr_plugin_subject(const char *path, const qr_harness *harness, qr_verdict *failure);

#endif
