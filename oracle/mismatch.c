#include "oracle/mismatch.h"

#include "oracle/case/text/syntax.h"
#include "support/buffer.h"

// Past these, a result is given by its size.
enum { SHOWN_CHARACTERS = 140, PRINTED_BITS = 1 << 16 };

static void append_result(qr_buffer *out, const qr_case *c, const qr_element *x) {
  const qr_ring *ring = qr_ring_of(c);
  size_t start = out->length, size = ring->size(c, x);
  bool printed = size * ring->unit_bits(c) <= PRINTED_BITS;
  if (printed)
    qr_syntax_of(c)->print(out, c, x, QR_COMPACT);
  if (!printed || out->length > start + SHOWN_CHARACTERS) {
    qr_buffer_truncate(out, start);
    qr_appendf(out, "(%s%zu %s)", ring->words(x).negative ? "negative, " : "", size, ring->unit);
  }
}

size_t qr_first_mismatch(const qr_case *c, const qr_answer *got, const qr_answer *right) {
  size_t i = 0;
  while (i < qr_ops[c->op]->results && (got->missing[i] || right->missing[i] ||
                                        qr_element_equal(&got->result[i], &right->result[i], c)))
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
    qr_appendf(&detail, "%s ", info->result_names[wrong]);
    const char *kind =
        qr_syntax_of(c)->describe(&detail, c, &got->result[wrong], &right->result[wrong]);
    snprintf(symptom, sizeof symptom, "%s %s", info->result_names[wrong], kind);
  }
  qr_verdict_set(verdict, QR_WRONG_RESULT, culprit, symptom, "%s", detail.bytes);
  qr_buffer_truncate(&detail, 0);
  for (size_t i = 0; i < info->results; i++) {
    qr_append(&detail, got->missing[i] ? " _" : " ");
    if (!got->missing[i])
      append_result(&detail, c, &got->result[i]);
  }
  snprintf(verdict->got, sizeof verdict->got, "%s", detail.bytes + 1);
  qr_buffer_free(&detail);
}
