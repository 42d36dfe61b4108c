#include "fuzz/campaign/corpus_store.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sha1.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "support/alloc.h"
#include "support/files.h"

static const char scratch_prefix[] = "quorem-scratch-";

// A younger scratch folder may be one whose maker is about to lock it.
enum { STALE_SECONDS = 60 };

const char *qr_scratch_home(void) {
  const char *home = getenv("TMPDIR");
  return home && qr_is_folder(home) ? home : "/tmp";
}

static int lock_folder(const char *path) {
  int folder = open(path, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
  if (folder >= 0 && flock(folder, LOCK_EX | LOCK_NB) != 0) {
    close(folder);
    return -1;
  }
  return folder;
}

static void sweep(const char *home) {
  DIR *listing = opendir(home);
  for (struct dirent *entry; listing && (entry = readdir(listing));) {
    if (strncmp(entry->d_name, scratch_prefix, strlen(scratch_prefix)) != 0)
      continue;
    qr_scratch left = {qr_format("%s/%s", home, entry->d_name), -1};
    struct stat status;
    if (lstat(left.path, &status) == 0 && status.st_uid == geteuid() &&
        time(NULL) - status.st_mtime > STALE_SECONDS)
      left.lock = lock_folder(left.path);
    if (left.lock >= 0)
      qr_scratch_close(&left);
    else
      free(left.path);
  }
  if (listing)
    closedir(listing);
}

bool qr_scratch_open(qr_scratch *scratch) {
  sweep(qr_scratch_home());
  char *path = qr_format("%s/%sXXXXXX", qr_scratch_home(), scratch_prefix);
  scratch->path = mkdtemp(path) ? realpath(path, NULL) : NULL;
  free(path);
  scratch->lock = scratch->path ? lock_folder(scratch->path) : -1;
  return scratch->path != NULL;
}

void qr_scratch_close(qr_scratch *scratch) {
  if (!scratch->path)
    return;
  qr_remove_tree(scratch->path);
  if (scratch->lock >= 0)
    close(scratch->lock);
  free(scratch->path);
  scratch->path = NULL;
}

// Writes a file that has no name until it is whole. With a NULL path it never gets one.
static bool write_unnamed(const char *folder, const char *path, const void *bytes, size_t size) {
  int file = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  if (file < 0)
    return false;
  char *link = qr_format("/proc/self/fd/%d", file);
  bool written = write(file, bytes, size) == (ssize_t)size &&
                 (!path || linkat(AT_FDCWD, link, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0);
  free(link);
  close(file);
  return written;
}

// Where unnamed files fail, qr_write_file either succeeds or tells the true cause.
bool qr_prepare_folder(const char *folder, size_t size) {
  void *zeros = qr_new(size, 1);
  char *probe = qr_format("%s/.quorem-probe-%d", folder, (int)getpid());
  bool writable =
      qr_make_folders(folder) && (write_unnamed(folder, NULL, zeros, size) ||
                                  (qr_write_file(probe, zeros, size) && unlink(probe) == 0));
  free(probe);
  free(zeros);
  return writable;
}

qr_digest qr_digest_of(const qr_buffer *input) {
  qr_digest digest = {0}; // MSan does not see the library write
  SHA1Data((const uint8_t *)qr_buffer_text(input), input->length, digest.hex);
  return digest;
}

bool qr_publish(const char *folder, const char *name, const void *bytes, size_t size) {
  char *path = qr_format("%s/%s", folder, name);
  bool saved = write_unnamed(folder, path, bytes, size) || qr_write_file(path, bytes, size);
  free(path);
  return saved;
}

static bool publish_file(qr_published *counts, const char *from, const char *to, const char *name) {
  char *source = qr_format("%s/%s", from, name), *destination = qr_format("%s/%s", to, name);
  qr_buffer input = {0};
  bool succeeded = true;
  if (access(destination, F_OK) != 0 && qr_read_file(&input, source, SIZE_MAX / 2)) {
    if (strcmp(qr_digest_of(&input).hex, name) != 0)
      counts->torn++;
    else if (qr_publish(to, name, input.bytes, input.length))
      counts->whole++;
    else
      succeeded = false;
  }
  qr_buffer_free(&input);
  free(source);
  free(destination);
  return succeeded;
}

bool qr_publish_folder(qr_published *counts, const char *from, const char *to) {
  DIR *listing = opendir(from);
  if (!listing)
    return false;
  bool succeeded = true;
  for (struct dirent *entry; succeeded && (entry = readdir(listing));)
    succeeded = entry->d_name[0] == '.' || publish_file(counts, from, to, entry->d_name);
  int cause = errno;
  closedir(listing);
  errno = cause;
  return succeeded;
}

size_t qr_count_files(const char *folder) {
  size_t count = 0;
  DIR *listing = opendir(folder);
  for (struct dirent *entry; listing && (entry = readdir(listing));)
    count += entry->d_name[0] != '.' && entry->d_type != DT_DIR;
  if (listing)
    closedir(listing);
  return count;
}
