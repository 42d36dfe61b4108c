// Whole-file operations. Those that return false leave the cause in errno.
#ifndef QUOREM_SUPPORT_FILES_H
#define QUOREM_SUPPORT_FILES_H

#include <stdbool.h>
#include <stddef.h>

#include "support/buffer.h"

// Appends the file to `contents`. Fails with EFBIG past `max_bytes`.
bool qr_read_file(qr_buffer *contents, const char *path, size_t max_bytes);

// Replaces `path` at once: whatever happens, a reader sees the old file or all of the new one.
// The draft is a hidden file in the same folder.
bool qr_write_file(const char *path, const void *bytes, size_t count);

bool qr_is_folder(const char *path);

// As `mkdir -p`.
bool qr_make_folders(const char *path);

// As `rm -r`, without following links.
bool qr_remove_tree(const char *path);

// PREFIX/relative, where this program is PREFIX/bin/quorem. The caller frees it.
char *qr_installed_path(const char *relative);

#endif
