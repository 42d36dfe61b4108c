#include "support/files.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// Closes the file, keeping the errno of an earlier failure.
static bool close_after(int file, bool succeeded) {
  int cause = errno;
  bool closed = close(file) == 0;
  if (!succeeded)
    errno = cause;
  return succeeded && closed;
}

static bool read_all(qr_buffer *contents, int file, size_t max_bytes) {
  enum { CHUNK = 1 << 16 };
  for (size_t total = 0; total <= max_bytes;) {
    char *end = qr_buffer_reserve(contents, CHUNK);
    ssize_t count = read(file, end, CHUNK);
    end[count > 0 ? count : 0] = '\0';
    if (count <= 0)
      return count == 0;
    contents->length += (size_t)count;
    total += (size_t)count;
  }
  errno = EFBIG;
  return false;
}

bool qr_read_file(qr_buffer *contents, const char *path, size_t max_bytes) {
  int file = open(path, O_RDONLY | O_CLOEXEC);
  return file >= 0 && close_after(file, read_all(contents, file, max_bytes));
}

static bool write_all(int file, const char *bytes, size_t count) {
  while (count) {
    ssize_t written = write(file, bytes, count);
    if (written < 0 && errno != EINTR)
      return false;
    if (written > 0) {
      bytes += written;
      count -= (size_t)written;
    }
  }
  return true;
}

bool qr_write_file(const char *path, const void *bytes, size_t count) {
  // A rename would replace a device or a pipe, such as /dev/stdout, instead of writing to it.
  struct stat existing;
  if (stat(path, &existing) == 0 && !S_ISREG(existing.st_mode)) {
    int file = open(path, O_WRONLY | O_CLOEXEC);
    return file >= 0 && close_after(file, write_all(file, bytes, count));
  }

  const char *slash = strrchr(path, '/');
  int folder_length = slash ? (int)(slash + 1 - path) : 0;
  char *draft = qr_format("%.*s.quorem-draft-XXXXXX", folder_length, path);
  int file = mkostemp(draft, O_CLOEXEC);
  bool saved = false;
  if (file >= 0) {
    mode_t mask = umask(0);
    umask(mask);
    fchmod(file, 0666 & ~mask);
    saved = close_after(file, write_all(file, bytes, count) && fdatasync(file) == 0) &&
            rename(draft, path) == 0;
    int cause = errno;
    if (!saved)
      unlink(draft);
    errno = cause;
  }
  free(draft);
  return saved;
}

bool qr_is_folder(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static bool make_folder(const char *path) {
  if (mkdir(path, 0777) == 0)
    return true;
  int cause = errno == EEXIST ? ENOTDIR : errno;
  if (qr_is_folder(path))
    return true;
  errno = cause;
  return false;
}

bool qr_make_folders(const char *path) {
  char *prefix = qr_format("%s", path);
  bool made = true;
  for (char *at = prefix + (*prefix == '/'); made && *at; at++) {
    if (*at == '/') {
      *at = '\0';
      made = make_folder(prefix);
      *at = '/';
    }
  }
  free(prefix);
  return made && make_folder(path);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
  (void)status, (void)kind, (void)place;
  return remove(path);
}

bool qr_remove_tree(const char *path) {
  return nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS) == 0;
}
