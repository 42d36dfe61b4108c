#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "oracle/exec/subprocess.h"
#include "support/files.h"

// Above the ids of any real process.
enum { REAPER = 5000000, CHILD, THREAD, OTHER_THREAD, GRANDCHILD };

static char *proc;

static void make_proc(void) {
  const char *temporary = getenv("TEST_TMPDIR");
  proc = qr_format("%s/proc-XXXXXX", temporary ? temporary : "/tmp");
  cr_assert(mkdtemp(proc));
  setenv("QUOREM_PROC", proc, 1);
}

static void remove_proc(void) {
  qr_remove_tree(proc);
  free(proc);
}

TestSuite(resources, .init = make_proc, .fini = remove_proc);

// Takes the text.
static void write_entry(int id, int thread, const char *name, char *text) {
  char *folder = qr_format("%s/%d/task/%d", proc, id, thread);
  char *path = qr_format("%s/%s", folder, name);
  cr_assert(qr_make_folders(folder) && qr_write_file(path, text, strlen(text)));
  free(folder);
  free(path);
  free(text);
}

static void add_thread(int id, int process, int pages) {
  write_entry(id, id, "status", qr_format("Name:\tjava\nTgid:\t%d\nPid:\t%d\n", process, id));
  write_entry(
      id, id, "stat",
      qr_format("%d (a) b) S 1 2 3 4 5 6 7 8 9 10 11 12 0 0 15 16 17 18 19 20 %d 22\n", id, pages));
}

Test(resources, a_process_counts_once_though_its_threads_are_listed_as_children) {
  add_thread(REAPER, REAPER, 7);
  add_thread(CHILD, CHILD, 1000);
  add_thread(THREAD, CHILD, 1000);
  add_thread(OTHER_THREAD, CHILD, 1000);
  add_thread(GRANDCHILD, GRANDCHILD, 30);
  write_entry(REAPER, REAPER, "children", qr_format("%d %d %d", THREAD, CHILD, OTHER_THREAD));
  write_entry(CHILD, THREAD, "children", qr_format("%d ", GRANDCHILD));
  qr_resources used = qr_resources_of(&(qr_subprocess){.reaper = REAPER});
  cr_assert_eq(used.resident_bytes, 1030 * (uint64_t)getpagesize());
}

Test(resources, they_are_seen_only_if_children_are_listed) {
  add_thread(getpid(), getpid(), 1);
  cr_assert_not(qr_can_see_resources());
  write_entry(getpid(), getpid(), "children", qr_format("%s", ""));
  cr_assert(qr_can_see_resources());
}
