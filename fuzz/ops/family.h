// How to search each family of operations. docs/development.md tells how to add one.
#ifndef QUOREM_FUZZ_OPS_FAMILY_H
#define QUOREM_FUZZ_OPS_FAMILY_H

#include "fuzz/generate/draw.h"
#include "fuzz/ops/shrinker.h"
#include "fuzz/ops/traits.h"

// All that a case's cost depends on. Bits are counted as by qr_case_bits.
typedef struct {
  qr_op op;
  size_t first, last;  // the bits of those operands
  size_t terms;        // K, times the words in a coefficient
  size_t modulus_bits; // in each of those words
} qr_size;

// The bits of a case's operands and results, and of two factors whose product takes about as long.
typedef struct {
  size_t moved, x, y;
} qr_work;

// Class k holds sizes around 2^k bits.
enum { QR_LEAST_CLASS = 4, QR_SCHEDULE_CLASSES = 23 };

// A valid case whose operands are below 2^64, with the ranges that its contract leaves them and
// the quotient, by their roles.
typedef struct {
  __int128 field[QR_FIELD_ROLES];
  __int128 low[QR_ROLES], high[QR_ROLES];
} qr_word_case;

// What the families over integers, or over polynomials, have in common.
typedef struct {
  unsigned unit_bits; // what qr_case_bits counts for each bit or coefficient

  // The schedule's share for each size class. Those above 0 are consecutive.
  uint8_t class_weights[QR_SCHEDULE_CLASSES];

  // Lengths, in words, at which FLINT 2.9, FLINT 3 or GMP 6 changes its method.
  const uint16_t *thresholds;
  size_t threshold_count;

  // The nanoseconds that a subject like GMP or FLINT takes for work of so many words. `levels` is
  // the bit length of the shorter factor's count of words.
  uint64_t (*cost)(uint64_t moved, uint64_t factors, uint64_t levels, uint64_t modulus_bits);
  unsigned schoolbook_cost; // what a quadratic subject adds for each pair of words

  // Changes a valid case in one way that the core must refuse, and returns what is wrong if it does
  // not. Returns "" if that way does not apply, and NULL past the last.
  const char *(*invalidate)(qr_case *c, size_t way);

  // Makes the last operand zero, or no unit.
  void (*remove_unit)(qr_draw *d, qr_case *c);
} qr_operand_model;

extern const qr_operand_model qr_integer_operands, qr_polynomial_operands;

// The `invalidate` of qr_integer_operands, for a family of integers with sizes of its own.
const char *qr_invalidate_integers(qr_case *c, size_t way);

typedef struct {
  const qr_operand_model *operands;

  const char *target;       // its fuzzer, also in fuzz/targets/targets.bzl
  unsigned target_weight;   // that fuzzer's share of a campaign's time
  qr_op_set multiplied;     // the operations whose operands the products fuzzer takes
  qr_op_set never_composed; // those whose first operand a raw input cannot give as q b + r

  // Each operation's share of the schedule; QR_USUAL_WEIGHT for those left out.
  uint8_t weights[QR_OP_COUNT];

  // Fills in the operands of `c`, whose operation is set, with a valid case within the request.
  // Returns the construction's name. `fit` follows if the contract does not admit the case.
  const char *(*generate)(qr_draw *d, qr_case *c);

  // Makes any case of the family valid and within the request, and changes it little. It may fail
  // to meet a contract's sets, but should seldom.
  void (*fit)(qr_draw *d, qr_case *c);

  // Gives a valid case another dividend of about the request's size. May be NULL.
  qr_builder *new_dividend;

  // Gives a case that is like a word-sized one, at far less cost, and returns its name. It
  // gives NULL, and leaves `c`, if that case is out of range. May itself be NULL.
  const char *(*vary_words)(const qr_word_case *like, qr_random *random, qr_case *c);

  qr_work (*work)(qr_size size);

  // If the core takes many divisions, each with a short quotient: how many. Otherwise NULL.
  size_t (*core_divisions)(qr_size size);

  // Runs shrinking passes until none gains, or time is up.
  void (*shrink)(qr_shrinker *shrinker);

  // The rest is for the explainer, and a family may do without all of it.

  // Changes one thing about a case, such as a sign, the modulus, or the size or digits of an
  // operand or a result. The case may become invalid.
  void (*move_nearby)(qr_case *c, qr_random *random, qr_judge *judge);

  // Lists one group of the traits of a case, which need not be valid. Group 0 is the usual one.
  void (*list_traits)(qr_traits *traits, const qr_case *c, size_t group, qr_judge *judge);

  // Optional further groups, from 1, of traits so rare that cases must be built to have them.
  // Building overwrites `c` with a case of about its size; false if none was found.
  size_t built_trait_groups;
  bool (*build_trait)(qr_case *c, size_t group, size_t index, qr_random *random);

  const char *variants; // "roundings", if its operations take the same operands; otherwise NULL
} qr_family;

enum { QR_USUAL_WEIGHT = 4 };

extern const qr_family *const qr_families[QR_FAMILY_COUNT];

static inline const qr_family *qr_family_of(qr_op op) { return qr_families[qr_family_id_of(op)]; }

// The work of a division with remainder, in any ring.
qr_work qr_division_work(qr_size size);

#endif
