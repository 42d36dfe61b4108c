#include "oracle/subjects/plugin/plugin.h"

#include <stdlib.h>
#include <string.h>

#include "oracle/case/text/contract_text.h"
#include "oracle/known.h"
#include "oracle/subjects/plugin/loading.h"
#include "oracle/subjects/plugin/plugin_call.h"
#include "support/alloc.h"

// A routine's contract met with that of the latest case, which seldom changes.
typedef struct {
  bool known;
  const qr_contract *of_case;
  const qr_contract *met;
  size_t padded_words;
  char *culprit; // with the routine's name, for a case that does not name it
} binding;

typedef struct {
  qr_subject subject;
  qr_plugin_routine routines[QR_MAX_ROUTINES];
  binding bindings[QR_MAX_ROUTINES];
  size_t count;
  qr_judge *judge;
  qr_tally *tally;
  qr_answer answer;
  qr_frame frame;
} plugin_subject;

static const struct {
  unsigned aliasing;
  const char *words;
} arrangements[QR_MOST_CALLS] = {
    {0, ""},
    {QUOREM_Q_IS_A, "q is a"},
    {QUOREM_Q_IS_B, "q is b"},
    {QUOREM_R_IS_A, "r is a"},
    {QUOREM_R_IS_B, "r is b"},
    {QUOREM_Q_IS_A | QUOREM_R_IS_B, "q is a and r is b"},
    {QUOREM_Q_IS_B | QUOREM_R_IS_A, "q is b and r is a"},
};

static unsigned possible_aliasing(unsigned declared, qr_op op) {
  if (qr_operands_of(op).count == 1)
    declared &= QUOREM_Q_IS_A | QUOREM_R_IS_A;
  if (qr_ops[op]->results.count == 1)
    declared &= QUOREM_Q_IS_A | QUOREM_Q_IS_B;
  return declared;
}

// Lost operands give arbitrary results, so the arrangement alone is the symptom.
static void blame_aliasing(qr_verdict *verdict, const char *arrangement) {
  qr_verdict plain = *verdict;
  qr_verdict_set(verdict, plain.outcome, plain.culprit, arrangement,
                 "right with separate results, but when %s: %s", arrangement, plain.detail);
  memcpy(verdict->got, plain.got, sizeof plain.got);
}

static const binding *bind(plugin_subject *self, size_t index, const qr_case *c) {
  binding *b = &self->bindings[index];
  if (!b->known || b->of_case != c->settings.contract) {
    qr_contract met = qr_contract_meet(qr_contract_of(c), self->routines[index].contract);
    size_t declared = qr_padded_words(&self->routines[index].contract);
    *b = (binding){true, c->settings.contract, qr_contract_keep(met),
                   declared > qr_padded_words(&met) ? declared : qr_padded_words(&met), b->culprit};
  }
  return b;
}

// The first function of the routine that takes the case; QR_PLUGIN_FORMS if none does.
static size_t choose_form(const qr_plugin_routine *routine, const qr_case *c) {
  size_t form = 0;
  while (form < QR_PLUGIN_FORMS &&
         (!routine->functions[c->op][form] ||
          (qr_ops[c->op]->plugin[form].word_parameters && !qr_has_word_parameters(c))))
    form++;
  return form;
}

// The plain call comes first. `words`, unless NULL, gets the words for each call's aliasing.
static size_t list_calls(plugin_subject *self, qr_plugin_call *calls, const char **words,
                         size_t index, const qr_case *c) {
  const qr_plugin_routine *routine = &self->routines[index];
  const binding *b = bind(self, index, c);
  unsigned possible = possible_aliasing(routine->aliasing, c->op);
  size_t form = choose_form(routine, c);
  size_t count = 0;
  for (size_t i = 0; form < QR_PLUGIN_FORMS && i < (possible ? QR_COUNT(arrangements) : 1); i++) {
    if (arrangements[i].aliasing & ~possible)
      continue;
    if (words)
      words[count] = arrangements[i].words;
    calls[count++] = (qr_plugin_call){*qr_routine_of(c) ? self->subject.name : b->culprit,
                                      routine->functions[c->op][form],
                                      &qr_ops[c->op]->plugin[form],
                                      b->padded_words,
                                      arrangements[i].aliasing,
                                      &self->frame,
                                      self->judge,
                                      &self->answer};
  }
  return count;
}

static void test_routine(plugin_subject *self, qr_verdict *verdict, size_t index,
                         const qr_case *given) {
  qr_plugin_call calls[QR_MOST_CALLS];
  const char *words[QR_MOST_CALLS];
  size_t count = list_calls(self, calls, words, index, given);
  qr_case c = *given;
  c.settings.contract = self->bindings[index].met;
  verdict->outcome = QR_SKIPPED;
  verdict->detail[0] = '\0';
  if (count == 0 || (c.settings.contract && !qr_contract_admits(c.settings.contract, &c)) ||
      !qr_call_plugin(&calls[0], verdict, &c))
    return;
  qr_omissions omissions = verdict->omissions;
  for (size_t i = 1; i < count; i++) {
    bool agreed = qr_call_plugin(&calls[i], verdict, &c);
    if (!qr_is_failure(verdict)) {
      omissions.omitted |= agreed ? verdict->omissions.omitted : QR_ALL_RESULTS;
      continue;
    }
    blame_aliasing(verdict, words[i]);
    if (!qr_known_count(&self->tally->known, given,
                        verdict)) // which must hide no other arrangement
      return;
  }
  verdict->outcome = QR_AGREED;
  verdict->omissions = omissions;
}

// A case goes to the routine that it names, if there is one; otherwise to all that admit it.
static void test(qr_subject *subject, qr_verdict *verdict, const qr_case *c, double deadline) {
  (void)deadline;
  plugin_subject *self = (plugin_subject *)subject;
  const char *name = qr_routine_of(c);
  bool named = false, compared = false;
  qr_omissions omissions = {0};
  for (size_t i = 0; i < self->count; i++)
    named |= strcmp(self->routines[i].contract.routine, name) == 0;
  for (size_t i = 0; i < self->count; i++) {
    const qr_plugin_routine *routine = &self->routines[i];
    if (!(routine->contract.ops & QR_OP_BIT(c->op)) ||
        (named && strcmp(routine->contract.routine, name) != 0))
      continue;
    test_routine(self, verdict, i, c);
    qr_routine_tally *row = qr_tally_routine(self->tally, routine->contract.routine);
    if (!*name && *routine->contract.routine && row && verdict->outcome != QR_SKIPPED) {
      row->compared++;
      row->ops.compared |= QR_OP_BIT(c->op);
    }
    if (verdict->outcome != QR_AGREED && verdict->outcome != QR_SKIPPED)
      return;
    if (verdict->outcome == QR_AGREED) {
      compared = true;
      omissions.omitted |= verdict->omissions.omitted;
      omissions.excused |= verdict->omissions.excused;
    }
  }
  verdict->omissions = omissions;
  verdict->outcome = compared ? QR_AGREED : QR_SKIPPED;
  verdict->detail[0] = '\0';
}

size_t qr_plugin_calls(qr_subject *plugin, qr_plugin_call calls[QR_MOST_CALLS], const qr_case *c) {
  plugin_subject *self = (plugin_subject *)plugin;
  size_t index = 0;
  while (index < self->count &&
         !(self->routines[index].contract.ops & QR_OP_BIT(c->op) &&
           strcmp(self->routines[index].contract.routine, qr_routine_of(c)) == 0))
    index++;
  return index < self->count ? list_calls(self, calls, NULL, index, c) : 0;
}

static void close_plugin(qr_subject *subject) {
  plugin_subject *self = (plugin_subject *)subject;
  for (size_t i = 0; i < self->count; i++)
    free(self->bindings[i].culprit);
  qr_frame_clear(&self->frame);
  qr_answer_clear(&self->answer);
  free((char *)subject->name);
  free(self);
}

qr_subject *qr_plugin_subject(const char *path, const qr_harness *harness, qr_verdict *failure) {
  plugin_subject *self = qr_new(1, sizeof *self);
  self->subject = (qr_subject){.name = qr_format("%s", path), .test = test, .close = close_plugin};
  self->judge = harness->judge;
  self->tally = harness->tally;
  qr_answer_init(&self->answer);
  self->count = qr_load_plugin(self->routines, path, failure);
  if (self->count == 0) {
    close_plugin(&self->subject);
    return NULL;
  }
  self->subject.contract = (qr_contract){.max_bits = SIZE_MAX};
  self->subject.routines.count = self->count;
  for (size_t i = 0; i < self->count; i++) {
    self->subject.contract.ops |= self->routines[i].contract.ops;
    self->subject.routines.items[i] = qr_contract_keep(self->routines[i].contract);
    const char *name = self->routines[i].contract.routine;
    self->bindings[i].culprit = qr_format("%s%s%s", path, *name ? ", routine " : "", name);
  }
  return &self->subject;
}
