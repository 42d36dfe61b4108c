#include "fuzz/parsers/round_trip.h"

#include <stdlib.h>
#include <string.h>

#include "oracle/case/text/case_file.h"
#include "oracle/case/text/parse.h"
#include "oracle/case/text/print.h"

enum { MAX_PRINTED_BITS = 1 << 15 }; // larger values only take longer

void qr_require(bool holds, const char *property, const char *evidence) {
  if (holds)
    return;
  qr_complain("broken property: %s: %s", property, evidence);
  abort();
}

void qr_require_cause(qr_buffer *error) {
  qr_require(error->length > 0, "a refusal has a cause", "");
  for (size_t i = 0; i < error->length; i++)
    qr_require((unsigned char)error->bytes[i] >= ' ', "a cause is printable", error->bytes);
  qr_buffer_free(error);
}

static void require_line_reads_back(const qr_case *c, const qr_answer *answer,
                                    qr_spelling spelling) {
  qr_buffer line = {0}, error = {0};
  qr_print_case(&line, c, spelling);
  qr_append(&line, " = ");
  size_t results = line.length;
  qr_print_answer(&line, c, answer, spelling);
  size_t results_end = line.length;
  qr_print_settings(&line, &c->settings);

  qr_case_file *file = qr_case_file_from_bytes("printed", line.bytes, line.length, NULL, &error);
  qr_require(file != NULL, "a printed case is read", qr_buffer_text(&error));
  const qr_file_entry *back = qr_case_file_next(file);
  const qr_settings *had = &c->settings, *has = &back->c.settings;
  qr_require(qr_case_equal(c, &back->c) && qr_answer_equal(answer, &back->stated, c) &&
                 had->algorithm == has->algorithm && had->base == has->base &&
                 had->guard == has->guard,
             "a printed case reads back the same", line.bytes);
  qr_case_file_close(file);

  if (spelling != QR_COMPACT && !answer->error) {
    qr_answer wire;
    qr_answer_init(&wire);
    bool read = qr_parse_answer(&wire, c, line.bytes + results, results_end - results, &error);
    qr_require(read && qr_answer_equal(answer, &wire, c), "the wire agrees", line.bytes);
    qr_answer_clear(&wire);
  }
  qr_buffer_free(&line);
}

void qr_require_round_trip(const qr_case *c, const qr_answer *answer) {
  qr_require(!qr_case_flaw(c) || qr_case_is_exceptional(c), "a case that is read is valid",
             qr_ops[c->op]->name);
  bool small = qr_case_bits(c) <= MAX_PRINTED_BITS;
  for (size_t i = 0; i < qr_ops[c->op]->results.count; i++)
    small &= qr_ops[c->op]->results.items[i].type->words(c, &answer->result[i]).length <=
             MAX_PRINTED_BITS / 64;
  for (qr_spelling spelling = QR_DECIMAL; small && spelling <= QR_COMPACT; spelling++)
    require_line_reads_back(c, answer, spelling);
}
