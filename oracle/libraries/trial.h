// One call of one entry point, with every check on it.
#ifndef QUOREM_ORACLE_LIBRARIES_TRIAL_H
#define QUOREM_ORACLE_LIBRARIES_TRIAL_H

#include "oracle/libraries/row.h"

enum { QR_NO_INPUT = -1, QR_MAX_ALIASINGS = 7 };

// The input that each result goes over.
typedef struct {
  int over[QR_RESULTS];
} qr_aliasing;

// Lists those that the row allows for this problem, starting with none. Returns how many.
size_t qr_list_aliasings(qr_aliasing list[QR_MAX_ALIASINGS], const qr_row *row,
                         const qr_problem *problem);

// The arguments' memory, kept between trials.
typedef struct {
  qr_fmpz_pool pool;
  qr_slot input[QR_INPUTS], output[QR_OUTPUTS];
  mp_limb_t *junk;
  size_t junk_limbs;
  qr_element old_poly;
} qr_rig;

void qr_rig_init(qr_rig *rig);
void qr_rig_clear(qr_rig *rig);

typedef struct {
  const qr_row *row;
  const qr_problem *problem;
  qr_aliasing aliasing;
  uint64_t litter; // picks the outputs' old data, and whether memory is tight
} qr_trial;

// Returns true if all is well; otherwise sets the verdict.
bool qr_run_trial(qr_rig *rig, qr_verdict *verdict, const qr_trial *trial);

#endif
