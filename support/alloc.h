// Allocation outside the core. When memory runs out, these say so and exit with QR_EXIT_TROUBLE.
#ifndef QUOREM_SUPPORT_ALLOC_H
#define QUOREM_SUPPORT_ALLOC_H

#include <stddef.h>

#define QR_COUNT(array) (sizeof(array) / sizeof((array)[0]))

_Noreturn void qr_out_of_memory(void);

// Has qr_out_of_memory call `hook` first, so that a child can tell its parent why it ends. The hook
// must allocate nothing.
void qr_on_out_of_memory(void (*hook)(void));

// Zeroed memory for `count` items; never NULL.
void *qr_new(size_t count, size_t size) __attribute__((returns_nonnull));

// Returns `items`, moved if need be, with room for `needed` of them. Capacity grows geometrically.
void *qr_grow(void *items, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));

// Zeroed memory that forked children share with their parent.
void *qr_new_shared(size_t size) __attribute__((returns_nonnull));
void qr_free_shared(void *memory, size_t size);

#endif
