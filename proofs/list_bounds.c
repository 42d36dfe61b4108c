// Prints the name of each bound that the core asserts.
#include <stdio.h>

#include "core/quorem.h"

int main(void) {
  for (size_t i = 0; i < qr_bound_count(); i++)
    if (puts(qr_bound_at(i)->name) == EOF)
      return 1;
  return 0;
}
