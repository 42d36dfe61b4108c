// The test's subject as a command.
#include <stdio.h>
#include <stdlib.h>

#include "cli/property/relay.h"

int main(void) {
  relay_connect();
  char *line = NULL;
  for (size_t capacity = 0; getline(&line, &capacity, stdin) > 0;) {
    fputs(relay_ask(line), stdout);
    fflush(stdout);
  }
  free(line);
  return 0;
}
