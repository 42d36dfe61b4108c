#include "fuzz/run/account.h"

#include <stdlib.h>
#include <string.h>

#include "oracle/case/clauses.h"

enum { MOST_BYTES = 8192 }; // of a list of lines

static const char *const rule_options[QR_EXCEPTIONS] = {"--zero", "--overflow"};

uint64_t qr_known_failures(const qr_account *account, const qr_tally *tally, size_t fault) {
  uint64_t failures = 0;
  for (size_t i = 0; i < tally->known.count; i++)
    failures += tally->known.rows[i].fault == fault ? tally->known.rows[i].failures : 0;
  return failures ? failures : account->known[fault].still_fails;
}

void qr_account_clear(qr_account *account) {
  for (size_t i = 0; i < account->known_count; i++)
    free(account->known[i].name);
  free(account->known);
  qr_buffer_free(&account->untested);
  qr_buffer_free(&account->notes);
}

static bool has_line(const qr_buffer *lines, const qr_buffer *line) {
  for (const char *at = qr_buffer_text(lines); *at; at = strchr(at, '\n') + 1) {
    if (strncmp(at, line->bytes, line->length) == 0)
      return true;
  }
  return false;
}

void qr_account_add(qr_buffer *lines, const char *format, ...) {
  qr_buffer text = {0}, line = {0};
  va_list arguments;
  va_start(arguments, format);
  if (lines->length < MOST_BYTES)
    qr_vappendf(&text, format, arguments);
  else
    qr_append(&text, "and more, which this list is too short for");
  va_end(arguments);
  qr_append_printable(&line, text.bytes, text.length);
  qr_append(&line, "\n");
  if (!has_line(lines, &line))
    qr_append(lines, line.bytes);
  qr_buffer_free(&text);
  qr_buffer_free(&line);
}

// The whole run, or one routine of it.
typedef struct {
  qr_account *account;
  const qr_options *options;
  bool generates;
  char place[QR_ROUTINE_NAME_BYTES + 16]; // "" or " in routine NAME"
  qr_op_set compared, skipped;
  qr_op_set ruled_compared[QR_EXCEPTIONS], ruled_skipped[QR_EXCEPTIONS];
} scope;

static void add_row(scope *s, const qr_routine_tally *row) {
  s->compared |= row->ops.compared;
  s->skipped |= row->ops.skipped;
  for (qr_exception kind = 0; kind < QR_EXCEPTIONS; kind++) {
    s->ruled_compared[kind] |= row->ruled[kind].compared;
    s->ruled_skipped[kind] |= row->ruled[kind].skipped;
  }
  // In an unsigned type only a reciprocal overflows. A divider that has none breaks no promise.
  for (qr_op op = 0; s->generates && op < QR_OP_COUNT; op++) {
    if (!qr_has_role(op, QR_DIVISOR) && !(s->compared & QR_OP_BIT(op)))
      s->ruled_skipped[QR_OVERFLOW_CASE] &= ~QR_OP_BIT(op);
  }
}

static scope narrow_to(scope whole, const qr_routine_tally *row, const char *name) {
  scope s = {.account = whole.account, .options = whole.options, .generates = whole.generates};
  snprintf(s.place, sizeof s.place, "%s%s", *name ? " in routine " : "", name);
  if (row)
    add_row(&s, row);
  return s;
}

static const qr_routine_tally *row_named(const qr_tally *tally, const char *name) {
  for (size_t i = 0; i < QR_MAX_ROUTINES && tally->routines[i].key; i++) {
    if (strcmp(tally->routines[i].name, name) == 0)
      return &tally->routines[i];
  }
  return NULL;
}

// ---- What must have been tested ----

static void require_ops(const scope *s, qr_op_set named, qr_op_set admitted) {
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    if (!(named & ~s->compared & QR_OP_BIT(op)))
      continue;
    const char *cause = s->skipped & QR_OP_BIT(op)    ? "each of its cases was skipped"
                        : !(admitted & QR_OP_BIT(op)) ? "the contract admits no case of it"
                        : !s->generates               ? "the files hold no case of it"
                        : s->account->planned_ops & QR_OP_BIT(op)
                            ? "the run ended before a case of it came up"
                            : "the subject, or the chosen targets, do not have it";
    qr_account_add(&s->account->untested, "--op names %s, which was never compared%s: %s",
                   qr_ops[op]->name, s->place, cause);
  }
}

// The built-in subjects skip every case under a rule, so with them a file's own results stand in.
static void require_rules(const scope *s) {
  const qr_subject_choice *subject = &s->options->subject;
  bool built_in = !subject->command && !subject->plugin;
  for (qr_exception kind = 0; kind < QR_EXCEPTIONS; kind++) {
    qr_op_set missed = s->ruled_skipped[kind] & ~s->ruled_compared[kind];
    if (missed && built_in && s->account->stated_results) {
      qr_account_add(&s->account->notes,
                     "the built-in subjects skip the cases under %s, so only the results that the "
                     "files state for them were checked",
                     rule_options[kind]);
    } else if (missed && !s->ruled_compared[kind]) {
      qr_account_add(&s->account->untested, "the rule of %s was never tested%s: %s",
                     rule_options[kind], s->place,
                     built_in ? "the built-in subjects have no fixed width, and skip its cases"
                              : "the subject skipped each of its cases");
    } else if (missed & s->compared) {
      qr_buffer names = {0};
      qr_append_op_names(&names, missed & s->compared, ", ");
      qr_account_add(&s->account->notes, "the subject skipped each case of %s under %s%s",
                     names.bytes, rule_options[kind], s->place);
      qr_buffer_free(&names);
    }
  }
}

// A finding is of one routine, so `replay` need not reach them all.
static void require_routine(const scope *s, const char *name) {
  bool replays = strcmp(s->options->verb, "replay") == 0;
  if (!s->compared)
    qr_account_add(replays ? &s->account->notes : &s->account->untested,
                   "nothing was compared for routine %s", name);
}

// ---- What had no effect ----

static bool is_written(const qr_written *written, const qr_clause *clause) {
  return written->clauses >> (clause - qr_clauses) & 1;
}

static qr_op_set ops_affected(const qr_clause *clause, const qr_contract *contract) {
  qr_op_set ops = 0;
  for (qr_op op = 0; op < QR_OP_COUNT; op++)
    ops |= !clause->applies || clause->applies(clause, contract, op) ? QR_OP_BIT(op) : 0;
  return ops;
}

static qr_op_set ops_on_polynomials(void) {
  qr_op_set ops = 0;
  for (qr_op op = 0; op < QR_OP_COUNT; op++)
    ops |= qr_type_of(op)->is_number ? 0 : QR_OP_BIT(op);
  return ops;
}

const char *qr_divisor_misfit(const qr_written *written, const qr_contract *contract,
                              qr_op_set ops) {
  const qr_clause *divisor = qr_clause_named(qr_span_of("--divisor"));
  return is_written(written, divisor) && ops & ops_on_polynomials() &&
                 !(ops & ops_affected(divisor, contract))
             ? "--divisor gives integers, and so cannot be the divisor of a polynomial or a series"
             : NULL;
}

static void note_idle(const scope *s, const char *option, const char *cause) {
  qr_account_add(&s->account->notes, "%s had no effect%s: %s", option, s->place, cause);
}

static void note_idle_clauses(const scope *s, const qr_written *written,
                              const qr_contract *contract) {
  const char *misfit = qr_divisor_misfit(written, contract, s->compared);
  if (misfit) {
    qr_account_add(&s->account->untested, "%s", misfit);
    s->account->refused = true;
  }
  for (const qr_clause *clause = qr_clauses; clause->name; clause++) {
    if (!is_written(written, clause))
      continue;
    qr_op_set affected = ops_affected(clause, contract);
    if (!(s->compared & affected))
      note_idle(s, clause->name, "it applies to none of the operations that were compared");
    else if (strcmp(clause->name, "--divisor") == 0 && s->compared & ops_on_polynomials())
      qr_account_add(&s->account->notes, "--divisor had no effect on polynomials and series%s",
                     s->place);
  }
  const qr_rule rules[QR_EXCEPTIONS] = {contract->zero, contract->overflow};
  for (qr_exception kind = 0; kind < QR_EXCEPTIONS; kind++) {
    if (is_written(written, qr_clause_named(qr_span_of(rule_options[kind]))) &&
        rules[kind] > QR_SKIP && !(s->ruled_compared[kind] | s->ruled_skipped[kind]))
      note_idle(s, rule_options[kind], "no case came under its rule");
  }
}

static void note_idle_options(const scope *s, const qr_tally *tally) {
  const qr_options *options = s->options;
  bool has_integers = false;
  for (qr_op op = 0; op < QR_OP_COUNT; op++)
    has_integers |= s->compared & QR_OP_BIT(op) && qr_type_of(op)->is_number;
  qr_algorithm algorithm = options->settings.algorithm;
  bool has_newton = has_integers && (algorithm == QR_ALGO_AUTO || algorithm == QR_ALGO_NEWTON);
  static const char from_files[] = "the cases came from files";
  const struct {
    bool idle;
    const char *option, *cause;
  } rows[] = {
      {options->count && !s->generates, "--count", from_files},
      {options->has_seed && !s->generates, "--seed", from_files},
      {options->jobs > 1 && !s->generates, "--jobs", from_files},
      {options->has_base && !has_integers, "--base", "no integers were divided"},
      {options->has_guard && !has_newton, "--guard", "Newton's step for integers was not used"},
      {options->sanitizer != QR_ADDRESS_SANITIZER && options->subject.command, "--sanitizer",
       "a command runs as it was built"},
  };
  for (size_t i = 0; i < QR_COUNT(rows); i++) {
    if (rows[i].idle)
      note_idle(s, rows[i].option, rows[i].cause);
  }
  for (size_t i = 0; options->subject.names && qr_subject_name_at(i); i++) {
    if (qr_subject_chosen(&options->subject, qr_subject_name_at(i)) && !(tally->subjects >> i & 1))
      qr_account_add(&s->account->notes, "--subject names %s, which took none of the cases",
                     qr_subject_name_at(i));
  }
}

// A command has whatever routine it is asked for, so what is written before the first --routine is
// asked of each. A plug-in's routines have their own operations.
static void settle_named_routine(const scope *whole, const qr_tally *tally, size_t index) {
  const qr_options *options = whole->options;
  const qr_contract *contract = options->routines.items[index];
  const qr_written *written = &options->written[1 + index];
  scope s = narrow_to(*whole, row_named(tally, contract->routine), contract->routine);
  require_routine(&s, contract->routine);
  if (!s.compared)
    return;
  qr_op_set shared = options->subject.command && s.generates ? options->written[0].ops : 0;
  require_ops(&s, written->ops | (shared & contract->ops & whole->compared), contract->ops);
  note_idle_clauses(&s, written, contract);
}

void qr_account_settle(qr_account *account, const qr_options *options, const qr_tally *tally,
                       bool generates) {
  if (qr_tally_total(tally) == 0) {
    bool skipped = qr_tally_total_skipped(tally) > account->outside;
    qr_account_add(&account->untested, "nothing was compared%s",
                   skipped            ? ": the subject skipped every case"
                   : account->outside ? ": every case is outside the contract, and was skipped"
                                      : "");
  }
  for (size_t i = 0; i < account->known_count; i++) {
    if (account->known[i].excuse && !qr_known_failures(account, tally, i))
      qr_account_add(&account->notes, "the known %s %s %s",
                     account->known[i].is_librarys ? "fault that" : "finding",
                     account->known[i].name, account->known[i].excuse);
  }
  scope whole = {.account = account, .options = options, .generates = generates};
  add_row(&whole, &tally->unnamed);
  require_rules(&whole);
  for (size_t i = 0; i < QR_MAX_ROUTINES && tally->routines[i].key; i++) {
    const qr_routine_tally *row = &tally->routines[i];
    scope s = narrow_to(whole, row, row->name);
    add_row(&whole, row);
    require_rules(&s);
    if (generates && qr_tally_total(tally))
      require_routine(&s, row->name);
  }
  require_ops(&whole, options->written[0].ops, options->contract.ops);
  if (qr_tally_total(tally) == 0)
    return;
  for (size_t i = 0; i < options->named_count; i++)
    settle_named_routine(&whole, tally, i);
  note_idle_clauses(&whole, &options->written[0], &options->stated);
  note_idle_options(&whole, tally);
}
