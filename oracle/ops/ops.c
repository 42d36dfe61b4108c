#include <string.h>
#include <strings.h>

#include "oracle/ops/op.h"

_Static_assert(QR_OP_COUNT < 32, "a qr_op_set has a bit for each");

#define QR_OP(id, name, family) extern const qr_op_info qr_op_##name;
#include "oracle/ops/ops.def"
#undef QR_OP

const qr_op_info *const qr_ops[QR_OP_COUNT] = {
#define QR_OP(id, name, family) &qr_op_##name,
#include "oracle/ops/ops.def"
#undef QR_OP
};

static const qr_family_id families[QR_OP_COUNT] = {
#define QR_OP(id, name, family) QR_FAMILY_##family,
#include "oracle/ops/ops.def"
#undef QR_OP
};

bool qr_op_named(qr_op *op, const char *name, size_t length) {
  for (qr_op each = 0; each < QR_OP_COUNT; each++) {
    if (strlen(qr_ops[each]->name) == length &&
        strncasecmp(qr_ops[each]->name, name, length) == 0) {
      *op = each;
      return true;
    }
  }
  return false;
}

bool qr_op_coded(qr_op *op, unsigned code) {
  for (qr_op each = 0; each < QR_OP_COUNT; each++) {
    if (qr_ops[each]->code == code) {
      *op = each;
      return true;
    }
  }
  return false;
}

void qr_append_field_names(qr_buffer *out, qr_op op) {
  QR_EACH(field, qr_ops[op]->fields)
    qr_appendf(out, "%s%s", field->name, field == qr_last_field(op) ? "" : " ");
}

qr_family_id qr_family_id_of(qr_op op) { return families[op]; }

qr_op_set qr_ops_of_family(qr_family_id family) {
  qr_op_set ops = 0;
  for (qr_op op = 0; op < QR_OP_COUNT; op++)
    ops |= families[op] == family ? QR_OP_BIT(op) : 0;
  return ops;
}

void qr_append_op_names(qr_buffer *out, qr_op_set ops, const char *separator) {
  size_t start = out->length;
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    if (ops & QR_OP_BIT(op))
      qr_appendf(out, "%s%s", out->length > start ? separator : "", qr_ops[op]->name);
  }
}
