#include "oracle/exec/packing.h"

#include <stdlib.h>
#include <string.h>

#include "support/alloc.h"

// Followed by each field: twice its length plus its sign, and its words.
typedef struct {
  uint32_t kind, size; // as in a qr_record
  qr_op op;
  qr_algorithm algorithm;
  uint64_t base, guard;
} head;

void qr_pack_case(qr_buffer *out, const qr_case *c) {
  size_t start = out->length;
  head *h = (head *)qr_buffer_reserve(out, sizeof *h);
  *h = (head){QR_CASE_RECORD, 0, c->op, c->settings.algorithm, c->settings.base, c->settings.guard};
  out->length += sizeof *h;
  QR_EACH(each, qr_ops[c->op]->fields) {
    qr_int field = qr_field_words(c, each);
    size_t size = (1 + field.length) * sizeof(uint64_t);
    uint64_t *words = (uint64_t *)qr_buffer_reserve(out, size);
    words[0] = 2 * field.length + field.negative;
    if (field.length == 1)
      words[1] = *field.limbs;
    else if (field.length > 0)
      memcpy(words + 1, field.limbs, field.length * sizeof *words);
    out->length += size;
  }
  ((head *)(out->bytes + start))->size = (uint32_t)(out->length - start - sizeof(qr_record));
}

void qr_unpack_case(qr_case *c, const char *packed, const qr_contract *contract) {
  const head *h = (const head *)packed;
  qr_case_set_op(c, h->op);
  c->settings = (qr_settings){h->algorithm, h->base, (unsigned)h->guard, contract};
  const uint64_t *words = (const uint64_t *)(h + 1);
  QR_EACH(field, qr_ops[c->op]->fields) {
    qr_set_field_words(c, field, (qr_int){words + 1, *words / 2, *words % 2});
    words += 1 + *words / 2;
  }
}

qr_case *qr_unpack_cases(const char *packed, size_t size, const qr_contract *contract,
                         size_t *count) {
  *count = 0;
  for (size_t at = 0; at < size; at += qr_packed_size(packed + at))
    ++*count;
  qr_case *cases = qr_new(*count + 1, sizeof *cases);
  for (size_t i = 0; i < *count; i++, packed += qr_packed_size(packed)) {
    qr_case_init(&cases[i]);
    qr_unpack_case(&cases[i], packed, contract);
  }
  return cases;
}

void qr_free_cases(qr_case *cases, size_t count) {
  for (size_t i = 0; i < count; i++)
    qr_case_clear(&cases[i]);
  free(cases);
}
