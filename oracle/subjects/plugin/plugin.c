#include "oracle/subjects/plugin/plugin.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "oracle/subjects/plugin/plugin_call.h"
#include "support/alloc.h"
#include "support/buffer.h"

typedef void any_function(void);

typedef struct {
  qr_subject subject;
  any_function *functions[QR_OP_COUNT];
  quorem_options options;
  qr_judge *judge;
  qr_answer answer;
} plugin_subject;

static const struct {
  unsigned aliasing;
  const char *words;
} arrangements[] = {
    {0, ""},
    {QUOREM_Q_IS_A, "q is a"},
    {QUOREM_Q_IS_B, "q is b"},
    {QUOREM_R_IS_A, "r is a"},
    {QUOREM_R_IS_B, "r is b"},
    {QUOREM_Q_IS_A | QUOREM_R_IS_B, "q is a and r is b"},
    {QUOREM_Q_IS_B | QUOREM_R_IS_A, "q is b and r is a"},
};

static unsigned possible_aliasing(const plugin_subject *self, qr_op op) {
  unsigned possible = self->options.aliasing;
  if (qr_ops[op].operands == 1)
    possible &= QUOREM_Q_IS_A | QUOREM_R_IS_A;
  if (qr_ops[op].results == 1)
    possible &= QUOREM_Q_IS_A | QUOREM_Q_IS_B;
  return possible;
}

// Lost operands give arbitrary results, so the arrangement alone is the symptom.
static void blame_aliasing(qr_verdict *verdict, const char *arrangement) {
  qr_verdict plain = *verdict;
  qr_verdict_set(verdict, plain.outcome, plain.culprit, arrangement,
                 "right with separate results, but when %s: %s", arrangement, plain.detail);
}

static void test(qr_subject *subject, qr_verdict *verdict, const qr_case *c, double deadline) {
  (void)deadline;
  plugin_subject *self = (plugin_subject *)subject;
  if (!qr_contract_admits(&subject->contract, c)) {
    qr_verdict_set(verdict, QR_SKIPPED, subject->name, "", "%s", "");
    return;
  }
  qr_plugin_call call = {subject->name, self->functions[c->op], self->options.max_bits, 0};
  for (size_t i = 0; i < QR_COUNT(arrangements); i++) {
    call.aliasing = arrangements[i].aliasing;
    if (call.aliasing & ~possible_aliasing(self, c->op))
      continue;
    if (qr_call_plugin(call, c, &self->answer, verdict) &&
        qr_judge_answer(self->judge, verdict, subject->name, c, &self->answer))
      continue;
    if (i == 0)
      return;
    if (qr_is_finding(verdict)) {
      blame_aliasing(verdict, arrangements[i].words);
      return;
    }
  }
  verdict->outcome = QR_AGREED;
}

// The library stays loaded: a fuzzer still points at its coverage counters.
static void close_plugin(qr_subject *subject) {
  plugin_subject *self = (plugin_subject *)subject;
  qr_answer_clear(&self->answer);
  free((char *)subject->name);
  free(self);
}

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

static any_function *find(void *library, const char *name) {
  char symbol[64];
  snprintf(symbol, sizeof symbol, "quorem_%s", name);
  return (any_function *)dlsym(library, symbol);
}

static bool set_up(plugin_subject *self, void *library, qr_verdict *failure) {
  const char *name = self->subject.name;
  qr_contract *contract = &self->subject.contract;
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    self->functions[op] = find(library, qr_ops[op].name);
    contract->ops |= self->functions[op] ? QR_OP_BIT(op) : 0;
  }
  if (contract->ops == 0) {
    qr_verdict_set(failure, QR_UNAVAILABLE, name, "no function",
                   "defines no operation: write quorem_tdiv or another function of "
                   "quorem_plugin.h, not static, and with exactly its parameters");
    return false;
  }
  __typeof__(quorem_setup) *setup = (__typeof__(quorem_setup) *)find(library, "setup");
  quorem_status status = setup ? setup(&self->options) : QUOREM_OK;
  if (status) {
    qr_verdict_set(failure, QR_UNAVAILABLE, name, "setup failed", "quorem_setup failed: %s",
                   status);
    return false;
  }
  contract->max_bits = self->options.max_bits > 0 ? self->options.max_bits : SIZE_MAX;
  contract->unsigned_only = self->options.unsigned_only != 0;
  return true;
}

qr_subject *qr_plugin_subject(const char *path, const qr_harness *harness, qr_verdict *failure) {
  void *library = load(path, failure);
  if (!library)
    return NULL;
  plugin_subject *self = qr_new(1, sizeof *self);
  self->subject = (qr_subject){.name = qr_format("%s", path), .test = test, .close = close_plugin};
  self->judge = harness->judge;
  qr_answer_init(&self->answer);
  if (set_up(self, library, failure))
    return &self->subject;
  close_plugin(&self->subject);
  return NULL;
}
