// The operations and their families as indexes and as sets. The values are saved nowhere.
#ifndef QUOREM_ORACLE_OPS_LIST_H
#define QUOREM_ORACLE_OPS_LIST_H

#include <stdint.h>

// Each is a qr_op.
enum {
#define QR_OP(id, name, family) QR_OP_##id,
#include "oracle/ops/ops.def"
#undef QR_OP
  QR_OP_COUNT,
};

// The operations of one family are searched in the same way, by one file of fuzz/ops/.
typedef enum {
  QR_FAMILY_DIVISIONS,
  QR_FAMILY_RECIPROCALS,
  QR_FAMILY_ROOTS,
  QR_FAMILY_POLYNOMIALS,
  QR_FAMILY_SERIES,
  QR_FAMILY_INVERSES,
  QR_FAMILY_COUNT,
} qr_family_id;

typedef uint32_t qr_op_set;
#define QR_OP_BIT(op) ((qr_op_set)1 << (op))
#define QR_ALL_OPS (QR_OP_BIT(QR_OP_COUNT) - 1)

// The same as qr_ops_of_family(QR_FAMILY_DIVISIONS), for tables that need a constant.
// NOLINTBEGIN(bugprone-macro-parentheses,misc-redundant-expression)
enum {
  QR_INTEGER_DIVISIONS = 0
#define QR_OP(id, name, family) | (QR_FAMILY_##family == QR_FAMILY_DIVISIONS) << QR_OP_##id
#include "oracle/ops/ops.def"
#undef QR_OP
};
// NOLINTEND(bugprone-macro-parentheses,misc-redundant-expression)

#endif
