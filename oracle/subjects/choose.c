#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "oracle/known.h"
#include "oracle/libraries/libraries.h"
#include "oracle/subjects/plugin/plugin.h"
#include "oracle/subjects/subjects.h"
#include "support/alloc.h"
#include "support/buffer.h"

static const struct {
  const char *name;
  qr_subject *(*open)(const qr_harness *harness);
} built_in[] = {
    {"core", qr_core_subject},
    {"flint", qr_flint_subject},
    {"gmp", qr_gmp_subject},
};

const char *qr_subject_name_at(size_t index) {
  return index < QR_COUNT(built_in) ? built_in[index].name : NULL;
}

// One bit for each row of `built_in` that the list names; 0 if it names anything else.
static unsigned named_rows(const char *names) {
  if (!names)
    return (1U << QR_COUNT(built_in)) - 1;
  unsigned rows = 0;
  do {
    size_t length = strcspn(names, ","), row = 0;
    while (row < QR_COUNT(built_in) && (strlen(built_in[row].name) != length ||
                                        strncasecmp(built_in[row].name, names, length) != 0))
      row++;
    if (row == QR_COUNT(built_in))
      return 0;
    rows |= 1U << row;
    names += length;
  } while (*names++ == ',');
  return rows;
}

bool qr_subject_names_known(const char *names) { return named_rows(names) != 0; }

bool qr_subject_chosen(const qr_subject_choice *choice, const char *name) {
  return !choice->command && !choice->plugin && (named_rows(choice->names) & named_rows(name));
}

// Built-in subjects, taken as one.
typedef struct {
  qr_subject subject;
  qr_buffer name;
  qr_subject *members[QR_COUNT(built_in)];
  size_t rows[QR_COUNT(built_in)]; // of the members, in that table
  size_t count;
  qr_tally *tally;
} group;

static void test_group(qr_subject *subject, qr_verdict *verdict, const qr_case *c,
                       double deadline) {
  group *self = (group *)subject;
  bool compared = false;
  // These have no type to overflow, and may abort on a zero divisor.
  size_t count = qr_case_is_exceptional(c) ? 0 : self->count;
  for (size_t i = 0; i < count; i++) {
    self->members[i]->test(self->members[i], verdict, c, deadline);
    if (qr_known_count(&self->tally->known, c, verdict))
      verdict->outcome = QR_AGREED; // so that it hides nothing in the others
    if (verdict->outcome != QR_SKIPPED && !(self->tally->subjects >> self->rows[i] & 1))
      self->tally->subjects |= 1U << self->rows[i];
    if (!qr_passed(verdict))
      return;
    compared |= verdict->outcome == QR_AGREED;
  }
  verdict->omissions = (qr_omissions){0}; // an entry point may lack a result, but no library does
  verdict->outcome = compared ? QR_AGREED : QR_SKIPPED;
  verdict->detail[0] = '\0';
}

static void close_group(qr_subject *subject) {
  group *self = (group *)subject;
  for (size_t i = 0; i < self->count; i++)
    self->members[i]->close(self->members[i]);
  qr_buffer_free(&self->name);
  free(self);
}

static qr_subject *open_group(unsigned rows, const qr_harness *harness) {
  group *self = qr_new(1, sizeof *self);
  qr_contract contract = QR_ANY_CASE;
  self->tally = harness->tally;
  contract.ops = 0;
  contract.word_parameters = true;
  for (size_t row = 0; row < QR_COUNT(built_in); row++) {
    if (rows >> row & 1) {
      qr_appendf(&self->name, "%s%s", self->count ? ", " : "", built_in[row].name);
      self->rows[self->count] = row;
      qr_subject *member = self->members[self->count++] = built_in[row].open(harness);
      contract.ops |= member->contract.ops;
      contract.word_parameters &= member->contract.word_parameters;
    }
  }
  self->subject = (qr_subject){
      .name = self->name.bytes, .contract = contract, .test = test_group, .close = close_group};
  return &self->subject;
}

static qr_subject *open_here(const void *argument, const qr_harness *harness, qr_verdict *trouble) {
  const qr_subject_choice *choice = argument;
  if (choice->plugin)
    return qr_plugin_subject(choice->plugin, harness, trouble);
  unsigned rows = named_rows(choice->names);
  if (rows)
    return open_group(rows, harness);
  qr_verdict_set(trouble, QR_UNAVAILABLE, choice->names, "unknown subject",
                 "there is no built-in subject '%s'", choice->names);
  return NULL;
}

qr_subject *qr_subject_open(const qr_subject_choice *choice, qr_placement placement,
                            const qr_harness *harness, qr_verdict *trouble) {
  if (choice->command)
    return qr_command_subject(choice->command, harness, trouble);
  return placement == QR_ISOLATED ? qr_isolated_subject(open_here, choice, harness, trouble)
                                  : open_here(choice, harness, trouble);
}
