#include "oracle/subjects/plugin/loading.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "oracle/case/feasible.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/ops/plugin_arguments.h"
#include "support/alloc.h"

static const char large_suffix[] = "_large";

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
  void *library = dlopen(file, RTLD_NOW | RTLD_LOCAL);
  free(file);
  if (!library) {
    const char *error = dlerror();
    qr_verdict_set(failure, QR_UNAVAILABLE, path, "does not load", "does not load: %s%s", error,
                   loading_advice(error));
    return NULL;
  }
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
  snprintf(symbol, sizeof symbol, "quorem_%s%s", name, suffix);
  return (qr_plugin_function *)dlsym(library, symbol);
}

static bool read_options(qr_plugin_routine *routine, const quorem_options *options,
                         const char *name, qr_buffer *error) {
  const char *clauses[][2] = {
      {"--routine", name},
      {"--type", options->type},
      {"--dividend", options->dividend},
      {"--divisor", options->divisor},
      {"--quotient", options->quotient},
      {"--modulus", options->modulus},
      {"--overflow", options->overflow},
      {"--zero", options->zero},
  };
  qr_contract *contract = &routine->contract;
  *contract = (qr_contract){.max_bits = options->max_bits > 0 ? options->max_bits : SIZE_MAX,
                            .unsigned_only = options->unsigned_only != 0,
                            .prime = options->prime != 0,
                            .word_moduli = true};
  routine->aliasing = options->aliasing;
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    contract->ops |= routine->functions[op] ? QR_OP_BIT(op) : 0;
    contract->word_moduli &= !routine->large_functions[op];
  }
  size_t start = error->length;
  for (size_t i = 0; i < QR_COUNT(clauses); i++) {
    qr_appendf(error, "%s ", clauses[i][0] + 2);
    if (clauses[i][1] && !qr_parse_clause(contract, clauses[i][0], clauses[i][1], error))
      return false;
    qr_buffer_truncate(error, start);
  }
  const char *cause = qr_contract_prune(contract);
  qr_append(error, cause ? cause : "");
  return !cause;
}

static bool read_routine(qr_plugin_routine *routines, size_t index, const quorem_routine *declared,
                         qr_buffer *error) {
  qr_op op = 0;
  const char *suffix = declared->op ? strrchr(declared->op, '_') : NULL;
  bool large = suffix && strcmp(suffix, large_suffix) == 0;
  if (!declared->name || !declared->function || !declared->op ||
      !qr_op_named(&op, declared->op, strlen(declared->op) - (large ? strlen(suffix) : 0)) ||
      (large && qr_ops[op]->parameters == 0)) {
    qr_append(error, "a routine needs a name, the name of an operation, and a function");
    return false;
  }
  qr_appendf(error, "routine %s: ", declared->name);
  for (size_t i = 0; i < index; i++) {
    if (routines[i].functions[op] && strcmp(routines[i].contract.routine, declared->name) == 0) {
      qr_appendf(error, "it is declared twice for %s", declared->op);
      return false;
    }
  }
  routines[index] = (qr_plugin_routine){0};
  routines[index].functions[op] = declared->function;
  routines[index].large_functions[op] = large ? declared->function : NULL;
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
  bool has_unnamed = false;
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    qr_plugin_function *plain = find(library, qr_ops[op]->name, "");
    qr_plugin_function *large =
        qr_ops[op]->parameters ? find(library, qr_ops[op]->name, large_suffix) : NULL;
    routines[0].functions[op] = plain ? plain : large;
    routines[0].large_functions[op] = large;
    has_unnamed |= routines[0].functions[op] != NULL;
  }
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
