// Whole cases, answers and settings, from the syntax of their elements.
#include "oracle/case/text/contract_text.h"
#include "oracle/case/text/syntax.h"

static void print_words(qr_buffer *out, qr_int words, qr_spelling spelling) {
  mpz_t value;
  qr_print_integer(out, mpz_roinit_n(value, words.limbs, (mp_size_t)words.length), spelling);
}

static void print_fields(qr_buffer *out, const qr_case *c, qr_spelling spelling) {
  size_t parameters = qr_ops[c->op]->parameters;
  for (size_t i = 0; i < qr_field_count(c->op); i++) {
    qr_append(out, " ");
    if (i < parameters)
      print_words(out, qr_case_field(c, i), spelling);
    else
      qr_syntax_of(c)->print(out, c, &c->operand[i - parameters], spelling);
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
  for (size_t i = 0; !answer->error && i < qr_ops[c->op]->results; i++) {
    qr_append(out, i > 0 ? " " : "");
    if (answer->missing[i])
      qr_append(out, "_");
    else
      qr_syntax_of(c)->print(out, c, &answer->result[i], spelling);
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
    print_words(out, (qr_int){&settings->base, 1, false}, QR_COMPACT);
  }
  if (settings->guard != usual.guard)
    qr_appendf(out, " guard=%u", settings->guard);
  if (settings->contract)
    qr_print_contract(out, settings->contract);
  if (out->length == empty)
    qr_buffer_truncate(out, start);
}
