#include "oracle/exec/packing.h"

#include <stdlib.h>
#include <string.h>

#include "support/alloc.h"

// Followed by each field: twice its length plus its sign, and its words.
typedef struct {
  size_t rest;
  qr_op op;
  qr_settings settings;
} head;

void qr_pack_case(qr_buffer *out, const qr_case *c) {
  qr_int fields[4];
  size_t count = qr_field_count(c->op), size = sizeof(head);
  for (size_t i = 0; i < count; i++) {
    fields[i] = qr_case_field(c, i);
    size += (1 + fields[i].length) * sizeof(uint64_t);
  }
  head *h = memset(qr_buffer_reserve(out, size), 0, sizeof *h);
  h->rest = size - sizeof h->rest;
  h->op = c->op;
  h->settings = c->settings;
  uint64_t *words = (uint64_t *)(h + 1);
  for (size_t i = 0; i < count; words += fields[i++].length) {
    *words++ = 2 * fields[i].length + fields[i].negative;
    if (fields[i].length > 0)
      memcpy(words, fields[i].limbs, fields[i].length * sizeof *words);
  }
  out->length += size;
}

void qr_unpack_case(qr_case *c, const char *packed) {
  const head *h = (const head *)packed;
  c->op = h->op;
  c->settings = h->settings;
  const uint64_t *words = (const uint64_t *)(h + 1);
  for (size_t i = 0; i < qr_field_count(c->op); i++, words += 1 + *words / 2)
    qr_case_set_field(c, i, (qr_int){words + 1, *words / 2, *words % 2});
}

qr_case *qr_unpack_cases(const char *packed, size_t size, size_t *count) {
  *count = 0;
  for (size_t at = 0; at < size; at += qr_packed_size(packed + at))
    ++*count;
  qr_case *cases = qr_new(*count + 1, sizeof *cases);
  for (size_t i = 0; i < *count; i++, packed += qr_packed_size(packed)) {
    qr_case_init(&cases[i]);
    qr_unpack_case(&cases[i], packed);
  }
  return cases;
}

void qr_free_cases(qr_case *cases, size_t count) {
  for (size_t i = 0; i < count; i++)
    qr_case_clear(&cases[i]);
  free(cases);
}
