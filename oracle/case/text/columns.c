#include "oracle/case/text/columns.h"

#include <ctype.h>

#include "oracle/case/clauses.h"
#include "oracle/case/text/case_line.h"

// ---- Names ----

static const char *const field_names[QR_FIELD_ROLES] = {
    [QR_DIVIDEND] = "dividend numerator num a n x u",
    [QR_DIVISOR] = "divisor denominator den b d y v",
    [QR_MODULUS] = "modulus mod m p",
    [QR_TERMS] = "terms",
};
static const char *const result_names[QR_MAX_RESULTS] = {"q quot quo quotient s sqrt h",
                                                         "r rem mod"};
static const char answer_words[] =
    "result results res expected expect want answer answers ans output outputs out actual got";
static const char label_words[] =
    "id no nr index idx line row case test name label title note notes comment comments remark "
    "remarks description tag tags source url link seed bits construction category date time";

// `words` are parted by spaces.
static bool is_among(qr_span name, const char *words) {
  for (qr_span rest = qr_span_of(words); rest.start < rest.end;) {
    if (qr_spans_match(qr_span_cut(&rest, ' '), name))
      return true;
  }
  return false;
}

// Takes the first word of `expected_q`, `expected q` or `expectedQ`. Empty if none is left.
static qr_span take_word(qr_span *name) {
  while (name->start < name->end && strchr(" _-.#", *name->start))
    name->start++;
  const char *start = name->start;
  for (bool after_lower = false; name->start < name->end && !strchr(" _-.#", *name->start) &&
                                 !(after_lower && isupper((unsigned char)*name->start));)
    after_lower = islower((unsigned char)*name->start++);
  return (qr_span){start, name->start};
}

static size_t result_named(qr_op op, qr_span name) {
  for (size_t i = 0; i < qr_ops[op]->results.count && i < QR_MAX_RESULTS; i++) {
    if (qr_span_is(name, qr_ops[op]->results.items[i].name) || is_among(name, result_names[i]))
      return QR_RESULT_COLUMN + i;
  }
  return QR_OTHER_COLUMN;
}

// Words such as `expected` may stand round the name of a result, or alone. Any words may stand
// before a name that can mean nothing else, as in `dut_q`.
static size_t result_column(qr_op op, qr_span name) {
  qr_span own = {NULL, NULL};
  size_t words = 0;
  bool is_qualified = false;
  for (qr_span word; word = take_word(&name), word.start < word.end; words++) {
    if (is_among(word, answer_words))
      continue;
    is_qualified |= own.start != NULL;
    own = word;
  }
  if (is_qualified && !is_among(own, "q quot quotient r rem remainder root inverse reciprocal"))
    return QR_OTHER_COLUMN;
  if (!own.start)
    return words > 0 ? QR_ANSWER_COLUMN : QR_OTHER_COLUMN;
  size_t column = result_named(op, own);
  if (column == QR_OTHER_COLUMN &&
      (is_among(own, result_names[0]) || is_among(own, result_names[1]) ||
       is_among(own, "remainder root inverse reciprocal")))
    return QR_ALIEN_COLUMN;
  return column;
}

// By its last word, as in `test id`. A name such as `#` has none.
static bool is_label(qr_span name) {
  qr_span last = {NULL, NULL};
  for (qr_span rest = name, word; word = take_word(&rest), word.start < word.end;)
    last = word;
  return last.start ? is_among(last, label_words) : name.start < name.end;
}

size_t qr_column_named(qr_op op, qr_span name) {
  const qr_op_info *info = qr_ops[op];
  for (size_t i = 0; i < info->fields.count; i++) {
    if (qr_span_is(name, info->fields.items[i].name))
      return i;
  }
  for (size_t i = 0; i < info->fields.count; i++) {
    if (is_among(name, field_names[info->fields.items[i].role]))
      return i;
  }
  if (is_among(name, "op operation"))
    return QR_OP_COLUMN;
  if (is_among(name, "overflow zero contract") || qr_clause_named(name))
    return QR_RULE_COLUMN;
  if (is_among(name, "error err throws exception reverts"))
    return QR_ERROR_COLUMN;
  return is_label(name) ? QR_LABEL_COLUMN : result_column(op, name);
}

bool qr_names_operand(qr_span name) {
  for (size_t role = 0; role < QR_FIELD_ROLES; role++) {
    if (is_among(name, field_names[role]))
      return true;
  }
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    QR_EACH(field, qr_ops[op]->fields) {
      if (qr_span_is(name, field->name))
        return true;
    }
  }
  return false;
}

bool qr_names_result(qr_span name) { return result_column(0, name) != QR_OTHER_COLUMN; }

// ---- Values ----

static bool has_digit(qr_span text) {
  while (text.start < text.end && !isdigit((unsigned char)*text.start))
    text.start++;
  return text.start < text.end;
}

bool qr_is_value(qr_span text) {
  if (qr_span_is(text, "error") || qr_span_is(text, "[]"))
    return true;
  const char *at = text.start;
  while (at < text.end && strchr("+-([ ", *at))
    at++;
  if (text.end - at < 2)
    return at < text.end && isdigit((unsigned char)*at);
  return isdigit((unsigned char)*at) || (*at == '\'' && has_digit(text)) ||
         (tolower((unsigned char)*at) == 'x' && strchr("+-^*", at[1]) && has_digit(text));
}

static bool is_stated(qr_span text) { return text.start < text.end && !qr_span_is(text, "_"); }

static bool refuse(const qr_sorter *sorter, qr_span name, const char *cause, qr_buffer *error) {
  return qr_refuse_field(error, qr_ignored_noun(sorter->kind), name, cause);
}

static bool pass_over(qr_sorter *sorter, qr_named_value value) {
  if (is_stated(value.text))
    qr_ignore(sorter->ignored, sorter->kind, value.name);
  return true;
}

// A result may be stated twice, if alike. Beside a number, a word is a note.
static bool sort_result(qr_sorter *sorter, qr_named_value value, qr_buffer *error) {
  qr_named_value *kept = &sorter->sorted[value.column], earlier = *kept;
  if (!earlier.name.start || !is_stated(earlier.text) || (value.is_value && !earlier.is_value)) {
    *kept = value;
    return !earlier.name.start || pass_over(sorter, earlier);
  }
  if (qr_spans_match(earlier.text, value.text))
    return true;
  return value.is_value
             ? refuse(sorter, value.name, "an earlier one states this result otherwise", error)
             : pass_over(sorter, value);
}

static bool sort_answer(qr_sorter *sorter, qr_named_value value, qr_buffer *error) {
  if (is_among(value.text, "pass passed fail failed ok valid invalid true false yes no"))
    return pass_over(sorter, value);
  if (qr_ops[sorter->op]->results.count == 1 || qr_span_is(value.text, "error")) {
    value.column = QR_RESULT_COLUMN;
    return sort_result(sorter, value, error);
  }
  if (value.is_value)
    return refuse(sorter, value.name, "the case has two results; name them q and r", error);
  if (is_stated(value.text))
    sorter->unknown_answer = value.name;
  return pass_over(sorter, value);
}

// `overflow` and `zero` may also be notes, of whether the case is such a one.
static bool states_rule(qr_named_value value) {
  if (!is_among(value.name, "overflow zero"))
    return is_stated(value.text);
  return is_among(value.text, "wrap saturate error") || qr_span_has(value.text, ',');
}

bool qr_sort_value(qr_sorter *sorter, qr_named_value value, qr_buffer *error) {
  if (value.column < QR_RESULT_COLUMN || value.column == QR_OP_COLUMN) {
    if (sorter->sorted[value.column].name.start)
      return refuse(sorter, value.name, "an earlier one means the same", error);
    sorter->sorted[value.column] = value;
    return true;
  }
  if (value.column < QR_OP_COLUMN)
    return sort_result(sorter, value, error);
  if (value.column == QR_ANSWER_COLUMN)
    return sort_answer(sorter, value, error);
  if (value.column == QR_ALIEN_COLUMN && value.is_value)
    return refuse(sorter, value.name, "the operation has no such result", error);
  if (value.column == QR_RULE_COLUMN && states_rule(value))
    return refuse(sorter, value.name,
                  "a contract is not read here; give it in options, such as --overflow", error);
  if (value.column == QR_ERROR_COLUMN && is_stated(value.text) &&
      !is_among(value.text, "false no none 0"))
    sorter->unknown_answer = value.name;
  if (value.column == QR_OTHER_COLUMN && value.is_value)
    sorter->unknown_number = value.name;
  return pass_over(sorter, value);
}

bool qr_finish_sorting(const qr_sorter *sorter, qr_span texts[QR_OP_COLUMN], qr_buffer *error) {
  for (size_t i = 0; i < QR_OP_COLUMN; i++)
    texts[i] = sorter->sorted[i].name.start ? sorter->sorted[i].text : qr_span_of("");
  bool each_has_name = true, any_is_stated = false;
  for (size_t i = 0; i < qr_ops[sorter->op]->results.count; i++) {
    each_has_name &= sorter->sorted[QR_RESULT_COLUMN + i].name.start != NULL;
    any_is_stated |= is_stated(texts[QR_RESULT_COLUMN + i]);
  }
  if (sorter->unknown_number.start && !each_has_name &&
      !qr_span_is(texts[QR_RESULT_COLUMN], "error"))
    return refuse(sorter, sorter->unknown_number,
                  "this name is unknown; name the results q and r, and a note `note`", error);
  return !sorter->unknown_answer.start || any_is_stated ||
         refuse(sorter, sorter->unknown_answer,
                "it may state a result; name the results q and r, and write an error as `error`",
                error);
}
