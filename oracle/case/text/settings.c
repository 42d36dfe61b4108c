#include "oracle/case/text/settings.h"

#include "oracle/case/feasible.h"
#include "oracle/case/text/case_line.h"
#include "oracle/case/text/columns.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/types/text/expression.h"
#include "support/alloc.h"

static const char *const core_keys[] = {"algo", "base", "guard"};

typedef struct {
  qr_settings *settings; // NULL if the comment belongs to no case
  qr_contract contract;
  uint64_t clauses; // a bit for each that was given
  qr_ignored *ignored;
  qr_buffer *error;
} comment_reader;

static const char *read_algorithm(qr_algorithm *algorithm, qr_span name) {
  for (*algorithm = 0; qr_algorithm_name(*algorithm); ++*algorithm) {
    if (qr_span_is(name, qr_algorithm_name(*algorithm)))
      return NULL;
  }
  return "no algorithm has this name";
}

// The key is one of core_keys.
static const char *read_core_setting(qr_settings *settings, qr_span key, qr_span value) {
  _Static_assert(QR_MAX_GUARD == 64, "the message names the limit");
  if (qr_span_is(key, "algo"))
    return read_algorithm(&settings->algorithm, value);
  if (qr_span_is(key, "base"))
    return qr_read_word(&settings->base, value, 2, UINT64_MAX - 1, "a base is from 2 to 2^64");
  uint64_t guard = 0;
  const char *refusal =
      qr_read_word(&guard, value, 0, QR_MAX_GUARD, "guard digits are from 0 to 64");
  settings->guard = (unsigned)guard;
  return refusal;
}

static bool refuse(comment_reader *r, qr_span word, const char *cause) {
  return qr_refuse_field(r->error, "setting", word, cause);
}

static bool refuse_misspelt(comment_reader *r, qr_span word, const char *meant) {
  refuse(r, word, "this name is unknown; did you mean ");
  qr_appendf(r->error, "%s?", meant);
  return false;
}

static bool read_clause(comment_reader *r, const qr_clause *clause, qr_span word, qr_span value,
                        bool in_prose) {
  if (!r->settings)
    return refuse(r, word, "a contract belongs at the end of its case's line, or in options");
  if (in_prose)
    return refuse(r, word,
                  "every word of a contract's comment is KEY=VALUE, as in --overflow=wrap or "
                  "--unsigned=yes; start a remark with another #");
  // Sets and operations add up, but another value would replace the first.
  qr_buffer before = {0}, after = {0};
  uint64_t bit = UINT64_C(1) << (clause - qr_clauses);
  bool replaces = r->clauses & bit && clause->value && strcmp(clause->value, "SET") != 0 &&
                  strcmp(clause->name, "--op") != 0;
  r->clauses |= bit;
  if (replaces)
    clause->print(clause, &before, &r->contract);
  bool read = clause->read(clause, &r->contract, value, r->error);
  if (read && replaces) {
    clause->print(clause, &after, &r->contract);
    read = strcmp(qr_buffer_text(&before), qr_buffer_text(&after)) == 0 ||
           refuse(r, word, "the comment gives it another value too");
  }
  qr_buffer_free(&before);
  qr_buffer_free(&after);
  return read;
}

// A key that is neither a clause nor a setting of the core.
static bool check_unknown(comment_reader *r, qr_span word, qr_span key, bool in_prose) {
  qr_span bare = key;
  while (qr_span_starts(bare, "-"))
    bare.start++;
  for (const qr_clause *clause = qr_clauses; clause->name; clause++) {
    if (qr_resembles(bare, qr_span_of(clause->name + strlen("--"))))
      return refuse_misspelt(r, word, clause->name);
  }
  for (size_t i = 0; i < QR_COUNT(core_keys) && !in_prose; i++) {
    if (qr_resembles(bare, qr_span_of(core_keys[i])))
      return refuse_misspelt(r, word, core_keys[i]);
  }
  if (qr_span_starts(key, "--") || (bare.start > key.start && !in_prose))
    return refuse(r, word, "no part of a contract has this name");
  return !qr_names_result(bare) || refuse(r, word, "results stand in the case, not in its comment");
}

static bool read_word(comment_reader *r, qr_span word, bool in_prose, bool is_first) {
  qr_span value = word, key = qr_span_cut(&value, '=');
  const qr_clause *clause = qr_clause_named(key);
  if (clause)
    return read_clause(r, clause, word, value, in_prose);
  bool is_core = false;
  for (size_t i = 0; i < QR_COUNT(core_keys); i++)
    is_core |= qr_span_is(key, core_keys[i]);
  if (is_core && r->settings && !in_prose) {
    const char *refusal = read_core_setting(r->settings, key, value);
    return !refusal || refuse(r, word, refusal);
  }
  bool is_option =
      qr_span_length(key) > 2 && qr_span_starts(key, "--") && isalpha((unsigned char)key.start[2]);
  bool has_key = is_option || qr_span_has(word, '=');
  if (has_key && !is_core && !check_unknown(r, word, key, in_prose))
    return false;
  if (has_key || is_first)
    qr_ignore(r->ignored, QR_IGNORED_WORD, word);
  return true;
}

// Empty if none is left.
static qr_span take_word(qr_span *words) {
  *words = qr_span_trim_blanks(*words);
  const char *start = words->start;
  while (words->start < words->end && !isspace((unsigned char)*words->start))
    words->start++;
  return (qr_span){start, words->start};
}

static bool is_prose(qr_span words) {
  for (qr_span word; word = take_word(&words), word.start < word.end;) {
    if (!qr_span_has(word, '='))
      return true;
  }
  return false;
}

static bool read_comment(comment_reader *r, qr_span comment) {
  for (qr_span_cut(&comment, '#'); comment.start < comment.end;) {
    qr_span words = qr_span_cut(&comment, '#');
    if (!qr_span_starts(words, ":"))
      continue;
    words.start++;
    bool in_prose = is_prose(words), is_first = true;
    for (qr_span word; word = take_word(&words), word.start < word.end; is_first = false) {
      if (!read_word(r, word, in_prose, is_first))
        return false;
    }
  }
  return true;
}

bool qr_read_settings(qr_settings *settings, qr_span comment, qr_ignored *ignored,
                      qr_buffer *error) {
  *settings = QR_DEFAULT_SETTINGS;
  comment_reader r = {settings, QR_ANY_CASE, .ignored = ignored, .error = error};
  if (!read_comment(&r, comment))
    return false;
  const char *misfit = qr_contract_misfit(&r.contract);
  if (misfit)
    qr_appendf(error, "the contract in the comment is not valid: %s", misfit);
  settings->contract = r.clauses && !misfit ? qr_contract_keep(r.contract) : NULL;
  return !misfit;
}

bool qr_pass_over_settings(qr_span comment, qr_ignored *ignored, qr_buffer *error) {
  // A remark may quote a case, as a finding's does, or hold one that was commented out.
  if (!qr_span_starts(comment, "#:"))
    return true;
  return read_comment(&(comment_reader){.ignored = ignored, .error = error}, comment);
}
