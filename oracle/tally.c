#include "oracle/tally.h"

#include "oracle/case/case.h"
#include "support/alloc.h"

qr_tally *qr_tally_new(void) { return qr_new_shared(sizeof(qr_tally)); }

qr_tally *qr_tally_beside(const qr_tally *other) {
  qr_tally *tally = qr_tally_new();
  tally->known = other->known;
  return tally;
}

void qr_tally_free(qr_tally *tally) { qr_free_shared(tally, sizeof *tally); }

// A row belongs to the name whose hash was first written in it.
qr_routine_tally *qr_tally_routine(qr_tally *tally, const char *name) {
  if (!*name)
    return &tally->unnamed;
  uint64_t key = 0;
  for (const char *at = name; *at; at++)
    key = qr_hash_word(key, (uint64_t)*at) | 1;
  for (qr_routine_tally *row = tally->routines; row < tally->routines + QR_MAX_ROUTINES; row++) {
    uint64_t held = row->key;
    if (held == 0 && atomic_compare_exchange_strong(&row->key, &held, key))
      snprintf(row->name, sizeof row->name, "%s", name);
    if (row->key == key)
      return row;
  }
  return NULL;
}

// Seldom writes, since processes share the set.
static void include(_Atomic qr_op_set *set, qr_op op) {
  if (!(atomic_load_explicit(set, memory_order_relaxed) & QR_OP_BIT(op)))
    *set |= QR_OP_BIT(op);
}

static void count_in_routine(qr_tally *tally, const qr_case *c, uint64_t count, bool compared) {
  qr_routine_tally *row = qr_tally_routine(tally, qr_routine_of(c));
  if (!row)
    return;
  if (row != &tally->unnamed)
    *(compared ? &row->compared : &row->skipped) += count;
  include(compared ? &row->ops.compared : &row->ops.skipped, c->op);
  // To tell an overflow costs a division, which is spared once that rule has been tested.
  for (qr_exception kind = 0; kind < QR_EXCEPTIONS; kind++) {
    qr_ops_seen *seen = &row->ruled[kind];
    if (!(seen->compared & QR_OP_BIT(c->op)) && qr_case_is_ruled(c, kind))
      include(compared ? &seen->compared : &seen->skipped, c->op);
  }
}

static size_t size_class(size_t size) {
  size_t bit_length = 64 - (size_t)__builtin_clzll(size | 1);
  return bit_length < QR_SIZE_CLASSES ? bit_length : QR_SIZE_CLASSES - 1;
}

// Returns whether the value is a new maximum.
static bool raise_to(qr_counter *maximum, uint64_t value) {
  uint64_t known = atomic_load_explicit(maximum, memory_order_relaxed);
  while (value > known && !atomic_compare_exchange_weak(maximum, &known, value))
    continue;
  return value > known;
}

void qr_tally_compared(qr_tally *tally, const qr_case *c, uint64_t count, qr_omissions omissions) {
  const qr_field *terms = qr_field_of(c->op, QR_TERMS);
  size_t first = qr_field_size(c, terms ? terms : qr_operands_of(c->op).items);
  size_t last = qr_field_size(c, qr_last_field(c->op));
  tally->compared[c->op] += count;
  tally->sizes[qr_type_of(c->op)->kind(c)][size_class(first)][size_class(last)] += count;
  count_in_routine(tally, c, count, true);
  for (size_t i = 0; i < QR_MAX_RESULTS; i++) {
    if (omissions.omitted >> i & 1)
      tally->omitted[c->op][i] += count;
    else if (omissions.excused >> i & 1)
      tally->excused[c->op][i] += count;
  }
  if (raise_to(&tally->largest[c->op], qr_case_size(c))) {
    const qr_contract *contract = c->settings.contract;
    raise_to(&tally->admitted[c->op], contract ? qr_contract_max_size(contract, c->op) : SIZE_MAX);
    raise_to(&tally->largest_bits[c->op], qr_case_bits(c));
  }
}

void qr_tally_skipped(qr_tally *tally, const qr_case *c) {
  count_in_routine(tally, c, 1, false);
  qr_count(&tally->skipped[c->op]);
  raise_to(&tally->largest_skipped[c->op], qr_case_size(c));
}

void qr_tally_bound(qr_tally *tally, const qr_bound_event *event) {
  qr_bound_tally *bound = &tally->bounds[event->index];
  double closeness = event->closeness > 0 ? event->closeness : 0;
  size_t bin =
      closeness < 1 ? (size_t)(closeness * (double)QR_CLOSENESS_BINS) : QR_CLOSENESS_BINS - 1;
  qr_count(&bound->bins[bin]);
  double closest = atomic_load_explicit(&bound->closest, memory_order_relaxed);
  while (closeness > closest && !atomic_compare_exchange_weak(&bound->closest, &closest, closeness))
    continue;
}

uint64_t qr_tally_bound_checks(const qr_tally *tally, size_t index) {
  uint64_t checks = 0;
  for (size_t bin = 0; bin < QR_CLOSENESS_BINS; bin++)
    checks += tally->bounds[index].bins[bin];
  return checks;
}

uint64_t qr_tally_total(const qr_tally *tally) {
  uint64_t total = tally->products;
  for (qr_op op = 0; op < QR_OP_COUNT; op++)
    total += tally->compared[op];
  return total;
}

uint64_t qr_tally_total_skipped(const qr_tally *tally) {
  uint64_t total = 0;
  for (qr_op op = 0; op < QR_OP_COUNT; op++)
    total += tally->skipped[op];
  return total;
}
