#include "fuzz/check/known_findings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz/campaign/sanitized.h"
#include "fuzz/run/loader.h"
#include "fuzz/triage/probe.h"
#include "oracle/exec/packing.h"
#include "oracle/libraries/libraries.h"
#include "oracle/libraries/library_faults.h"
#include "support/clock.h"

// What shows one known fault.
typedef struct {
  qr_case *cases; // the last fails, after the others in one process
  size_t count, capacity;
  const char *title;
} example;

typedef struct {
  qr_run *run;
  qr_op_set ops;
  example *examples; // by the faults' numbers; without cases if not to be tried
  size_t count, capacity;
} known_faults;

static bool refuse(qr_run *run, const char *path, const char *cause) {
  qr_run_trouble(run, "--known %s: %s", path, cause);
  run->misused = true;
  return false;
}

// Returns its number.
static size_t add_fault(known_faults *k, const char *name, const char *title) {
  qr_account *account = &k->run->account;
  size_t number = k->count++;
  account->known_count = k->count;
  account->known =
      qr_grow(account->known, &account->known_capacity, number + 1, sizeof(qr_known_fault));
  account->known[number] = (qr_known_fault){.name = qr_format("%s", name)};
  k->examples = qr_grow(k->examples, &k->capacity, number + 1, sizeof(example));
  k->examples[number] = (example){.title = title};
  return number;
}

// Returns whether the run's options admit the case.
static bool add_case(known_faults *k, size_t fault, qr_case *c) {
  const qr_options *options = k->run->options;
  const qr_contract *own = c->settings.contract;
  qr_options_apply(options, &c->settings);
  size_t routine = 0;
  while (routine < options->routines.count && !qr_options_admit(options, routine, own, c))
    routine++;
  if (routine == options->routines.count || !(k->ops & QR_OP_BIT(c->op)))
    return false;
  example *e = &k->examples[fault];
  e->cases = qr_grow(e->cases, &e->capacity, e->count + 1, sizeof *c);
  qr_case_init(&e->cases[e->count]);
  qr_case_copy(&e->cases[e->count++], c);
  return true;
}

static void leave_untried(known_faults *k, size_t fault, const char *excuse) {
  qr_free_cases(k->examples[fault].cases, k->examples[fault].count);
  k->examples[fault] = (example){0};
  k->run->account.known[fault].excuse = excuse;
}

// ---- Saved findings ----

static const char *without_dot(const char *path) {
  return strncmp(path, "./", 2) ? path : path + 2;
}

static const char *culprit_in(const char *title) {
  const char *in = strstr(title, " in ");
  return in ? in + strlen(" in ") : "";
}

// A title holds only the start of a long command, and the file's own command holds all of it.
static bool is_of_this_subject(const qr_subject_choice *choice, const qr_loaded_file *file,
                               const char *title) {
  const char *given = choice->command ? choice->command : choice->plugin;
  if (!given)
    return !file->saved.subject;
  qr_verdict verdict;
  qr_verdict_set(&verdict, QR_CRASH, given, "", "%s", "");
  qr_buffer own = {0}, word = {0};
  qr_append_title(&own, &verdict, "");
  qr_append_shell_word(&word, given);
  const char *name = without_dot(culprit_in(own.bytes)), *saved = without_dot(culprit_in(title));
  bool same = strncmp(saved, name, strlen(name)) == 0 && strchr(",", saved[strlen(name)]);
  if (strcmp(verdict.culprit, given) != 0 && file->saved.command) {
    const char *found = strstr(file->saved.command, word.bytes);
    same &= found && strchr(" ", found[word.length]);
  }
  qr_buffer_free(&own);
  qr_buffer_free(&word);
  return same;
}

// STEM.original is the case of STEM.case as it was found, and its symptom may differ.
static size_t fault_of_original(const qr_account *account, const char *path) {
  const char *ending = strrchr(path, '.');
  for (size_t i = 0; ending && strcmp(ending, ".original") == 0 && i < account->known_count; i++) {
    const char *name = account->known[i].name;
    if (strncmp(name, path, (size_t)(ending - path)) == 0 &&
        strcmp(name + (ending - path), ".case") == 0)
      return i;
  }
  return SIZE_MAX;
}

// Adds the loader's current case to the finding that it lies in. `fault` carries over between
// calls.
static bool take_case(known_faults *k, qr_loader *loader, size_t *fault) {
  const qr_loaded_file *file = loader->file;
  const qr_saved_finding *f = file->findings, *end = f + file->finding_count;
  while (f < end && f->line < loader->entry->line)
    f++;
  if (f == end || !f->title || f->first_line > loader->entry->line) {
    qr_account_add(&k->run->account.notes, "--known passed over what is no saved finding in %s",
                   file->path);
    return true;
  }
  size_t shrunk = fault_of_original(&k->run->account, file->path);
  bool own = is_of_this_subject(&k->run->options->subject, file, f->title), admitted = true;
  if (shrunk == SIZE_MAX) {
    *fault = *fault == SIZE_MAX ? add_fault(k, file->path, f->title) : *fault;
    admitted = add_case(k, *fault, &loader->c);
  }
  if (loader->entry->line < f->line)
    return true;
  if (shrunk == SIZE_MAX && (!own || !admitted))
    leave_untried(k, *fault, own ? "lies outside what this run tries" : "is of another subject");
  if (shrunk == SIZE_MAX && !own) // at once, since the summary after a finding has no notes
    qr_run_say(k->run, "%s is not of this subject, but a %s.", file->path, f->title);
  size_t number = shrunk == SIZE_MAX ? *fault : shrunk;
  *fault = SIZE_MAX;
  return !own ||
         qr_known_add(&k->run->harness.tally->known, number, loader->c.op, f->title,
                      f->symptom ? f->symptom : "", f->cause ? f->cause : "") ||
         refuse(k->run, file->path, "there are too many known findings");
}

static bool has_finding(const qr_loader *loader, size_t first_file) {
  for (size_t i = first_file; i < loader->count; i++) {
    for (size_t j = 0; j < loader->files[i].finding_count; j++) {
      if (loader->files[i].findings[j].title)
        return true;
    }
  }
  return false;
}

static bool take_saved(known_faults *k, qr_loader *loader) {
  const qr_options *options = k->run->options;
  for (size_t i = 0; i < options->known_count; i++) {
    size_t first = loader->count;
    if (!qr_load(loader, options->known[i])) {
      k->run->misused = true;
      return false;
    }
    if (loader->count > first && !has_finding(loader, first))
      return refuse(k->run, options->known[i],
                    "holds no saved finding: a .case file that begins with `# Finding:`");
  }
  size_t fault = SIZE_MAX;
  while (qr_loader_next(loader)) {
    if (loader->entry && !take_case(k, loader, &fault))
      return false;
  }
  return true;
}

// ---- The libraries' faults ----

static void take_library_faults(known_faults *k) {
  const qr_library_fault *fault;
  for (size_t i = 0; (fault = qr_library_fault_at(i)); i++) {
    size_t number = add_fault(k, fault->name, fault->titles[0]);
    k->run->account.known[number].is_librarys = true;
    qr_know_library_fault(&k->run->harness.tally->known, number, fault);
    qr_buffer error = {0};
    qr_case_file *file =
        qr_case_file_from_bytes(fault->name, fault->example, strlen(fault->example), NULL, &error);
    qr_case c;
    qr_case_init(&c);
    qr_case_copy(&c, &qr_case_file_next(file)->c);
    add_case(k, number, &c);
    qr_case_clear(&c);
    qr_case_file_close(file);
  }
}

// ---- Trying each one's own case ----

static bool was_called(const qr_tally *tally, const qr_subject_choice *choice,
                       const char *culprit) {
  for (size_t i = 0; i < qr_entry_point_count(); i++) {
    if (strcmp(qr_entry_point_name(i), culprit) == 0)
      return tally->entry_points[i] > 0;
  }
  return choice->command || choice->plugin || strncmp(culprit, "core ", strlen("core ")) != 0 ||
         qr_subject_chosen(choice, "core");
}

// A failure of another kind is a finding like any other.
static void try_example(known_faults *k, size_t number, qr_subject *subject, qr_tally *tally) {
  const example *e = &k->examples[number];
  qr_known_fault *fault = &k->run->account.known[number];
  const qr_case *last = &e->cases[e->count - 1];
  uint64_t before = tally->known.failures;
  qr_probe probe;
  qr_probe_init(&probe, subject, &QR_ANY_CASE, &(qr_verdict){0});
  qr_probe_confirm(&probe, e->cases, e->count, INFINITY);
  bool known = qr_known_count(&tally->known, last, &probe.latest);
  fault->still_fails = tally->known.failures > before;
  k->run->harness.tally->known = tally->known;
  if (!known && qr_is_failure(&probe.latest))
    qr_run_report(k->run, &(qr_failure){.verdict = &probe.latest,
                                        .c = last,
                                        .subject = subject,
                                        .earlier = e->cases,
                                        .earlier_count = e->count - 1,
                                        .origin = fault->name});
  else if (probe.latest.outcome != QR_AGREED ||
           !was_called(tally, &k->run->options->subject, culprit_in(e->title)))
    fault->excuse = "could not be tried on this subject";
  else if (k->run->kind != QR_FUZZING &&
           strstr(e->title, qr_outcome_name(QR_SANITIZER_REPORT)) == e->title)
    fault->excuse = "needs the sanitizers, which `check` does not run";
  else
    fault->excuse =
        fault->is_librarys ? "does not show in this build" : "no longer fails, and can be removed";
  qr_probe_clear(&probe);
}

static bool awaits_try(const known_faults *k, size_t number) {
  return k->examples[number].count && !k->run->account.known[number].still_fails &&
         !qr_run_is_over(k->run);
}

// A subject that does not start is left for the run itself to report.
static void try_examples(known_faults *k, bool sanitized) {
  size_t count = k->count, first = 0;
  while (first < count && !awaits_try(k, first))
    first++;
  if (first == count)
    return;
  qr_harness harness = k->run->harness;
  harness.tally = qr_tally_beside(harness.tally);
  harness.thorough = true;
  qr_sanitized fuzzer;
  qr_verdict unavailable;
  qr_subject *subject =
      sanitized ? qr_sanitized_open(&fuzzer, k->run->options, &unavailable)
                : qr_subject_open(&k->run->options->subject, QR_ISOLATED, &harness, &unavailable);
  qr_tally *tally = subject && sanitized ? &fuzzer.pool.memory->tally : harness.tally;
  tally->known = k->run->harness.tally->known;
  for (size_t i = first; subject && i < count; i++) {
    if (awaits_try(k, i))
      try_example(k, i, subject, tally);
  }
  if (subject)
    subject->close(subject);
  qr_tally_free(harness.tally);
}

bool qr_take_known_faults(qr_run *run, qr_op_set ops) {
  const qr_subject_choice *choice = &run->options->subject;
  known_faults k = {.run = run, .ops = ops};
  qr_loader loader = {0};
  if (qr_run_generates(run) && !choice->names && !choice->command && !choice->plugin)
    take_library_faults(&k);
  if (take_saved(&k, &loader)) {
    try_examples(&k, false);
    if (run->kind == QR_FUZZING && !choice->command)
      try_examples(&k, true);
    // Proving a known hang must not use up the time of the search.
    run->started = qr_now();
  }
  for (size_t i = 0; i < k.count; i++)
    qr_free_cases(k.examples[i].cases, k.examples[i].count);
  free(k.examples);
  qr_loader_free(&loader);
  return !run->misused && !qr_run_is_over(run);
}
