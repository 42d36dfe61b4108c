#include "oracle/case/text/contract_text.h"

#include <ctype.h>
#include <stdlib.h>

#include "oracle/case/text/decode.h"
#include "oracle/case/text/digits.h"
#include "oracle/case/text/print.h"
#include "oracle/case/text/set_text.h"
#include "support/alloc.h"

static const char *const set_options[QR_ROLES] = {"--dividend", "--divisor", "--quotient",
                                                  "--modulus"};

static const char *const rule_names[] = {
    [QR_SKIP] = "skip", [QR_ERROR] = "error", [QR_WRAP] = "wrap", [QR_SATURATE] = "saturate"};

static bool refuse(qr_buffer *error, qr_span text, const char *cause) {
  qr_append_quoted(error, text.start, text.end);
  qr_appendf(error, ": %s", cause);
  return false;
}

static bool read_rule(qr_rule *rule, qr_span text, qr_rule last) {
  for (qr_rule each = QR_SKIP; each <= last; each++) {
    if (qr_span_is(text, rule_names[each])) {
      *rule = each;
      return true;
    }
  }
  return false;
}

static bool read_zero_result(qr_zero_result *result, qr_span text) {
  *result = (qr_zero_result){.dividend = qr_span_is(text, "a")};
  if (result->dividend || qr_span_is(text, "_"))
    return true;
  mpz_t constant;
  mpz_init(constant);
  if (!qr_read_bound(constant, text))
    result->constant = qr_set_least(qr_set_between(constant, constant));
  mpz_clear(constant);
  return result->constant;
}

static bool read_zero(qr_contract *contract, qr_span text, qr_buffer *error) {
  if (read_rule(&contract->zero, text, QR_ERROR))
    return true;
  qr_span second = text, first = qr_span_cut(&second, ',');
  contract->zero = QR_RESULTS_GIVEN;
  return (read_zero_result(&contract->zero_results[0], qr_span_trim(first)) &&
          read_zero_result(&contract->zero_results[1], qr_span_trim(second))) ||
         refuse(error, text,
                "write skip, error, or Q,R, where each is an integer, a for the dividend or _ "
                "for any; as in 0,0 or -1,a");
}

static bool read_routine(qr_contract *contract, qr_span name, qr_buffer *error) {
  _Static_assert(QR_ROUTINE_NAME_BYTES == 32, "the message names the limit");
  size_t length = qr_span_length(name);
  bool valid = length > 0 && length < QR_ROUTINE_NAME_BYTES;
  for (size_t i = 0; i < length; i++)
    valid &= isalnum((unsigned char)name.start[i]) || name.start[i] == '_' ||
             (i && name.start[i] == '-');
  if (!valid)
    return refuse(error, name, "a routine's name has 1 to 31 letters, digits, _ and -");
  memset(contract->routine, 0, sizeof contract->routine);
  memcpy(contract->routine, name.start, length);
  return true;
}

static bool read_ops(qr_contract *contract, qr_span list, qr_buffer *error) {
  contract->ops = contract->ops_named ? contract->ops : 0;
  contract->ops_named = true;
  while (list.start < list.end) {
    qr_span name = qr_span_trim(qr_span_cut(&list, ','));
    qr_op op = 0;
    if (!qr_span_is(name, "all") && !qr_op_named(&op, name.start, qr_span_length(name)))
      return refuse(error, name, "no operation has this name");
    contract->ops |= qr_span_is(name, "all") ? QR_ALL_OPS : QR_OP_BIT(op);
  }
  return true;
}

static bool read_max_bits(qr_contract *contract, qr_span text, qr_buffer *error) {
  mpz_t bits;
  mpz_init(bits);
  bool valid = !qr_read_bound(bits, text) && mpz_sgn(bits) > 0 && mpz_fits_ulong_p(bits);
  contract->max_bits = mpz_get_ui(bits);
  mpz_clear(bits);
  return valid || refuse(error, text, "not a number of bits");
}

bool qr_read_clause(qr_contract *contract, qr_span option, qr_span value, qr_buffer *error) {
  for (qr_role role = 0; role < QR_ROLES; role++) {
    if (!qr_span_is(option, set_options[role]) &&
        !(qr_span_is(option, "--type") && role != QR_MODULUS))
      continue;
    const qr_set *set = qr_read_set(value, error);
    if (!set)
      return false;
    contract->sets[role] = qr_set_meet(contract->sets[role], set);
  }
  if (qr_span_is(option, "--prime") || qr_span_is(option, "--unsigned")) {
    *(qr_span_is(option, "--prime") ? &contract->prime : &contract->unsigned_only) = true;
    return qr_span_is(value, "yes") || refuse(error, value, "the only value is yes");
  }
  if (qr_span_is(option, "--overflow"))
    return read_rule(&contract->overflow, value, QR_SATURATE) ||
           refuse(error, value, "write skip, wrap, saturate or error");
  if (qr_span_is(option, "--zero"))
    return read_zero(contract, value, error);
  if (qr_span_is(option, "--routine"))
    return read_routine(contract, value, error);
  if (qr_span_is(option, "--op"))
    return read_ops(contract, value, error);
  return !qr_span_is(option, "--max-bits") || read_max_bits(contract, value, error);
}

static qr_span span_of(const char *text) { return (qr_span){text, text + strlen(text)}; }

bool qr_parse_clause(qr_contract *contract, const char *option, const char *value,
                     qr_buffer *error) {
  qr_buffer text = {0};
  qr_append(&text, value);
  qr_decode(&text);
  bool valid = qr_read_clause(contract, span_of(option),
                              qr_span_trim(span_of(qr_buffer_text(&text))), error);
  qr_buffer_free(&text);
  return valid;
}

static void print_sets(qr_buffer *out, const qr_set *const sets[QR_ROLES]) {
  bool one_type = sets[QR_DIVIDEND] == sets[QR_DIVISOR] && sets[QR_DIVIDEND] == sets[QR_QUOTIENT];
  for (qr_role role = one_type ? QR_QUOTIENT : 0; role < QR_ROLES; role++) {
    if (sets[role]) {
      qr_appendf(out, " %s=", one_type && role == QR_QUOTIENT ? "--type" : set_options[role]);
      qr_print_set(out, sets[role]);
    }
  }
}

static void print_rules(qr_buffer *out, const qr_contract *contract) {
  if (contract->overflow)
    qr_appendf(out, " --overflow=%s", rule_names[contract->overflow]);
  if (contract->zero && contract->zero != QR_RESULTS_GIVEN)
    qr_appendf(out, " --zero=%s", rule_names[contract->zero]);
  for (size_t i = 0; contract->zero == QR_RESULTS_GIVEN && i < 2; i++) {
    const qr_zero_result *result = &contract->zero_results[i];
    qr_append(out, i == 0 ? " --zero=" : ",");
    if (result->constant)
      qr_print_integer(out, result->constant, QR_COMPACT);
    else
      qr_append(out, result->dividend ? "a" : "_");
  }
}

// A finding names operations only to ask for those that a command is not sent unasked.
static void print_ops(qr_buffer *out, const qr_contract *contract) {
  qr_op_set unasked = qr_contract_for_old_adapter(QR_ANY_CASE).ops;
  if (!contract->ops_named || !(contract->ops & ~unasked))
    return;
  qr_append(out, contract->ops == QR_ALL_OPS ? " --op=all" : " --op");
  const char *separator = "=";
  for (qr_op op = 0; contract->ops != QR_ALL_OPS && op < QR_OP_COUNT; op++) {
    if (contract->ops & QR_OP_BIT(op)) {
      qr_appendf(out, "%s%s", separator, qr_ops[op]->name);
      separator = ",";
    }
  }
}

void qr_print_contract(qr_buffer *out, const qr_contract *contract) {
  if (*contract->routine)
    qr_appendf(out, " --routine=%s", contract->routine);
  print_ops(out, contract);
  print_sets(out, contract->sets);
  qr_append(out, contract->prime ? " --prime=yes" : "");
  if (contract->max_bits != SIZE_MAX)
    qr_appendf(out, " --max-bits=%zu", contract->max_bits);
  qr_append(out, contract->unsigned_only ? " --unsigned=yes" : "");
  print_rules(out, contract);
}

typedef struct kept_contract {
  qr_contract contract;
  char *text; // the members that qr_print_contract may leave out, then its clauses
  struct kept_contract *next;
} kept_contract;

static kept_contract *kept_contracts;

static const qr_contract *find_kept(const char *text) {
  for (const kept_contract *kept = kept_contracts; kept; kept = kept->next) {
    if (strcmp(kept->text, text) == 0)
      return &kept->contract;
  }
  return NULL;
}

const qr_contract *qr_contract_keep(qr_contract contract) {
  qr_buffer text = {0};
  qr_appendf(&text, "%x %d %d", contract.ops, contract.ops_named, contract.word_moduli);
  size_t head = text.length;
  qr_print_contract(&text, &contract);
  const qr_contract *found = find_kept(text.bytes);
  if (found || (text.length == head && contract.ops == QR_ALL_OPS && !contract.word_moduli)) {
    qr_buffer_free(&text);
    return found;
  }
  kept_contract *kept = qr_new(1, sizeof *kept);
  *kept = (kept_contract){contract, qr_buffer_take(&text), kept_contracts};
  kept_contracts = kept;
  return &kept->contract;
}

const char *qr_contract_text(const qr_contract *kept) {
  return kept ? ((const kept_contract *)kept)->text : "";
}

const qr_contract *qr_contract_of_text(const char *text) {
  const qr_contract *found = find_kept(text);
  if (found || !*text)
    return found;
  char *rest;
  qr_op_set ops = (qr_op_set)strtoul(text, &rest, 16);
  bool ops_named = strtol(rest, &rest, 10), word_moduli = strtol(rest, &rest, 10);
  qr_contract contract = QR_ANY_CASE;
  qr_buffer error = {0};
  for (qr_span words = span_of(rest); words.start < words.end;) {
    qr_span value = qr_span_cut(&words, ' '), option = qr_span_cut(&value, '=');
    qr_read_clause(&contract, option, value, &error);
  }
  qr_buffer_free(&error);
  contract.ops = ops;
  contract.ops_named = ops_named;
  contract.word_moduli = word_moduli;
  return qr_contract_keep(contract);
}

char *qr_routines_text(const qr_routines *routines) {
  qr_buffer text = {0};
  for (size_t i = 0; i < routines->count; i++)
    qr_appendf(&text, "%s\n", qr_contract_text(routines->items[i]));
  return qr_buffer_take(&text);
}

void qr_routines_of_text(qr_routines *routines, const char *text) {
  routines->count = 0;
  for (const char *end; routines->count < QR_MAX_ROUTINES && (end = strchr(text, '\n'));
       text = end + 1) {
    char *line = qr_format("%.*s", (int)(end - text), text);
    routines->items[routines->count++] = qr_contract_of_text(line);
    free(line);
  }
}
