// Any bytes as a file, of any format and in any encoding. They are refused with a cause, or hold as
// many valid cases as they say, which read back.
#include <stdlib.h>

#include "fuzz/parsers/round_trip.h"
#include "oracle/case/text/case_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  qr_contract one_op = QR_ANY_CASE; // for a table that names none
  one_op.ops = QR_OP_BIT(0);
  qr_buffer error = {0};
  qr_case_file *file = qr_case_file_from_bytes("f", data, size, &one_op, &error);
  if (!file) {
    qr_require(strtoul(qr_buffer_text(&error) + 2, NULL, 10) > 0, "a line is named", error.bytes);
    qr_require_cause(&error);
    return 0;
  }
  size_t cases = 0;
  for (const qr_file_entry *entry; (entry = qr_case_file_next(file)) != NULL; cases++)
    qr_require_round_trip(&entry->c, &entry->stated);
  qr_require(cases > 0 && cases == qr_case_file_count(file), "the count is right", "");
  qr_case_file_close(file);
  return 0;
}
