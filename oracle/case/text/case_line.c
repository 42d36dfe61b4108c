#include "oracle/case/text/case_line.h"

#include "oracle/case/text/columns.h"
#include "oracle/types/text/digits.h"
#include "oracle/types/text/input_limits.h"
#include "oracle/types/text/term.h"
#include "support/spelling.h"

bool qr_resembles(qr_span word, qr_span known) {
  enum { ABBREVIATION = 4, LONG_WORD = 6 };
  size_t length = qr_span_length(word), known_length = qr_span_length(known);
  size_t shared = length < known_length ? length : known_length;
  if (shared >= ABBREVIATION && strncasecmp(word.start, known.start, shared) == 0)
    return true;
  size_t distance = qr_edit_distance(word.start, length, known.start, known_length);
  if (known_length >= LONG_WORD)
    return distance <= 2;
  return distance <= 1 && shared > 1 && strncasecmp(word.start, known.start, 1) == 0;
}

bool qr_refuse_field(qr_buffer *error, const char *what, qr_span text, const char *cause) {
  qr_appendf(error, "%s ", what);
  qr_append_quoted(error, text.start, text.end);
  qr_appendf(error, ": %s", cause);
  return false;
}

static bool has_rule(const qr_contract *contract, const qr_case *c) {
  return qr_zero_rule_covers(contract, c);
}

static void append_common_factor(qr_buffer *error, const qr_case *c) {
  mpz_t factor;
  mpz_init(factor);
  qr_ops[c->op]->nonunit(factor, c);
  if (mpz_sgn(factor) != 0) {
    qr_append(error, ": they have the common factor ");
    qr_print_integer(error, factor, mpz_size(factor) > 1 ? QR_COMPACT : QR_DECIMAL);
  }
  mpz_clear(factor);
}

bool qr_accept_case(const qr_reading *reading, const qr_case *c, qr_buffer *error) {
  if (qr_case_bits(c) > 64 * qr_type_of(c->op)->most_words) {
    qr_append(error, qr_too_many_bits);
    return false;
  }
  const char *flaw = qr_case_flaw(c);
  if (!flaw || has_rule(reading->contract, c) || has_rule(c->settings.contract, c))
    return true;
  qr_append(error, flaw);
  if (qr_case_lacks_unit(c))
    append_common_factor(error, c);
  return false;
}

bool qr_read_operation(qr_case *c, qr_span name, qr_buffer *error) {
  qr_op op;
  if (qr_op_named(&op, name.start, qr_span_length(name))) {
    qr_case_set_op(c, op);
    return true;
  }
  qr_append(error, "unknown operation ");
  qr_append_quoted(error, name.start, name.end);
  for (qr_op each = 0; each < QR_OP_COUNT; each++)
    qr_appendf(error, "%s%s", each == 0 ? "; a case starts with one of " : ", ",
               qr_ops[each]->name);
  return false;
}

static bool split(qr_span *fields, size_t expected, qr_span text, qr_op op, bool results,
                  qr_buffer *error) {
  const qr_op_info *info = qr_ops[op];
  qr_buffer found = {0};
  if (qr_split_fields(fields, expected, text, &found))
    return true;
  const char *plural = expected == 1 ? "" : "s";
  if (results)
    qr_appendf(error, "%s has %zu result%s after =", info->name, expected, plural);
  else
    qr_appendf(error, "%s takes %zu operand%s, ", info->name, expected, plural);
  if (!results)
    qr_append_field_names(error, op);
  qr_appendf(error, ", but got %s", found.bytes);
  qr_buffer_free(&found);
  return false;
}

bool qr_read_operands(qr_reading *reading, qr_case *c, const qr_span *texts, qr_buffer *error) {
  qr_reading own = {.sketch = reading->sketch};
  QR_EACH(field, qr_ops[c->op]->fields) {
    qr_span text = *texts++;
    const char *refusal = field->type->read(&own, c, &c->field[field->role], text);
    if (refusal) {
      qr_append(error, "operand ");
      return qr_refuse_field(error, field->name, text, refusal);
    }
  }
  reading->incomplete |= own.incomplete;
  return own.incomplete || qr_accept_case(reading, c, error);
}

bool qr_read_results(qr_reading *reading, qr_answer *stated, const qr_case *c,
                     const qr_span *fields, qr_buffer *error) {
  const qr_op_info *info = qr_ops[c->op];
  qr_answer_reset(stated, c);
  stated->error = qr_span_is(fields[0], "error");
  for (size_t i = 1; i < info->results.count && stated->error; i++) {
    if (qr_is_value(fields[i]) && !qr_span_is(fields[i], "error"))
      return qr_refuse_field(error, info->results.items[i].name, fields[i],
                             "an error has no result");
  }
  for (size_t i = 0; i < info->results.count && !stated->error; i++) {
    stated->missing[i] = qr_span_is(fields[i], "_") || qr_span_is(fields[i], "");
    const char *refusal =
        stated->missing[i]
            ? NULL
            : info->results.items[i].type->read(reading, c, &stated->result[i], fields[i]);
    if (refusal)
      return qr_refuse_field(error, info->results.items[i].name, fields[i], refusal);
  }
  return true;
}

bool qr_read_case(qr_reading *reading, qr_case *c, qr_answer *stated, bool *has_stated,
                  qr_span text, qr_buffer *error) {
  *has_stated = qr_span_has(text, '=');
  qr_span operands = qr_span_trim(qr_span_cut(&text, '=')), fields[QR_MAX_FIELDS];
  if (!qr_read_operation(c, qr_span_cut(&operands, ' '), error) ||
      !split(fields, qr_ops[c->op]->fields.count, operands, c->op, false, error) ||
      !qr_read_operands(reading, c, fields, error))
    return false;
  qr_answer_reset(stated, c);
  if (qr_span_has(text, '=')) {
    qr_append(error, "a case has only one =, and each case needs a line of its own");
    return false;
  }
  fields[0] = qr_span_trim(text);
  fields[1] = qr_span_of("");
  return !*has_stated || ((qr_span_is(fields[0], "error") ||
                           split(fields, qr_ops[c->op]->results.count, text, c->op, true, error)) &&
                          qr_read_results(reading, stated, c, fields, error));
}
