#include "oracle/subjects/plugin/loading.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "oracle/case/clauses.h"
#include "oracle/case/feasible.h"
#include "oracle/ops/plugin_arguments.h"
#include "oracle/subjects/plugin/open.h"
#include "support/alloc.h"

static const char *loading_advice(const char *error) {
  if (strstr(error, "__asan_") || strstr(error, "__ubsan_"))
    return "\nIt was built with a sanitizer whose runtime only the fuzzers carry. Run `quorem fuzz "
           "--plugin FILE`, or build it without -fsanitize=address,undefined for `quorem check`.";
  if (strstr(error, "__msan_") || strstr(error, "__tsan_"))
    return "\nOf the sanitizers, plug-ins can use only address and undefined.";
  if (strstr(error, "undefined symbol"))
    return "\nLink it with every library that it uses, and C++ code with c++ rather than cc.";
  return "";
}

static void *load(const char *path, qr_verdict *failure) {
  if (access(path, R_OK) != 0) {
    qr_verdict_set(failure, QR_UNAVAILABLE, path, "no file", "cannot be read: %s", strerror(errno));
    return NULL;
  }
  char *file = qr_format("%s%s", strchr(path, '/') ? "" : "./", path); // or dlopen would search
  qr_buffer error = {0};
  void *library = qr_open_plugin(file, &error);
  if (!library)
    qr_verdict_set(failure, QR_UNAVAILABLE, path, "does not load", "does not load: %s%s",
                   qr_buffer_text(&error), loading_advice(qr_buffer_text(&error)));
  qr_buffer_free(&error);
  free(file);
  if (!library)
    return NULL;
  const uint32_t *version = dlsym(library, "quorem_plugin_version");
  if (!version || *version == 0) {
    qr_verdict_set(failure, QR_UNAVAILABLE, path, "no version",
                   "is not a quorem plug-in: it exports no quorem_plugin_version, which including "
                   "quorem_plugin.h defines");
  } else if (*version > QUOREM_PLUGIN_VERSION) {
    qr_verdict_set(failure, QR_UNAVAILABLE, path, "newer version",
                   "was built for version %u of quorem_plugin.h, and this quorem knows up to "
                   "version %d: use a newer quorem, or rebuild with this one's header",
                   *version, QUOREM_PLUGIN_VERSION);
  } else {
    return library;
  }
  return NULL;
}

static qr_plugin_function *find(void *library, const char *name, const char *suffix) {
  char symbol[64];
  snprintf(symbol, sizeof symbol, "quorem_%s%s", name, suffix ? suffix : "");
  return (qr_plugin_function *)dlsym(library, symbol);
}

// The clause's value in the plug-in's set-up, as its option would spell it; NULL if it has none.
static const char *member_text(const qr_clause *clause, const quorem_options *options,
                               qr_buffer *digits) {
  const void *member = (const char *)options + clause->member;
  switch (clause->member_kind) {
  case QR_TEXT_MEMBER:
    return *(const char *const *)member;
  case QR_INT_MEMBER:
    return *(const int *)member ? "yes" : NULL;
  case QR_SIZE_MEMBER:
    qr_appendf(digits, "%zu", *(const size_t *)member);
    return *(const size_t *)member ? digits->bytes : NULL;
  default:
    return NULL;
  }
}

static bool read_clause(qr_contract *contract, const char *name, const char *value,
                        qr_buffer *error) {
  size_t start = error->length;
  qr_appendf(error, "%s ", name + strlen("--"));
  bool valid = !value || qr_parse_clause(contract, name, value, error);
  if (valid)
    qr_buffer_truncate(error, start);
  return valid;
}

static qr_op_set ops_of(const qr_plugin_routine *routine) {
  qr_op_set ops = 0;
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    for (size_t form = 0; form < QR_PLUGIN_FORMS; form++)
      ops |= routine->functions[op][form] ? QR_OP_BIT(op) : 0;
  }
  return ops;
}

static bool takes_word_parameters_only(const qr_plugin_routine *routine) {
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    for (size_t form = 0; qr_parameters_of(op).count > 0 && form < QR_PLUGIN_FORMS; form++) {
      if (routine->functions[op][form] && !qr_ops[op]->plugin[form].word_parameters)
        return false;
    }
  }
  return true;
}

static bool read_options(qr_plugin_routine *routine, const quorem_options *options,
                         const char *name, qr_buffer *error) {
  qr_contract *contract = &routine->contract;
  *contract = QR_ANY_CASE;
  contract->ops = ops_of(routine);
  contract->word_parameters = takes_word_parameters_only(routine);
  routine->aliasing = options->aliasing;
  bool valid = read_clause(contract, "--routine", name, error);
  for (const qr_clause *clause = qr_clauses; valid && clause->name; clause++) {
    qr_buffer digits = {0};
    valid = read_clause(contract, clause->name, member_text(clause, options, &digits), error);
    qr_buffer_free(&digits);
  }
  const char *cause = valid ? qr_contract_prune(contract) : NULL;
  qr_append(error, cause ? cause : "");
  return valid && !cause;
}

// Finds a function of the header by its name without `quorem_`.
static bool find_form(qr_op *op, size_t *form, const char *name) {
  for (*op = 0; *op < QR_OP_COUNT; ++*op) {
    size_t length = strlen(qr_ops[*op]->name);
    for (*form = 0; strncasecmp(name, qr_ops[*op]->name, length) == 0 && *form < QR_PLUGIN_FORMS;
         ++*form) {
      const qr_plugin_form *each = &qr_ops[*op]->plugin[*form];
      if (each->call && strcmp(name + length, each->suffix ? each->suffix : "") == 0)
        return true;
    }
  }
  return false;
}

static bool read_routine(qr_plugin_routine *routines, size_t index, const quorem_routine *declared,
                         qr_buffer *error) {
  qr_op op = 0;
  size_t form = 0;
  if (!declared->name || !declared->function || !declared->op ||
      !find_form(&op, &form, declared->op)) {
    qr_append(error, "a routine needs a name, the name of an operation, and a function");
    return false;
  }
  qr_appendf(error, "routine %s: ", declared->name);
  for (size_t i = 0; i < index; i++) {
    if (routines[i].contract.ops & QR_OP_BIT(op) &&
        strcmp(routines[i].contract.routine, declared->name) == 0) {
      qr_appendf(error, "it is declared twice for %s", declared->op);
      return false;
    }
  }
  routines[index] = (qr_plugin_routine){0};
  routines[index].functions[op][form] = declared->function;
  return read_options(&routines[index], &declared->options, declared->name, error);
}

// Returns the number of routines, or 0 with the cause in `error`.
static size_t read_routines(qr_plugin_routine *routines, bool has_unnamed,
                            const quorem_options *options, qr_buffer *error) {
  if (has_unnamed &&
      !read_options(&routines[0], options, options->routine_count ? "default" : NULL, error))
    return 0;
  size_t count = has_unnamed + options->routine_count;
  if (count > QR_MAX_ROUTINES || (options->routine_count && !options->routines)) {
    qr_appendf(error, "routine_count must be the length of routines, and below %d",
               QR_MAX_ROUTINES);
    return 0;
  }
  for (size_t i = has_unnamed; i < count; i++) {
    qr_buffer_truncate(error, 0);
    if (!read_routine(routines, i, &options->routines[i - has_unnamed], error))
      return 0;
  }
  return count;
}

size_t qr_load_plugin(qr_plugin_routine routines[QR_MAX_ROUTINES], const char *path,
                      qr_verdict *failure) {
  void *library = load(path, failure);
  if (!library)
    return 0;
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    for (size_t form = 0; form < QR_PLUGIN_FORMS; form++) {
      const qr_plugin_form *each = &qr_ops[op]->plugin[form];
      routines[0].functions[op][form] =
          each->call ? find(library, qr_ops[op]->name, each->suffix) : NULL;
    }
  }
  bool has_unnamed = ops_of(&routines[0]) != 0;
  quorem_options options = {0};
  qr_plugin_function *setup = find(library, "setup", "");
  quorem_status status = setup ? QR_CALL_AS(quorem_setup, setup)(&options) : QUOREM_OK;
  if (status) {
    qr_verdict_set(failure, QR_UNAVAILABLE, path, "setup failed", "quorem_setup failed: %s",
                   status);
    return 0;
  }
  if (!has_unnamed && options.routine_count == 0) {
    qr_verdict_set(failure, QR_UNAVAILABLE, path, "no function",
                   "defines no operation: write quorem_tdiv or another function of "
                   "quorem_plugin.h, not static, and with exactly its parameters");
    return 0;
  }
  qr_buffer error = {0};
  size_t count = read_routines(routines, has_unnamed, &options, &error);
  if (count == 0) {
    qr_verdict_set(failure, QR_UNAVAILABLE, path, "bad contract",
                   "quorem_setup declares a contract that is not valid: %s",
                   qr_buffer_text(&error));
    failure->cause = QR_BAD_CONTRACT;
  }
  qr_buffer_free(&error);
  return count;
}
