#include <stdlib.h>
#include <string.h>

#include "support/buffer.h"
#include "support/files.h"

char *qr_installed_path(const char *relative) {
  char *prefix = realpath("/proc/self/exe", NULL);
  for (int level = 0; prefix && level < 2; level++) {
    char *slash = strrchr(prefix, '/');
    if (slash)
      *slash = '\0';
  }
  char *path = qr_format("%s/%s", prefix ? prefix : "/usr", relative);
  free(prefix);
  return path;
}
