#include "core/arith/workspace.h"

#include <stdlib.h>
#include <string.h>

#include "core/arith/poison.h"

enum {
  BLOCK_WORDS = 4096, // the least that is asked of the allocator
  PATIENCE = 16,      // operations for which unused memory is kept
};

struct qr_block {
  qr_block *next;
  size_t capacity, used;
  size_t exposed; // words[exposed, capacity) is poisoned
  size_t idle;    // operations since much of it was last in use
  uint64_t words[];
};

static void *allocate_with_malloc(void *user, size_t bytes) {
  (void)user;
  return malloc(bytes);
}

static void release_with_free(void *user, void *memory) {
  (void)user;
  free(memory);
}

void qr_workspace_init(qr_workspace *ws, const qr_allocator *allocator) {
  const qr_allocator libc = {allocate_with_malloc, release_with_free, NULL};
  *ws = (qr_workspace){.allocator = allocator ? *allocator : libc};
}

uint64_t *qr_allocate(qr_workspace *ws, size_t length) {
  bool countable = length <= PTRDIFF_MAX / sizeof(uint64_t);
  void *memory =
      countable ? ws->allocator.allocate(ws->allocator.user, length * sizeof(uint64_t)) : NULL;
  if (!memory)
    longjmp(ws->out_of_memory, 1);
  return memory;
}

void qr_deallocate(qr_workspace *ws, void *memory) {
  if (memory)
    ws->allocator.release(ws->allocator.user, memory);
}

// Unlinks a block and gives it back unpoisoned, since the allocator may use it again.
static void free_block(qr_workspace *ws, qr_block **link) {
  qr_block *block = *link;
  *link = block->next;
  qr_expose(block->words, block->capacity);
  qr_deallocate(ws, block);
}

// Puts on top the smallest spare block that is large enough. If there is none, the spare blocks
// make way for a new one, so that the memory held stays close to the memory needed.
static void push_block(qr_workspace *ws, size_t length) {
  qr_block **best = NULL;
  for (qr_block **link = &ws->spare; *link; link = &(*link)->next)
    if ((*link)->capacity >= length && (!best || (*link)->capacity < (*best)->capacity))
      best = link;

  qr_block *block;
  if (best) {
    block = *best;
    *best = block->next;
  } else {
    while (ws->spare)
      free_block(ws, &ws->spare);
    size_t capacity = length > BLOCK_WORDS ? length : BLOCK_WORDS;
    block = (qr_block *)qr_allocate(ws, sizeof *block / sizeof(uint64_t) + capacity);
    *block = (qr_block){.capacity = capacity};
    qr_poison(block->words, capacity);
  }
  block->next = ws->top;
  ws->top = block;
}

void qr_reserve(qr_workspace *ws, size_t length) {
  if (!ws->top || ws->top->capacity - ws->top->used < length)
    push_block(ws, length);
}

uint64_t *qr_take(qr_workspace *ws, size_t length) {
  // A length that no allocator can serve must not wrap round to one that it can.
  size_t padded = (length < SIZE_MAX / 2 ? length : SIZE_MAX / 2) + QR_RED_ZONE;
  qr_reserve(ws, padded);
  qr_block *top = ws->top;
  uint64_t *words = top->words + top->used;
  top->used += padded;
  top->idle = top->used >= top->capacity / 8 || top->capacity == BLOCK_WORDS ? 0 : top->idle;
  top->exposed = top->exposed > top->used ? top->exposed : top->used;
  qr_expose(words, length);
  return words;
}

static void unwind(qr_workspace *ws, qr_mark mark) {
  while (ws->top != mark.block) {
    qr_block *block = ws->top;
    ws->top = block->next;
    block->used = 0;
    block->next = ws->spare;
    ws->spare = block;
  }
  if (ws->top)
    ws->top->used = mark.used;
}

static void poison_unused(qr_block *block) {
  qr_poison(block->words + block->used, block->exposed - block->used);
  block->exposed = block->used;
}

static void poison_released(qr_workspace *ws, qr_mark mark) {
  if (mark.block)
    poison_unused(mark.block);
  if (ws->top)
    poison_unused(ws->top);
  for (qr_block *block = ws->spare; block; block = block->next)
    poison_unused(block);
}

uint64_t *qr_take_zeros(qr_workspace *ws, size_t length) {
  return qr_take_copy(ws, NULL, 0, length);
}

uint64_t *qr_take_copy(qr_workspace *ws, const uint64_t *words, size_t length, size_t new_length) {
  uint64_t *copy = qr_take(ws, new_length);
  size_t kept = length < new_length ? length : new_length;
  if (kept)
    memcpy(copy, words, kept * sizeof *copy);
  if (kept < new_length)
    memset(copy + kept, 0, (new_length - kept) * sizeof *copy);
  return copy;
}

qr_mark qr_workspace_mark(const qr_workspace *ws) {
  return (qr_mark){ws->top, ws->top ? ws->top->used : 0};
}

void qr_release(qr_workspace *ws, qr_mark mark) {
  unwind(ws, mark);
  poison_released(ws, mark);
}

uint64_t *qr_release_keeping(qr_workspace *ws, qr_mark mark, const uint64_t *words, size_t length) {
  // If the words lie in a block that turns spare, that block is large enough: none is freed.
  unwind(ws, mark);
  uint64_t *kept = qr_take(ws, length);
  if (length)
    memmove(kept, words, length * sizeof *kept);
  qr_poison(kept + length, QR_RED_ZONE);
  poison_released(ws, mark);
  return kept;
}

static void free_idle(qr_workspace *ws, size_t patience) {
  qr_release(ws, (qr_mark){NULL, 0});
  for (qr_block **link = &ws->spare; *link;) {
    if ((*link)->idle++ >= patience)
      free_block(ws, link);
    else
      link = &(*link)->next;
  }
  for (qr_table *table = ws->tables; table < ws->tables + QR_TABLE_COUNT; table++) {
    if (table->words && table->idle++ >= patience) {
      qr_deallocate(ws, table->words);
      *table = (qr_table){0};
    }
  }
}

void qr_workspace_reset(qr_workspace *ws) { free_idle(ws, PATIENCE); }

void qr_workspace_clear(qr_workspace *ws) { free_idle(ws, 0); }
