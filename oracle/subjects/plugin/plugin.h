// A shared library that implements quorem_plugin.h, as a subject in this process.
#ifndef QUOREM_ORACLE_SUBJECTS_PLUGIN_H
#define QUOREM_ORACLE_SUBJECTS_PLUGIN_H

#include "oracle/subject.h"
#include "oracle/subjects/plugin/plugin_call.h"

// Returns NULL, with the reason in `failure`, if it does not load.
qr_subject *qr_plugin_subject(const char *path, const qr_harness *harness, qr_verdict *failure);

enum { QR_MOST_CALLS = 7 };

// The calls that the case's routine gets for it: the plain one, then one for each aliasing.
size_t qr_plugin_calls(qr_subject *plugin, qr_plugin_call calls[QR_MOST_CALLS], const qr_case *c);

#endif
