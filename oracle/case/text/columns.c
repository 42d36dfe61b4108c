#include "oracle/case/text/columns.h"

// `words` are parted by spaces.
static bool is_among(qr_span name, const char *words) {
  for (qr_span rest = qr_span_of(words); rest.start < rest.end;) {
    qr_span word = qr_span_cut(&rest, ' ');
    if (qr_span_length(word) == qr_span_length(name) &&
        strncasecmp(word.start, name.start, qr_span_length(name)) == 0)
      return true;
  }
  return false;
}

size_t qr_column_named(qr_op op, qr_span name) {
  static const char *const of_role[QR_FIELD_ROLES] = {
      [QR_DIVIDEND] = "dividend numerator num a n x u",
      [QR_DIVISOR] = "divisor denominator den b d y v",
      [QR_MODULUS] = "modulus mod m p",
      [QR_TERMS] = "terms",
  };
  static const char *const of_result[] = {"q quot quo quotient s sqrt h", "r rem mod"};
  const qr_op_info *info = qr_ops[op];
  for (size_t i = 0; i < info->fields.count; i++) {
    if (qr_span_is(name, info->fields.items[i].name))
      return i;
  }
  for (size_t i = 0; i < info->fields.count; i++) {
    if (is_among(name, of_role[info->fields.items[i].role]))
      return i;
  }
  for (size_t i = 0; i < info->results.count && i < 2; i++) {
    if (qr_span_is(name, info->results.items[i].name) || is_among(name, of_result[i]))
      return QR_RESULT_COLUMN + i;
  }
  if (info->results.count == 1 && is_among(name, "result expected"))
    return QR_RESULT_COLUMN;
  return is_among(name, "op operation") ? QR_OP_COLUMN : QR_OTHER_COLUMN;
}
