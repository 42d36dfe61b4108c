#include "oracle/mismatch.h"

#include <string.h>

#include "oracle/case/text/print.h"

enum { SHOWN_CHARACTERS = 300, KEPT_AT_EACH_END = 24, PRINTED_BITS = 1 << 16 };

void qr_append_abridged(qr_buffer *out, const char *words) {
  for (bool whole = strlen(words) <= SHOWN_CHARACTERS; *words;) {
    size_t length = strcspn(words, " "), left_out = length - 2 * (size_t)KEPT_AT_EACH_END;
    if (whole || length < 4 * (size_t)KEPT_AT_EACH_END)
      qr_append_bytes(out, words, length);
    else
      qr_appendf(out, "%.*s..(%zu more %s)..%.*s", KEPT_AT_EACH_END, words, left_out,
                 *words == '[' ? "characters" : "digits", KEPT_AT_EACH_END,
                 words + length - KEPT_AT_EACH_END);
    qr_append(out, words[length] ? " " : "");
    words += length + (words[length] != '\0');
  }
}

static void append_result(qr_buffer *out, const qr_type *type, const qr_case *c,
                          const qr_element *x) {
  if (type->size(c, x) * type->unit_bits(c) <= PRINTED_BITS)
    type->print(out, c, x, QR_COMPACT);
  else
    qr_appendf(out, "(too long to show: %zu %s%s)", type->size(c, x), type->unit,
               type->words(c, x).negative ? ", negative" : "");
}

size_t qr_first_mismatch(const qr_case *c, const qr_answer *got, const qr_answer *right) {
  size_t i = 0;
  while (i < qr_ops[c->op]->results.count &&
         (got->missing[i] || right->missing[i] || qr_result_equal(got, right, i, c)))
    i++;
  return i;
}

void qr_describe_mismatch(qr_verdict *verdict, const char *culprit, const qr_case *c,
                          const qr_answer *got, const qr_answer *right) {
  const qr_op_info *info = qr_ops[c->op];
  char symptom[sizeof verdict->symptom];
  qr_buffer detail = {0};
  if (right->error) {
    const char *cause = qr_case_flaw(c) ? qr_case_flaw(c) : "the quotient does not fit";
    snprintf(symptom, sizeof symptom, "no error, though %s", cause);
    qr_append(&detail, symptom);
  } else {
    size_t wrong = qr_first_mismatch(c, got, right);
    qr_appendf(&detail, "%s ", info->results.items[wrong].name);
    const char *kind = info->results.items[wrong].type->describe(&detail, c, &got->result[wrong],
                                                                 &right->result[wrong]);
    snprintf(symptom, sizeof symptom, "%s %s", info->results.items[wrong].name, kind);
  }
  qr_verdict_set(verdict, QR_WRONG_RESULT, culprit, symptom, "%s", detail.bytes);
  qr_buffer_truncate(&detail, 0);
  for (size_t i = 0; i < info->results.count; i++) {
    qr_append(&detail, got->missing[i] ? " _" : " ");
    if (!got->missing[i])
      append_result(&detail, info->results.items[i].type, c, &got->result[i]);
  }
  qr_buffer shown = {0};
  qr_append_abridged(&shown, detail.bytes + 1);
  snprintf(verdict->got, sizeof verdict->got, "%s", shown.bytes);
  qr_buffer_free(&shown);
  qr_buffer_free(&detail);
}
