#include "support/files.h"

#include <criterion/criterion.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

static void enter_empty_folder(void) {
  const char *scratch = getenv("TEST_TMPDIR");
  char *folder = qr_format("%s/files-XXXXXX", scratch ? scratch : "/tmp");
  cr_assert(mkdtemp(folder) && chdir(folder) == 0);
  free(folder);
}

TestSuite(files, .init = enter_empty_folder);

Test(files, a_failed_write_leaves_the_old_file_and_no_draft) {
  cr_assert(qr_make_folders("a/b/") && qr_write_file("a/b/file", "old", 3));
  struct rlimit usual;
  getrlimit(RLIMIT_FSIZE, &usual);
  signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, usual.rlim_max});
  bool written = qr_write_file("a/b/file", "new and longer", 14);
  int cause = errno;
  setrlimit(RLIMIT_FSIZE, &usual);
  cr_expect(!written && cause == EFBIG);

  qr_buffer contents = {0};
  cr_assert(qr_read_file(&contents, "a/b/file", 3));
  cr_expect_str_eq(contents.bytes, "old");
  qr_buffer_free(&contents);
  cr_expect(unlink("a/b/file") == 0 && rmdir("a/b") == 0);
}

Test(files, failures_name_their_cause) {
  cr_assert(qr_write_file("file", "text", 4));
  qr_buffer contents = {0};
  cr_expect(!qr_read_file(&contents, "file", 3) && errno == EFBIG);
  cr_expect(!qr_read_file(&contents, "missing", 3) && errno == ENOENT);
  cr_expect(!qr_read_file(&contents, ".", 3) && errno == EISDIR);
  cr_expect(!qr_make_folders("file/below") && errno == ENOTDIR);
  cr_expect(!qr_write_file("/dev/full", "text", 4) && errno == ENOSPC);
  qr_buffer_free(&contents);
}

Test(files, removal_does_not_follow_links) {
  cr_assert(qr_make_folders("kept/inner") && qr_make_folders("doomed/inner"));
  cr_assert(symlink("../kept", "doomed/link") == 0);
  cr_expect(qr_remove_tree("doomed"));
  cr_expect(!qr_is_folder("doomed") && qr_is_folder("kept/inner"));
}
