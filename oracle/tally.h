// What a run has compared. A tally is plain zeroed memory, updated atomically, so processes can
// share one through a mapping.
#ifndef QUOREM_ORACLE_TALLY_H
#define QUOREM_ORACLE_TALLY_H

#include <stdatomic.h>

#include "oracle/case/case.h"

enum {
  QR_TALLY_ALGORITHMS = 16,
  QR_TALLY_ENTRY_POINTS = 384,
  QR_TALLY_BOUNDS = 64,
  QR_SIZE_CLASSES = 25,   // a size's class is its bit length, from 1 up to the last class
  QR_CLOSENESS_BINS = 20, // equal parts of [0, 1]
};

typedef _Atomic uint64_t qr_counter;

typedef struct {
  qr_counter bins[QR_CLOSENESS_BINS];
  _Atomic double closest;
} qr_bound_tally;

// The results that an answer left out, one bit for each.
typedef struct {
  uint8_t omitted; // it could have been judged, but the subject wrote `_`
  uint8_t excused; // nothing was asked of it: a rule accepts any, or the case failed
} qr_omissions;

enum { QR_ALL_RESULTS = (1 << QR_MAX_RESULTS) - 1 };

// The operations of which some case was compared, and those of which some case was skipped.
typedef struct {
  _Atomic qr_op_set compared, skipped;
} qr_ops_seen;

typedef struct {
  qr_counter key; // 0 while the row is free
  char name[QR_ROUTINE_NAME_BYTES];
  qr_counter compared, skipped;
  qr_ops_seen ops, ruled[QR_EXCEPTIONS]; // of all its cases, and of those under each rule
  bool not_exhausted, exhausted;         // some contract of this name was not tried whole; some was
} qr_routine_tally;

enum { QR_MOST_KNOWN_ROWS = 512 };

// A way in which a known fault shows. See known.h.
typedef struct {
  size_t fault; // its number in the run; a fault may have several rows
  qr_op op;
  char title[448];  // as a finding's: the kind of failure, and the subject or entry point
  char symptom[96]; // empty in a finding from before symptoms were saved, until it is learnt
  char cause[96];   // of such a finding: the start of what went wrong
  qr_counter failures;
} qr_known_row;

typedef struct {
  size_t count;
  qr_counter failures; // of all rows
  qr_known_row rows[QR_MOST_KNOWN_ROWS];
} qr_known_list;

typedef struct {
  qr_counter compared[QR_OP_COUNT]; // cases for which some subject's result was judged
  qr_counter skipped[QR_OP_COUNT];
  qr_counter omitted[QR_OP_COUNT][QR_MAX_RESULTS], excused[QR_OP_COUNT][QR_MAX_RESULTS];
  qr_counter largest[QR_OP_COUNT], largest_skipped[QR_OP_COUNT]; // by qr_case_size
  qr_counter largest_bits[QR_OP_COUNT];                          // by qr_case_bits
  qr_counter admitted[QR_OP_COUNT];      // the largest size in the contract of the largest case
  qr_counter too_slow_bits[QR_OP_COUNT]; // cases of about this size were held back; 0 if none were
  qr_counter products;                   // multiplications compared with schoolbook
  qr_counter algorithms[QR_TALLY_ALGORITHMS];
  qr_counter entry_points[QR_TALLY_ENTRY_POINTS];
  // [kind of number][dividend's class][divisor's class], in that kind's unit
  qr_counter sizes[QR_NUMBER_KINDS][QR_SIZE_CLASSES][QR_SIZE_CLASSES];
  qr_bound_tally bounds[QR_TALLY_BOUNDS];
  qr_routine_tally routines[QR_MAX_ROUTINES]; // the named ones, in the order of first use
  qr_routine_tally unnamed;                   // the cases that name no routine
  _Atomic unsigned subjects;                  // a bit for each built-in one that was compared
  qr_known_list known;
} qr_tally;

static inline void qr_count(qr_counter *counter) {
  atomic_fetch_add_explicit(counter, 1, memory_order_relaxed);
}

// A zeroed tally that forked children share with their parent.
qr_tally *qr_tally_new(void);
// The same, with the known faults of another.
qr_tally *qr_tally_beside(const qr_tally *other);
void qr_tally_free(qr_tally *tally);

// Whoever gives a case to a subject calls one of these; subjects count only their own parts. The
// first counts so many cases, all like `c`.
void qr_tally_compared(qr_tally *tally, const qr_case *c, uint64_t count, qr_omissions omissions);
void qr_tally_skipped(qr_tally *tally, const qr_case *c);

// A routine's row, which is made if it is new; NULL if all rows are taken.
qr_routine_tally *qr_tally_routine(qr_tally *tally, const char *name);

void qr_tally_bound(qr_tally *tally, const qr_bound_event *event);
uint64_t qr_tally_bound_checks(const qr_tally *tally, size_t index);

// All comparisons, products included.
uint64_t qr_tally_total(const qr_tally *tally);
uint64_t qr_tally_total_skipped(const qr_tally *tally);

#endif
