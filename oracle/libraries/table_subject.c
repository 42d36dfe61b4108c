// A small case goes to every entry point that takes it, and a long one to its operation's main one
// and perhaps another. A hash of the case picks that one, the aliasing and the outputs' old data,
// so a replay makes the very same calls.
#include "oracle/libraries/row.h"

#include <stdlib.h>

#include <flint/ulong_extras.h>

#include "oracle/case/case.h"
#include "oracle/known.h"
#include "oracle/libraries/trial.h"
#include "oracle/types/value.h"
#include "support/alloc.h"

enum {
  CACHED_MODULI = 251,
  // Lengths, in limbs or coefficients, up to which a case gets:
  EVERY_CALL_LENGTH = 256, // every call, if the harness is thorough
  EVERY_ENTRY_LENGTH = 64,
  ONE_MORE_LENGTH = 1024,
  HALF_MORE_LENGTH = 1 << 16,
};

typedef struct {
  const qr_row *row;
  qr_counter *count;
} entry;

typedef struct {
  entry entries[QR_TALLY_ENTRY_POINTS]; // the main ones first
  size_t mains, count;
} menu;

typedef struct {
  qr_subject base;
  bool thorough;
  qr_known_list *known;
  menu menus[2][QR_OP_COUNT]; // the second are for large moduli
  qr_deriver deriver;
  qr_rig rig;
  struct {
    uint64_t modulus;
    bool prime;
  } moduli[CACHED_MODULI];
  uint64_t hash; // of the current case
  qr_settings settings;
  size_t length;
  bool repeated, compared, passed;
} table_subject;

static bool has_prime_modulus(table_subject *self, const qr_case *c) {
  if (qr_has_large_modulus(c))
    return qr_is_prime(c->modulus.integer);
  uint64_t modulus = qr_word_modulus(c);
  size_t place = modulus % CACHED_MODULI;
  if (self->moduli[place].modulus != modulus) {
    self->moduli[place].modulus = modulus;
    self->moduli[place].prime = n_is_prime(modulus);
  }
  return self->moduli[place].prime;
}

// Tries one aliasing, or all. One that fails is blamed only if the plain call passes.
static bool try_problem(table_subject *self, qr_verdict *verdict, const qr_row *row,
                        const qr_problem *problem, uint64_t seed, bool every) {
  qr_aliasing aliasings[QR_MAX_ALIASINGS];
  size_t count = qr_list_aliasings(aliasings, row, problem);
  size_t picked = seed % (count + count / 2); // none is the likeliest
  size_t first = every || picked >= count ? 0 : picked;
  for (size_t i = first; i < (every ? count : first + 1); i++) {
    qr_trial trial = {row, problem, aliasings[i], qr_hash_word(seed, i)};
    if (!qr_run_trial(&self->rig, verdict, &trial)) {
      trial.aliasing = aliasings[0];
      if (i > 0)
        qr_run_trial(&self->rig, verdict, &trial);
      return false;
    }
  }
  return true;
}

// False on a finding.
static bool try_entry(table_subject *self, qr_verdict *verdict, const menu *m, size_t place,
                      bool every) {
  const qr_row *row = m->entries[place].row;
  if (row->max_length && self->length > row->max_length)
    return true;
  qr_deriver *d = &self->deriver;
  d->op = row->op;
  d->choice = qr_hash_word(self->hash, place);
  uint64_t seed = qr_hash_word(d->choice, 0);
  d->tossed = false;
  for (uint64_t side = 0; side < (every && d->tossed ? 2 : 1); side++) {
    qr_problem problem = {.ring = d->c};
    d->coin = (seed >> 63 ^ side) != 0;
    if (!row->derive(&problem, d))
      continue;
    self->compared = true;
    qr_count(m->entries[place].count);
    if (row->helper)
      qr_count(m->entries[place].count + 1);
    if (!try_problem(self, verdict, row, &problem, seed, every) &&
        !qr_known_count(self->known, d->c, verdict))
      return false;
  }
  return true;
}

static size_t further_entries(const table_subject *self, size_t others) {
  if (self->repeated)
    return 0;
  if (self->length <= ONE_MORE_LENGTH)
    return self->length <= EVERY_ENTRY_LENGTH ? others : 1;
  return self->length <= HALF_MORE_LENGTH ? self->hash >> 63 : 0;
}

static bool try_menu(table_subject *self, qr_verdict *verdict, const menu *m) {
  bool every = self->thorough && self->length <= EVERY_CALL_LENGTH;
  size_t others = m->count - m->mains, further = every ? others : further_entries(self, others);
  for (size_t i = 0; i < m->mains; i++) {
    if (!try_entry(self, verdict, m, i, every))
      return false;
  }
  for (size_t i = 0; i < further && i < others; i++) {
    if (!try_entry(self, verdict, m, m->mains + (self->hash % others + i) % others, every))
      return false;
  }
  return true;
}

// A fuzzer often changes only the core's settings, which would repeat every call just made. The
// very same input is no such repeat: libFuzzer runs one twice to see whether it leaks.
static bool only_settings_changed(const table_subject *self, const qr_case *c, uint64_t hash) {
  const qr_settings *old = &self->settings, *new = &c->settings;
  return self->passed && hash == self->hash &&
         (new->algorithm != old->algorithm || new->base != old->base || new->guard != old->guard);
}

static void test_case(qr_subject *base, qr_verdict *verdict, const qr_case *c, double deadline) {
  (void)deadline;
  table_subject *self = (table_subject *)base;
  const menu *m = &self->menus[!qr_has_word_parameters(c)][c->op];
  if (m->count == 0 || (!qr_type_of(c->op)->is_number && !has_prime_modulus(self, c))) {
    verdict->outcome = QR_SKIPPED;
    verdict->detail[0] = '\0';
    return;
  }
  uint64_t hash = qr_case_hash(c);
  self->repeated = only_settings_changed(self, c, hash);
  self->hash = hash;
  self->settings = c->settings;
  self->length = (qr_case_bits(c) + 63) / 64;
  self->compared = false;
  qr_deriver_start(&self->deriver, c);
  self->passed = try_menu(self, verdict, m);
  if (!self->passed)
    return;
  if (self->compared)
    verdict->outcome = QR_AGREED;
  else
    qr_verdict_set(verdict, QR_UNAVAILABLE, "quorem", "no reference",
                   "no answer to this %s case passes its identity", qr_ops[c->op]->name);
}

static void close_subject(qr_subject *base) {
  table_subject *self = (table_subject *)base;
  qr_deriver_clear(&self->deriver);
  qr_rig_clear(&self->rig);
  free(self);
}

static void fill_menus(table_subject *self, qr_op op, const qr_library_table *table,
                       qr_counter *counts, bool mains) {
  for (const qr_row *row = table->rows; row < table->rows + table->count; row++) {
    menu *m = &self->menus[row->kind == &qr_large_poly_kind][op];
    if ((mains ? row->main : row->cases & ~row->main) & QR_OP_BIT(op)) {
      m->entries[m->count++] = (entry){row, counts};
      m->mains += mains;
    }
    counts += row->helper ? 2 : 1;
  }
}

qr_subject *qr_table_subject(const qr_library_table *table, size_t first_entry,
                             const qr_harness *harness) {
  table_subject *self = qr_new(1, sizeof *self);
  self->base = (qr_subject){
      .name = table->name, .contract = QR_ANY_CASE, .test = test_case, .close = close_subject};
  self->base.contract.word_parameters = true;
  self->thorough = harness->thorough;
  self->known = &harness->tally->known;
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    fill_menus(self, op, table, harness->tally->entry_points + first_entry, true);
    fill_menus(self, op, table, harness->tally->entry_points + first_entry, false);
    self->base.contract.word_parameters &= self->menus[1][op].count == 0;
    if (self->menus[0][op].count == 0)
      self->base.contract.ops &= ~QR_OP_BIT(op);
  }
  qr_deriver_init(&self->deriver, harness->judge);
  qr_rig_init(&self->rig);
  return &self->base;
}
