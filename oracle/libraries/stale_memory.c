#include "oracle/libraries/stale_memory.h"

#include <string.h>

#include <gmp.h>

static void *(*allocate)(size_t);
static void *(*usual_reallocate)(void *, size_t, size_t);
static void (*usual_release)(void *, size_t);

static void release(void *block, size_t bytes) {
  memset(block, 0xd5, bytes);
  usual_release(block, bytes);
}

static void *reallocate(void *block, size_t old_bytes, size_t bytes) {
  void *moved = memset(allocate(bytes), 0xd5, bytes);
  memcpy(moved, block, old_bytes < bytes ? old_bytes : bytes);
  release(block, old_bytes);
  return moved;
}

void qr_start_spoiling_memory(void) {
  mp_get_memory_functions(&allocate, &usual_reallocate, &usual_release);
  mp_set_memory_functions(allocate, reallocate, release);
}

void qr_stop_spoiling_memory(void) {
  mp_set_memory_functions(allocate, usual_reallocate, usual_release);
}
