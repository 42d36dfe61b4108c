#include "oracle/libraries/trial.h"

#include <stdlib.h>

#include "oracle/libraries/complaint.h"
#include "oracle/libraries/stale_memory.h"
#include "support/alloc.h"

enum { TIGHT_ODDS = 8, LITTER_BITS = 8 };

size_t qr_list_aliasings(qr_aliasing list[QR_MAX_ALIASINGS], const qr_row *row,
                         const qr_problem *problem) {
  int inputs = row->aliasing == QR_APART || !problem->input[0] ? 0 : problem->input[1] ? 2 : 1;
  size_t count = 0;
  for (int q = QR_NO_INPUT; q < (row->gives & QR_GIVES_QUOTIENT ? inputs : 0); q++) {
    for (int r = QR_NO_INPUT; r < (row->gives & QR_GIVES_REMAINDER ? inputs : 0); r++) {
      if (q != r || q == QR_NO_INPUT)
        list[count++] = (qr_aliasing){{q, r}};
    }
  }
  return count;
}

void qr_rig_init(qr_rig *rig) {
  *rig = (qr_rig){0};
  for (size_t i = 0; i < QR_INPUTS; i++)
    qr_slot_init(&rig->input[i], &rig->pool);
  for (size_t i = 0; i < QR_OUTPUTS; i++)
    qr_slot_init(&rig->output[i], &rig->pool);
  qr_element_init(&rig->old_poly, QR_AS_POLY);
}

void qr_rig_clear(qr_rig *rig) {
  for (size_t i = 0; i < QR_INPUTS; i++)
    qr_slot_clear(&rig->input[i]);
  for (size_t i = 0; i < QR_OUTPUTS; i++)
    qr_slot_clear(&rig->output[i]);
  qr_element_clear(&rig->old_poly);
  free(rig->junk);
}

// Limbs that are never zero. The first is small enough for an inline fmpz, and the second is not.
static const mp_limb_t *junk(qr_rig *rig, size_t limbs) {
  size_t filled = rig->junk_limbs;
  rig->junk = qr_grow(rig->junk, &rig->junk_limbs, limbs + 1, sizeof *rig->junk);
  for (; filled < rig->junk_limbs; filled++)
    rig->junk[filled] = filled == 0 ? 0x5eed : UINT64_C(0xdeadbeef00000000) + filled;
  return rig->junk;
}

// What an output holds before the call: nothing, one or two words, or more than it will.
static const void *old_value(qr_rig *rig, mpz_t view, const qr_trial *trial, size_t output) {
  uint64_t litter = trial->litter >> LITTER_BITS * (output + 1);
  const void *result = output < QR_RESULTS ? trial->problem->result[output] : NULL;
  const nmod_poly_struct *poly = trial->row->kind->polynomial ? result : NULL;
  size_t length = poly ? (size_t)poly->length : result ? mpz_size(result) : 0;
  length = litter % 4 < 3 ? litter % 4 : length + 3;
  if (!poly) {
    length = trial->row->kind == &qr_limbs_kind ? trial->problem->output_limbs[output] : length;
    return mpz_roinit_n(view, junk(rig, length), (litter & 4 ? -1 : 1) * (mp_size_t)length);
  }
  const qr_case *ring = trial->problem->ring;
  size_t width = qr_coefficient_limbs(ring);
  qr_zero_poly(ring, &rig->old_poly);
  uint64_t *words = qr_resize_poly(ring, &rig->old_poly, length);
  for (size_t i = 0; i < length; i++) // each coefficient is N - 1
    mpn_sub_1(words + i * width, mpz_limbs_read(ring->modulus.integer), (mp_size_t)width, 1);
  return rig->old_poly.poly;
}

// The slots in use; NULL for an argument that the entry point does not take, and for an input that
// a result goes over.
typedef struct {
  qr_slot *input[QR_INPUTS], *output[QR_OUTPUTS];
} seating;

static bool is_aliased(const qr_trial *trial) {
  return trial->aliasing.over[0] != QR_NO_INPUT || trial->aliasing.over[1] != QR_NO_INPUT;
}

static void seat(seating *seats, qr_call *call, qr_rig *rig, const qr_trial *trial) {
  const qr_problem *problem = trial->problem;
  const qr_kind *kind = trial->row->kind;
  // An output that must grow while it is also an input is the likeliest to go wrong.
  bool tight = (trial->litter % TIGHT_ODDS == 0) != is_aliased(trial);
  for (size_t i = 0; i < QR_INPUTS; i++) {
    if (problem->input[i]) {
      rig->input[i].ring = problem->ring;
      seats->input[i] = &rig->input[i];
      call->input[i] =
          kind->hold(&rig->input[i], problem->input[i], problem->input_limbs[i], tight);
    }
  }
  for (size_t i = 0; i < QR_OUTPUTS; i++) {
    if (i < QR_RESULTS ? !(trial->row->gives >> i & 1) : problem->output_limbs[i] == 0)
      continue;
    int over = i < QR_RESULTS ? trial->aliasing.over[i] : QR_NO_INPUT;
    if (over == QR_NO_INPUT) {
      mpz_t view;
      rig->output[i].ring = problem->ring;
      seats->output[i] = &rig->output[i];
      call->output[i] = kind->hold(&rig->output[i], old_value(rig, view, trial, i),
                                   problem->output_limbs[i], tight);
    } else {
      seats->output[i] = seats->input[over];
      call->output[i] = call->input[over];
      seats->input[over] = NULL;
    }
  }
}

static bool equal(const qr_trial *trial, const void *a, const void *b) {
  return trial->row->kind->polynomial ? qr_series_equal(trial->problem->ring, QR_POLY_ELEMENT(a),
                                                        QR_POLY_ELEMENT(b), SIZE_MAX)
                                      : mpz_cmp(a, b) == 0;
}

static bool check_outputs(qr_verdict *verdict, const seating *seats, const qr_trial *trial) {
  const qr_kind *kind = trial->row->kind;
  for (size_t i = 0; i < QR_OUTPUTS; i++) {
    if (!seats->output[i])
      continue;
    const char *flaw = kind->flaw(seats->output[i]);
    if (flaw)
      return qr_complain_of_output(verdict, trial, i, flaw);
    if (i >= QR_RESULTS || !trial->problem->result[i])
      continue;
    const void *got = kind->view(seats->output[i], trial->problem->result_limbs[i]);
    if (!equal(trial, got, trial->problem->result[i]))
      return qr_complain_of_result(verdict, trial, i, got);
  }
  return true;
}

static bool check_inputs(qr_verdict *verdict, const seating *seats, const qr_trial *trial) {
  const qr_kind *kind = trial->row->kind;
  for (size_t i = 0; i < QR_INPUTS; i++) {
    qr_slot *slot = seats->input[i];
    if (slot && (kind->flaw(slot) || !equal(trial, kind->view(slot, trial->problem->input_limbs[i]),
                                            trial->problem->input[i])))
      return qr_complain_of_input(verdict, trial, i);
  }
  return true;
}

static void release(qr_slot *const *slots, size_t count, const qr_kind *kind) {
  for (size_t i = 0; kind->release && i < count; i++) {
    if (slots[i])
      kind->release(slots[i]);
  }
}

bool qr_run_trial(qr_rig *rig, qr_verdict *verdict, const qr_trial *trial) {
  const qr_row *row = trial->row;
  seating seats = {0};
  qr_call call = {.problem = trial->problem, .pool = &rig->pool};
  rig->pool = (qr_fmpz_pool){0};
  seat(&seats, &call, rig, trial);
  qr_start_spoiling_memory();
  uint64_t returned = row->call(&call);
  qr_stop_spoiling_memory();
  bool sound = check_outputs(verdict, &seats, trial) && check_inputs(verdict, &seats, trial);
  if (sound && (row->gives & QR_GIVES_WORD) && returned != trial->problem->returned)
    sound = qr_complain_of_word(verdict, trial, returned);
  release(seats.input, QR_INPUTS, row->kind);
  release(seats.output, QR_OUTPUTS, row->kind);
  return sound &&
         (rig->pool.inits == rig->pool.clears || qr_complain_of_leak(verdict, trial, &rig->pool));
}
