// The inner loop only recognises right answers to ordinary cases. All else goes to the judge.
#include "oracle/subjects/plugin/sweep.h"

#include <math.h>

#include "oracle/subjects/plugin/plugin.h"

// Cases whose inner operand counts up.
typedef struct {
  const qr_op_info *info;
  qr_small_case small; // the next one
  qr_role inner;
  uint64_t index, end;
  __int128 least_quotient, greatest_quotient;
  qr_plugin_call calls[QR_MOST_CALLS];
  size_t call_count;
  qr_counter *position;
  uint8_t omitted;               // the results that the plug-in is expected to omit, as it last did
  const qr_plugin_call *doubted; // whose results are in the frame, and are not plainly right
  quorem_status status;          // of that call
} row;

typedef struct {
  size_t operands, capacity;
} frame_shape;

static inline bool is_plainly(const quorem_int *got, __int128 right, size_t capacity,
                              bool omitted) {
  if (omitted || got->length > capacity)
    return omitted && got->length == QUOREM_OMITTED;
  uint64_t wrong = (got->length > 0 ? got->limbs[0] : 0) ^ qr_small_magnitude(right);
  for (size_t i = 1; i < got->length; i++)
    wrong |= got->limbs[i];
  return wrong == 0 && (got->negative != 0) == (right < 0);
}

static inline __attribute__((always_inline)) bool call_agrees(row *r, const qr_plugin_call *call,
                                                              frame_shape shape) {
  const qr_small_case *small = &r->small;
  uint64_t magnitudes[QR_MAX_OPERANDS];
  qr_int operands[QR_MAX_OPERANDS];
  for (size_t i = 0; i < shape.operands; i++) {
    __int128 x = small->field[r->info->fields.items[i].role];
    magnitudes[i] = qr_small_magnitude(x);
    operands[i] = (qr_int){&magnitudes[i], magnitudes[i] != 0, x < 0};
  }
  qr_frame *frame = call->frame;
  qr_frame_load(frame, shape.capacity, operands, shape.operands);
  quorem_status status = call->form->call(call->function, &frame->arguments);
  const quorem_int *first = &frame->arguments.result[0]->integer;
  const quorem_int *last = &frame->arguments.result[r->info->results.count - 1]->integer;
  if (!status && is_plainly(first, small->result[0], shape.capacity, r->omitted & 1) &&
      (last == first || is_plainly(last, small->result[1], shape.capacity, r->omitted & 2)) &&
      (first->length & last->length) != QUOREM_OMITTED)
    return true;
  r->doubted = call;
  r->status = status;
  return false;
}

// Moves on to the row's end, or to the first case that needs the judge.
static inline __attribute__((always_inline)) void pass_right_answers(row *r, frame_shape shape) {
  for (r->doubted = NULL; r->index < r->end; r->index++, r->small.field[r->inner]++) {
    atomic_store_explicit(r->position, r->index, memory_order_relaxed);
    if (!r->info->solve_small(r->info, &r->small) || r->small.result[0] < r->least_quotient ||
        r->small.result[0] > r->greatest_quotient)
      return;
    for (const qr_plugin_call *call = r->calls; call < r->calls + r->call_count; call++) {
      if (r->call_count > 1)
        qr_frame_arrange(call->frame, shape.operands, shape.capacity - 1, call->aliasing);
      if (!call_agrees(r, call, shape))
        return;
    }
  }
}

static bool count_verdict(qr_sweep *sweep, const qr_verdict *verdict) {
  qr_tally_verdict(sweep->tally, &sweep->c, verdict);
  return verdict->outcome == QR_AGREED || verdict->outcome == QR_SKIPPED;
}

// Gives the case to the plug-in as any other run would, if the contract admits it.
static bool test(qr_sweep *sweep, qr_verdict *verdict) {
  verdict->outcome = QR_SKIPPED;
  if (!qr_contract_admits(sweep->domain->contract, &sweep->c))
    return true;
  sweep->plugin->test(sweep->plugin, verdict, &sweep->c, INFINITY);
  return count_verdict(sweep, verdict);
}

// A failure stands even if it does not repeat, but a repeat is worded as in any other run.
static bool judge_doubted(qr_sweep *sweep, qr_verdict *verdict, row *r) {
  qr_judge_call(r->doubted, verdict, &sweep->c, r->status);
  if (r->call_count > 1 &&
      (r->doubted != r->calls ||
       !qr_is_failure(verdict))) { // the calls after the doubted one have not been made
    qr_verdict again;
    uint64_t known = sweep->tally->known.failures;
    sweep->plugin->test(sweep->plugin, &again, &sweep->c, INFINITY);
    if (qr_is_failure(&again) || !qr_is_failure(verdict) || sweep->tally->known.failures > known)
      *verdict = again;
  }
  if (verdict->outcome == QR_AGREED)
    r->omitted = verdict->omissions.omitted;
  return count_verdict(sweep, verdict);
}

// The frame's guards were broken somewhere among the last `count` cases, of which `c` is the last.
static bool find_overrun(qr_sweep *sweep, qr_verdict *verdict, const row *r, uint64_t count) {
  mpz_ptr x = sweep->c.field[r->inner].integer;
  mpz_sub_ui(x, x, count);
  qr_verdict again = {.outcome = QR_AGREED};
  for (uint64_t index = r->index - count; index < r->index && !qr_is_failure(&again); index++) {
    *sweep->position = index;
    mpz_add_ui(x, x, 1);
    sweep->plugin->test(sweep->plugin, &again, &sweep->c, INFINITY);
  }
  if (qr_is_failure(&again))
    *verdict = again;
  return false;
}

static bool try_row(qr_sweep *sweep, qr_verdict *verdict, row *r) {
  qr_frame *frame = r->calls[0].frame;
  mpz_ptr x = sweep->c.field[r->inner].integer;
  size_t operands = r->info->fields.count;
  size_t capacity = 1 + (r->calls[0].padded_words > 1 ? r->calls[0].padded_words : 1);
  while (r->index < r->end) {
    uint64_t start = r->index;
    qr_frame_arrange(frame, operands, capacity - 1, 0);
    if (capacity == 2 && operands == 2) // the commonest shapes get loops of their own
      pass_right_answers(r, (frame_shape){2, 2});
    else if (capacity == 2 && operands == 1)
      pass_right_answers(r, (frame_shape){1, 2});
    else
      pass_right_answers(r, (frame_shape){operands, capacity});
    if (r->index > start) {
      // They are counted at the size of the largest, which stands at one end.
      __int128 last = r->small.field[r->inner] - 1, first = last - (r->index - start - 1);
      qr_set_small(x, last > -first ? last : first);
      qr_tally_compared(sweep->tally, &sweep->c, r->index - start,
                        (qr_omissions){.omitted = r->omitted});
      qr_set_small(x, last + (r->doubted != NULL));
      if (!qr_frame_is_intact(frame, r->calls[0].culprit, verdict)) {
        r->index += r->doubted != NULL;
        return find_overrun(sweep, verdict, r, r->index - start);
      }
    }
    if (r->index == r->end)
      break;
    qr_set_small(x, r->small.field[r->inner]++);
    if (!(r->doubted ? judge_doubted(sweep, verdict, r) : test(sweep, verdict)))
      return false;
    r->index++;
  }
  return true;
}

static __int128 quotient_bound(const qr_set *set, int sign) {
  mpz_srcptr end = !set ? NULL : sign < 0 ? qr_set_least(set) : qr_set_greatest(set);
  __int128 bound = 0;
  if (end && qr_get_small(&bound, end))
    return bound;
  return (end ? mpz_sgn(end) : sign) * ((__int128)1 << 64);
}

bool qr_sweep_plugin(qr_sweep *sweep, qr_verdict *verdict, uint64_t from, uint64_t to) {
  qr_case *c = &sweep->c;
  row r = {.position = sweep->position};
  for (r.index = from; r.index < to;) {
    uint64_t length = qr_domain_case(sweep->domain, c, r.index, &r.inner);
    r.end = length < to - r.index ? r.index + length : to;
    r.info = qr_ops[c->op];
    qr_get_small_case(&r.small, c);
    const qr_set *quotients = qr_quotient_set(sweep->domain->contract, c->op);
    r.least_quotient = quotient_bound(quotients, -1);
    r.greatest_quotient = quotient_bound(quotients, 1);
    r.call_count = qr_plugin_calls(sweep->plugin, r.calls, c);
    if (r.call_count == 0) {
      qr_verdict_set(verdict, QR_UNAVAILABLE, sweep->plugin->name, "no routine",
                     "declared other routines when it was loaded again");
      return false;
    }
    if (!try_row(sweep, verdict, &r))
      return false;
  }
  return true;
}
