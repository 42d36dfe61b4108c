#include "support/alloc.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "support/exit.h"

static void (*out_of_memory_hook)(void);

void qr_on_out_of_memory(void (*hook)(void)) { out_of_memory_hook = hook; }

void qr_out_of_memory(void) {
  if (out_of_memory_hook)
    out_of_memory_hook();
  fputs("quorem: out of memory\n", stderr);
  exit(QR_EXIT_TROUBLE);
}

void *qr_new(size_t count, size_t size) {
  void *memory = calloc(count ? count : 1, size ? size : 1);
  if (!memory)
    qr_out_of_memory();
  return memory;
}

void *qr_grow(void *items, size_t *capacity, size_t needed, size_t size) {
  if (items && needed <= *capacity)
    return items;
  size_t grown = *capacity + *capacity / 2 + 8;
  if (grown < needed)
    grown = needed;
  void *moved = reallocarray(items, grown, size);
  if (!moved)
    qr_out_of_memory();
  *capacity = grown;
  return moved;
}

void *qr_new_shared(size_t size) {
  void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED)
    qr_out_of_memory();
  return memory;
}

void qr_free_shared(void *memory, size_t size) { munmap(memory, size); }
