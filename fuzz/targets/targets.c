#include "fuzz/targets/targets.h"

#include <string.h>

#define SERIES                                                                                     \
  (QR_OP_BIT(QR_OP_SERIES_INV) | QR_OP_BIT(QR_OP_SERIES_DIV) | QR_OP_BIT(QR_OP_SERIES_SQRT))

const qr_target qr_targets[QR_TARGET_COUNT] = {
    {"integers", QR_INTEGER_DIVISIONS, false, 4},
    {"reciprocals", QR_OP_BIT(QR_OP_RECIP), false, 1},
    {"roots", QR_OP_BIT(QR_OP_SQRTREM), false, 1},
    {"polynomials", QR_OP_BIT(QR_OP_POLY_DIVREM), false, 2},
    {"series", SERIES, false, 2},
    {"products", QR_OP_BIT(QR_OP_TDIV) | QR_OP_BIT(QR_OP_POLY_DIVREM), true, 1},
};

const qr_target *qr_target_named(const char *name) {
  for (size_t i = 0; i < QR_TARGET_COUNT; i++) {
    if (strcmp(qr_targets[i].name, name) == 0)
      return &qr_targets[i];
  }
  return NULL;
}

const qr_target *qr_target_of(const qr_recipe *recipe) {
  const qr_target *target = qr_targets;
  while (!target->products &&
         (recipe->drill == QR_DRILL_PRODUCTS || !(target->ops & QR_OP_BIT(recipe->op))))
    target++;
  return target;
}
