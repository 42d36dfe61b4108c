#include "support/intern.h"

#include <search.h>
#include <stdint.h>

#include "support/alloc.h"

typedef struct {
  qr_value_order *order;
  const void *value;
} entry;

static void *entries;

static int compare(const void *a, const void *b) {
  const entry *x = a, *y = b;
  if (x->order != y->order)
    return (uintptr_t)x->order < (uintptr_t)y->order ? -1 : 1;
  return x->order(x->value, y->value);
}

const void *qr_interned(const void *value, qr_value_order *order) {
  entry *const *found = (entry *const *)tfind(&(entry){order, value}, &entries, compare);
  return found ? (*found)->value : NULL;
}

const void *qr_intern(const void *value, qr_value_order *order) {
  entry *kept = qr_new(1, sizeof *kept);
  *kept = (entry){order, value};
  if (!tsearch(kept, &entries, compare))
    qr_out_of_memory();
  return value;
}
