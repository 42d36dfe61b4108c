// A subject's answer, as a line of the wire.
#include "oracle/case/text/parse.h"
#include "oracle/case/text/print.h"

bool qr_parse_answer(qr_answer *answer, const qr_case *c, const char *line, size_t length,
                     qr_buffer *error) {
  const qr_op_info *info = qr_ops[c->op];
  qr_wire in = {line, line + length, NULL, error};
  qr_answer_reset(answer, c);
  qr_wire_skip_blanks(&in);
  for (size_t i = 0; i < info->results.count; i++) {
    in.result = info->results.items[i].name;
    if (in.at == in.end) {
      qr_appendf(error, "the %s is missing: %s has %zu result%s, and the line has %zu%s", in.result,
                 info->name, info->results.count, info->results.count == 1 ? "" : "s", i,
                 i > 0 ? "; write _ for a result that is not given" : "");
      return false;
    }
    answer->missing[i] = qr_wire_missing(&in);
    if (!answer->missing[i] && !info->results.items[i].type->read_wire(&in, c, &answer->result[i]))
      return false;
    qr_wire_skip_blanks(&in);
  }
  return in.at == in.end || qr_wire_fail(&in, "is followed by a field too many", in.at, in.end);
}
