#include "cli/report/gnuplot.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/files.h"

static bool run_between(int input, int output) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  char *arguments[] = {"gnuplot", "--default-settings", NULL};
  pid_t child;
  int status = 1;
  if (posix_spawnp(&child, arguments[0], &actions, NULL, arguments, environ) == 0) {
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
      continue;
  }
  posix_spawn_file_actions_destroy(&actions);
  return status == 0;
}

// Files in memory need no room on a disk, and cannot fill up as a pipe can.
bool qr_run_gnuplot(qr_buffer *output, const qr_buffer *script) {
  int input = memfd_create("script", MFD_CLOEXEC), drawn = memfd_create("plots", MFD_CLOEXEC);
  char *drawn_path = qr_format("/proc/self/fd/%d", drawn);
  bool done = input >= 0 && drawn >= 0 &&
              pwrite(input, script->bytes, script->length, 0) == (ssize_t)script->length &&
              run_between(input, drawn) && qr_read_file(output, drawn_path, SIZE_MAX);
  free(drawn_path);
  if (input >= 0)
    close(input);
  if (drawn >= 0)
    close(drawn);
  return done;
}
