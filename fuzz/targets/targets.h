// The fuzz targets. Each input belongs to exactly one.
#ifndef QUOREM_FUZZ_TARGETS_TARGETS_H
#define QUOREM_FUZZ_TARGETS_TARGETS_H

#include "fuzz/input/recipe.h"
#include "fuzz/ops/family.h"

typedef struct {
  const char *name; // also in targets.bzl
  qr_op_set ops;
  bool products;   // multiplies the operands instead of dividing them
  unsigned weight; // its share of a campaign's time
} qr_target;

// One for each family, and then the products. They are set before main, and never change.
enum { QR_TARGET_COUNT = QR_FAMILY_COUNT + 1 };
extern qr_target qr_targets[QR_TARGET_COUNT];

// NULL if there is none.
const qr_target *qr_target_named(const char *name);

const qr_target *qr_target_of(const qr_recipe *recipe);

#endif
