// Opens a plug-in so that its own definitions and its own libraries are the ones that it runs, and
// so that quorem runs none of them.
#ifndef QUOREM_ORACLE_SUBJECTS_PLUGIN_OPEN_H
#define QUOREM_ORACLE_SUBJECTS_PLUGIN_OPEN_H

#include "support/buffer.h"

// Returns a handle for dlsym; or NULL, with the cause in `error`. The path must hold a slash.
void *qr_open_plugin(const char *path, qr_buffer *error);

#endif
