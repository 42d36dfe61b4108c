#include "cli/report/gnuplot.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "support/files.h"

// Files in memory need no room on a disk, and cannot fill up as a pipe can.
bool qr_run_gnuplot(qr_buffer *output, const qr_buffer *script) {
  int input = memfd_create("script", 0), drawn = memfd_create("plots", 0);
  char *path = qr_format("/proc/self/fd/%d", drawn);
  char *command = qr_format("gnuplot -d /proc/self/fd/%d </dev/null >%s 2>/dev/null", input, path);
  bool done = drawn >= 0 &&
              write(input, script->bytes, script->length) == (ssize_t)script->length &&
              system(command) == 0 && qr_read_file(output, path, SIZE_MAX);
  free(path);
  free(command);
  close(input);
  close(drawn);
  return done;
}
