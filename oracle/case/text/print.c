#include "oracle/case/text/print.h"

#include <string.h>

#include "oracle/case/clauses.h"

static void print_fields(qr_buffer *out, const qr_case *c, qr_spelling spelling) {
  QR_EACH(field, qr_ops[c->op]->fields) {
    qr_append(out, " ");
    field->type->print(out, c, &c->field[field->role], spelling);
  }
}

void qr_print_case(qr_buffer *out, const qr_case *c, qr_spelling spelling) {
  qr_append(out, qr_ops[c->op]->name);
  print_fields(out, c, spelling);
}

void qr_print_request(qr_buffer *out, const qr_case *c) {
  qr_append(out, qr_ops[c->op]->name);
  if (*qr_routine_of(c))
    qr_appendf(out, ".%s", qr_routine_of(c));
  print_fields(out, c, QR_HEX);
}

void qr_print_answer(qr_buffer *out, const qr_case *c, const qr_answer *answer,
                     qr_spelling spelling) {
  qr_append(out, answer->error ? "error" : "");
  for (size_t i = 0; !answer->error && i < qr_ops[c->op]->results.count; i++) {
    qr_append(out, i > 0 ? " " : "");
    if (answer->missing[i])
      qr_append(out, "_");
    else
      qr_ops[c->op]->results.items[i].type->print(out, c, &answer->result[i], spelling);
  }
}

void qr_print_settings(qr_buffer *out, const qr_settings *settings) {
  const qr_settings usual = QR_DEFAULT_SETTINGS;
  size_t start = out->length;
  bool follows_field = start > 0 && !strchr(" \n", out->bytes[start - 1]);
  qr_append(out, follows_field ? " #:" : "#:");
  size_t empty = out->length;
  if (settings->algorithm != usual.algorithm)
    qr_appendf(out, " algo=%s", qr_algorithm_name(settings->algorithm));
  if (settings->base != usual.base) {
    qr_append(out, " base=");
    qr_print_word(out, settings->base, QR_COMPACT);
  }
  if (settings->guard != usual.guard)
    qr_appendf(out, " guard=%u", settings->guard);
  if (settings->contract)
    qr_print_contract(out, settings->contract);
  if (out->length == empty)
    qr_buffer_truncate(out, start);
}
