#include "fuzz/ops/family.h"

#include <criterion/criterion.h>

#define EXPECT_PART(owner, part) cr_expect((owner)->part, "%s lacks " #part, qr_ops[op]->name)

Test(family, every_operation_has_every_part) {
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    const qr_family *family = qr_family_of(op);
    cr_assert(family && family->operands, "%s", qr_ops[op]->name);
    EXPECT_PART(family, target);
    EXPECT_PART(family, target_weight);
    EXPECT_PART(family, generate);
    EXPECT_PART(family, fit);
    EXPECT_PART(family, work);
    EXPECT_PART(family, shrink);
    cr_expect_eq(!family->move_nearby, !family->list_traits, "the explainer needs both or neither");
    cr_expect_eq(!family->built_trait_groups, !family->build_trait, "%s", qr_ops[op]->name);
    EXPECT_PART(family->operands, unit_bits);
    EXPECT_PART(family->operands, threshold_count);
    EXPECT_PART(family->operands, cost);
    EXPECT_PART(family->operands, invalidate);
    EXPECT_PART(family->operands, remove_unit);
  }
}
