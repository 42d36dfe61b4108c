// Checks of the core that a comparison of results does not make.
#ifndef QUOREM_FUZZ_TARGETS_DRILLS_H
#define QUOREM_FUZZ_TARGETS_DRILLS_H

#include "fuzz/targets/targets.h"
#include "oracle/judge.h"

// Runs the recipe's drill on its valid case, which the core has already answered rightly. Leaves
// the verdict unless there is a failure.
void qr_run_drill(qr_judge *judge, qr_verdict *verdict, const qr_recipe *recipe, const qr_case *c);

// For QR_DRILL_PRODUCTS. Sets the verdict, and returns how many products were compared.
unsigned qr_compare_products(qr_verdict *verdict, const qr_recipe *recipe, const qr_case *c);

void qr_fail_drill(qr_verdict *verdict, const char *symptom, const char *detail);

#endif
