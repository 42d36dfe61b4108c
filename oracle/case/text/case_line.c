#include "oracle/case/text/case_line.h"

#include "oracle/case/feasible.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/case/text/digits.h"
#include "oracle/case/text/fields.h"
#include "oracle/case/text/input_limits.h"
#include "oracle/case/text/syntax.h"
#include "oracle/case/text/term.h"

bool qr_refuse_field(qr_buffer *error, const char *what, qr_span text, const char *cause) {
  qr_appendf(error, "%s ", what);
  qr_append_quoted(error, text.start, text.end);
  qr_appendf(error, ": %s", cause);
  return false;
}

static bool has_rule(const qr_contract *contract, const qr_case *c) {
  return contract && qr_contract_takes_nonunits(contract, c->op) && qr_case_lacks_unit(c);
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
  if (qr_case_bits(c) > qr_syntax_of(c)->most_bits) {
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

// Reads `value` if least <= value <= least + range, modulo 2^64; otherwise gives `outside`.
static const char *read_word(uint64_t *value, qr_span text, uint64_t least, uint64_t range,
                             const char *outside) {
  qr_reading reading = {.sketch = true};
  mpz_t excess;
  mpz_init(excess);
  const char *refusal = qr_read_integer(&reading, excess, text);
  mpz_sub_ui(excess, excess, least);
  if (!refusal && (reading.incomplete || mpz_sgn(excess) < 0 || mpz_cmp_ui(excess, range) > 0))
    refusal = outside;
  *value = least + mpz_get_ui(excess);
  mpz_clear(excess);
  return refusal;
}

bool qr_read_operation(qr_op *op, qr_span name, qr_buffer *error) {
  if (qr_op_named(op, name.start, qr_span_length(name)))
    return true;
  qr_append(error, "unknown operation ");
  qr_append_quoted(error, name.start, name.end);
  for (qr_op each = 0; each < QR_OP_COUNT; each++)
    qr_appendf(error, "%s%s", each == 0 ? "; a case starts with one of " : ", ",
               qr_ops[each]->name);
  return false;
}

static bool split(qr_span *fields, size_t expected, qr_span text, const qr_op_info *info,
                  bool results, qr_buffer *error) {
  qr_buffer found = {0};
  if (qr_split_fields(fields, expected, text, &found))
    return true;
  const char *plural = expected == 1 ? "" : "s";
  if (results)
    qr_appendf(error, "%s has %zu result%s after =", info->name, expected, plural);
  else
    qr_appendf(error, "%s takes %zu operand%s, %s", info->name, expected, plural,
               info->field_names);
  qr_appendf(error, ", but got %s", found.bytes);
  qr_buffer_free(&found);
  return false;
}

static const char *read_modulus(qr_case *c, qr_span text) {
  _Static_assert(QR_MAX_MODULUS_BITS == 8192, "the message names the limit");
  qr_reading reading = {.sketch = true};
  mpz_t n;
  mpz_init(n);
  const char *refusal = qr_read_integer(&reading, n, text);
  if (!refusal &&
      (reading.incomplete || mpz_cmp_ui(n, 2) < 0 || mpz_sizeinbase(n, 2) > QR_MAX_MODULUS_BITS))
    refusal = "the modulus must be at least 2 and below 2^8192";
  if (!refusal)
    qr_case_set_any_modulus(c, n);
  mpz_clear(n);
  return refusal;
}

static bool read_ring(qr_case *c, const qr_span *fields, qr_buffer *error) {
  _Static_assert(QR_MAX_LENGTH == 1 << 23, "the message names the limit");
  uint64_t terms = 0;
  const char *refusal = read_modulus(c, fields[0]);
  if (refusal)
    return qr_refuse_field(error, "operand N", fields[0], refusal);
  if (qr_ops[c->op]->parameters > 1)
    refusal = read_word(
        &terms, fields[1], 1, qr_most_coefficients(c) - 1,
        "the number of terms must be at least 1, and the limit is 2^23, divided by the words in N");
  c->terms = terms;
  return !refusal || qr_refuse_field(error, "operand K", fields[1], refusal);
}

bool qr_read_operands(qr_reading *reading, qr_case *c, const qr_span *fields, qr_buffer *error) {
  const qr_op_info *info = qr_ops[c->op];
  size_t first = info->parameters;
  if (first > 0 && !read_ring(c, fields, error))
    return false;
  qr_reading own = {.sketch = reading->sketch};
  for (size_t i = 0; i < info->operands; i++) {
    qr_span field = fields[first + i];
    const char *refusal = qr_syntax_of(c)->read(&own, c, &c->operand[i], field);
    if (refusal) {
      char what[] = "operand ?";
      what[sizeof what - 2] = info->field_names[2 * (first + i)];
      return qr_refuse_field(error, what, field, refusal);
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
  for (size_t i = 0; i < info->results && !stated->error; i++) {
    stated->missing[i] = qr_span_is(fields[i], "_") || qr_span_is(fields[i], "");
    const char *refusal = stated->missing[i]
                              ? NULL
                              : qr_syntax_of(c)->read(reading, c, &stated->result[i], fields[i]);
    if (refusal)
      return qr_refuse_field(error, info->result_names[i], fields[i], refusal);
  }
  return true;
}

bool qr_read_case(qr_reading *reading, qr_case *c, qr_answer *stated, bool *has_stated,
                  qr_span text, qr_buffer *error) {
  *has_stated = qr_span_has(text, '=');
  qr_span operands = qr_span_trim(qr_span_cut(&text, '=')), fields[QR_MAX_FIELDS];
  if (!qr_read_operation(&c->op, qr_span_cut(&operands, ' '), error) ||
      !split(fields, qr_field_count(c->op), operands, qr_ops[c->op], false, error) ||
      !qr_read_operands(reading, c, fields, error))
    return false;
  qr_answer_reset(stated, c);
  if (qr_span_has(text, '=')) {
    qr_append(error, "a case has only one =, and each case needs a line of its own");
    return false;
  }
  fields[0] = qr_span_trim(text);
  return !*has_stated ||
         ((qr_span_is(fields[0], "error") ||
           split(fields, qr_ops[c->op]->results, text, qr_ops[c->op], true, error)) &&
          qr_read_results(reading, stated, c, fields, error));
}

static const char *read_algorithm(qr_algorithm *algorithm, qr_span name) {
  for (*algorithm = 0; qr_algorithm_name(*algorithm); ++*algorithm) {
    if (qr_span_is(name, qr_algorithm_name(*algorithm)))
      return NULL;
  }
  return "no algorithm has this name";
}

static const char *read_setting(qr_settings *settings, qr_span word) {
  _Static_assert(QR_MAX_GUARD == 64, "the message names the limit");
  qr_span key = qr_span_cut(&word, '=');
  if (qr_span_is(key, "algo"))
    return read_algorithm(&settings->algorithm, word);
  if (qr_span_is(key, "base"))
    return read_word(&settings->base, word, 2, UINT64_MAX - 1, "a base is from 2 to 2^64");
  if (!qr_span_is(key, "guard"))
    return NULL;
  uint64_t guard = 0;
  const char *refusal = read_word(&guard, word, 0, QR_MAX_GUARD, "guard digits are from 0 to 64");
  settings->guard = (unsigned)guard;
  return refusal;
}

static bool holds_only_assignments(qr_span words) {
  for (words = qr_span_trim(words); words.start < words.end; words = qr_span_trim(words)) {
    if (!qr_span_has(qr_span_cut(&words, ' '), '='))
      return false;
  }
  return true;
}

bool qr_read_settings(qr_settings *settings, qr_span comment, qr_buffer *error) {
  *settings = QR_DEFAULT_SETTINGS;
  qr_contract contract = QR_ANY_CASE;
  bool has_contract = false;
  while (comment.start < comment.end) {
    qr_span words = qr_span_cut(&comment, '#');
    if (words.start == words.end || *words.start != ':')
      continue;
    words.start++;
    if (!holds_only_assignments(words))
      continue;
    for (words = qr_span_trim(words); words.start < words.end; words = qr_span_trim(words)) {
      qr_span word = qr_span_cut(&words, ' ');
      if (*word.start == '-') {
        qr_span value = word, option = qr_span_cut(&value, '=');
        if (!qr_read_clause(&contract, option, value, error))
          return false;
        has_contract = true;
      }
      const char *refusal = read_setting(settings, word);
      if (refusal)
        return qr_refuse_field(error, "setting", word, refusal);
    }
  }
  const char *misfit = qr_contract_misfit(&contract);
  if (misfit)
    qr_appendf(error, "the contract in the comment is not valid: %s", misfit);
  settings->contract = has_contract && !misfit ? qr_contract_keep(contract) : NULL;
  return !misfit;
}
