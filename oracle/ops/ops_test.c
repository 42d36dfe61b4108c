// Every descriptor is whole, and its parts agree with one another.
#include <criterion/criterion.h>
#include <string.h>

#include "oracle/compute.h"
#include "oracle/judge.h"

static qr_judge *judge;
static qr_case c;

static void set_up(void) {
  judge = qr_judge_new();
  qr_case_init(&c);
}

static void tear_down(void) {
  qr_judge_free(judge);
  qr_case_clear(&c);
  flint_cleanup_master();
}

TestSuite(ops, .init = set_up, .fini = tear_down);

Test(ops, no_descriptor_lacks_a_part) {
  for (qr_op op = 0, found; op < QR_OP_COUNT; op++) {
    const qr_op_info *info = qr_ops[op];
    cr_assert(info->name && info->field_names && info->operands && info->results);
    cr_expect(info->solves && info->reference && info->call_core && info->call_plugin, "%s",
              info->name);
    cr_expect(info->flaw || info->nonunit, "%s has no precondition", info->name);
    cr_expect_eq(strlen(info->field_names), 2 * (info->parameters + info->operands) - 1);
    cr_expect_not_null(info->result_names[info->results - 1]);
    cr_expect(qr_op_named(&found, info->name, strlen(info->name)) && found == op);
    cr_expect(qr_op_coded(&found, info->code) && found == op, "%s shares its code", info->name);
  }
}

Test(ops, the_first_release_keeps_its_codes_and_later_operations_wait_to_be_asked_for) {
  const char *released[] = {"tdiv",       "fdiv",       "cdiv",       "ediv",
                            "ndiv",       "recip",      "sqrtrem",    "poly_divrem",
                            "series_inv", "series_div", "series_sqrt"};
  const size_t count = sizeof released / sizeof *released;
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    const qr_op_info *info = qr_ops[op];
    cr_expect_eq(info->on_request, info->code >= count, "%s", info->name);
    if (info->code < count)
      cr_expect_str_eq(info->name, released[info->code]);
  }
}

Test(ops, the_core_and_the_reference_solve_each_example) {
  qr_context *cx = qr_context_new(NULL);
  qr_answer answer;
  qr_answer_init(&answer);
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    qr_case_set_example(&c, op);
    cr_assert_null(qr_case_flaw(&c));
    qr_answer_reset(&answer, &c);
    cr_expect(qr_ops[op]->reference(qr_ops[op], &answer, &c));
    cr_expect(qr_identity_holds(judge, &c, &answer), "%s", qr_ops[op]->name);
    cr_expect_eq(qr_core_compute(cx, &answer, &c), QR_OK);
    cr_expect(qr_identity_holds(judge, &c, &answer), "%s", qr_ops[op]->name);
  }
  qr_answer_clear(&answer);
  qr_context_free(cx);
}

// Changes each result in turn, and leaves each out in turn. Only the right answer may pass.
static void expect_small_identity(const qr_op_info *info, __int128 a, __int128 b) {
  qr_set_small(c.operand[0].integer, a);
  qr_set_small(c.operand[1].integer, b);
  qr_small_case right = {.operand = {a, b}};
  const qr_answer *answer = qr_case_flaw(&c) ? NULL : qr_right_answer(judge, &c);
  if (!answer || !qr_get_small(&right.result[0], answer->result[0].integer) ||
      !qr_get_small(&right.result[1], answer->result[1].integer))
    return;
  for (int pattern = 0; pattern < 27; pattern++) {
    int off[2] = {pattern % 3 - 1, pattern / 3 % 3 - 1}, missing = pattern / 9;
    if (info->results == 1 && (off[1] || missing))
      continue;
    qr_small_case small = right;
    small.result[0] += off[0];
    small.result[1] -= info->operands == 2 ? off[1] * b : off[1];
    if (small.result[0] >> 64 != small.result[0] >> 127 ||
        small.result[1] >> 64 != small.result[1] >> 127)
      continue;
    if (missing)
      small.missing[missing - 1] = true;
    bool sound = (missing == 1 || !off[0]) && (missing == 2 || !off[1]);
    if (info->solves_small(info, &small) && !sound)
      cr_assert_fail("%s passes a wrong answer, pattern %d", info->name, pattern);
    if (sound && a >> 63 == a >> 127 && b >> 63 == b >> 127 && !info->solves_small(info, &small))
      cr_assert_fail("%s refuses a right answer, pattern %d", info->name, pattern);
  }
}

Test(ops, small_identities_pass_only_right_answers) {
  const uint64_t sizes[] = {0,
                            1,
                            2,
                            3,
                            4,
                            6,
                            7,
                            9,
                            15,
                            UINT32_MAX,
                            UINT64_C(1) << 32,
                            INT64_MAX,
                            UINT64_C(1) << 63,
                            UINT64_MAX - 1,
                            UINT64_MAX};
  const size_t count = sizeof sizes / sizeof *sizes;
  for (c.op = 0; c.op < QR_OP_COUNT; c.op++) {
    for (size_t i = 0; qr_ops[c.op]->solves_small && i < 4 * count * count; i++) {
      __int128 a = sizes[i / 4 % count], b = sizes[i / 4 / count];
      expect_small_identity(qr_ops[c.op], i & 1 ? -a : a, i & 2 ? -b : b);
    }
  }
}
