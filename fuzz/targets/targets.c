#include "fuzz/targets/targets.h"

#include <string.h>

qr_target qr_targets[QR_TARGET_COUNT] = {[QR_FAMILY_COUNT] = {"products", 0, true, 1}};

__attribute__((constructor)) static void list_targets(void) {
  for (qr_family_id i = 0; i < QR_FAMILY_COUNT; i++) {
    const qr_family *family = qr_families[i];
    qr_targets[i] = (qr_target){family->target, qr_ops_of_family(i), false, family->target_weight};
    qr_targets[QR_FAMILY_COUNT].ops |= family->multiplied;
  }
}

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
