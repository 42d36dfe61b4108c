#include "cli/property/relay.h"

#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

static FILE *stream;
static pid_t owner; // a forked process needs a connection of its own

static char *read_line(void) {
  static char *line;
  static size_t capacity;
  if (!stream || getline(&line, &capacity, stream) < 0)
    abort();
  return line;
}

void relay_connect(void) {
  if (owner == getpid())
    return;
  owner = getpid();
  const char *name = getenv("PROPERTY_SOCKET");
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  int length = snprintf(address.sun_path + 1, sizeof address.sun_path - 1, "%s", name);
  socklen_t size = (socklen_t)(offsetof(struct sockaddr_un, sun_path) + 1 + (size_t)length);
  int descriptor = socket(AF_UNIX, SOCK_STREAM, 0);
  if (descriptor < 0 || connect(descriptor, (struct sockaddr *)&address, size) != 0)
    abort();
  stream = fdopen(descriptor, "r");
  read_line();
}

char *relay_ask(const char *line) {
  relay_connect();
  if (write(fileno(stream), line, strlen(line)) != (ssize_t)strlen(line))
    abort();
  return read_line();
}
