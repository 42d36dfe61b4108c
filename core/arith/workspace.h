// All the memory of an operation: a stack of words, taken from the top and released to a mark.
//
// Nothing here returns a failure. When the allocator refuses, control leaves by longjmp to
// `out_of_memory`, which the entry point has set; the workspace still owns every block, so
// qr_workspace_reset recovers. Under ASan and MSan each array has a red zone, starts undefined and
// is poisoned on release, as if it came from malloc.
#ifndef QUOREM_CORE_ARITH_WORKSPACE_H
#define QUOREM_CORE_ARITH_WORKSPACE_H

#include <setjmp.h>

#include "core/quorem.h"

// How products are computed. All give the same results; tests force each at every size.
typedef enum {
  QR_METHOD_BY_SIZE,
  QR_METHOD_SCHOOLBOOK,
  QR_METHOD_KARATSUBA,
  QR_METHOD_PORTABLE_TRANSFORM,
  QR_METHOD_VECTOR_TRANSFORM, // the portable one on a processor without AVX2 and FMA
} qr_method;

// How QR_ALGO_AUTO divides. A member that is 0 is chosen by size; tests force small ones.
typedef struct {
  size_t block;  // digits or terms of the quotient found at a time
  size_t direct; // the largest precision reached without Newton's steps
} qr_plan;

typedef struct qr_block qr_block;

// Memory that outlasts an operation: a table of the transform's roots of unity.
typedef struct {
  uint64_t *words;
  size_t length; // of the roots in it
  unsigned idle; // operations since it was last used
} qr_table;

enum { QR_TABLE_COUNT = 6 };

typedef struct {
  qr_allocator allocator;
  jmp_buf out_of_memory;
  qr_block *top, *spare;
  qr_table tables[QR_TABLE_COUNT];

  // All zero, unless a test or the benchmark overrides the choices made by size.
  qr_method method;
  qr_plan plan;
  size_t karatsuba_from; // the length down to which a forced method splits
  size_t blocks_from;    // the length from which division goes in blocks
} qr_workspace;

typedef struct {
  qr_block *block;
  size_t used;
} qr_mark;

// Allocates nothing. With a NULL allocator, uses malloc and free.
void qr_workspace_init(qr_workspace *ws, const qr_allocator *allocator);

// Ends an operation: releases all arrays, and frees what has lain unused for several operations.
void qr_workspace_reset(qr_workspace *ws);

// Frees everything. The workspace stays usable.
void qr_workspace_clear(qr_workspace *ws);

// An array of any length, zero included; never NULL.
uint64_t *qr_take(qr_workspace *ws, size_t length);
uint64_t *qr_take_zeros(qr_workspace *ws, size_t length);

// A copy of words[0, length), cut or padded with zeros to `new_length`.
uint64_t *qr_take_copy(qr_workspace *ws, const uint64_t *words, size_t length, size_t new_length);

// A hint that about this many words are to be taken and released in pieces. From one block, they
// reuse the same pages; pieces of growing size would each touch fresh ones.
void qr_reserve(qr_workspace *ws, size_t length);

qr_mark qr_workspace_mark(const qr_workspace *ws);

// Releases every array taken since the mark. The mark stays valid; later marks do not.
void qr_release(qr_workspace *ws, qr_mark mark);

// The same, but returns a copy of words[0, length), which may lie anywhere, taken after the mark.
uint64_t *qr_release_keeping(qr_workspace *ws, qr_mark mark, const uint64_t *words, size_t length);

// Memory outside the stack. The caller stores it where it will be freed before taking more.
uint64_t *qr_allocate(qr_workspace *ws, size_t length);
void qr_deallocate(qr_workspace *ws, void *memory); // accepts NULL

#endif
