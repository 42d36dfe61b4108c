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
    cr_assert(info->name && info->fields.count && info->results.count);
    cr_expect(info->accepts && info->reference && info->plugin[0].call, "%s", info->name);
    cr_expect(info->flaw || info->nonunit, "%s has no precondition", info->name);
    cr_expect(info->fields.count <= QR_MAX_FIELDS && info->results.count <= QR_MAX_RESULTS &&
                  qr_operands_of(op).count <= QR_MAX_OPERANDS,
              "%s has too many fields", info->name);
    QR_EACH(field, info->fields)
      cr_expect(field->name && qr_field_of(op, field->role) == field, "%s repeats a role",
                info->name);
    QR_EACH(operand, qr_operands_of(op))
      cr_expect_eq(operand->type, qr_type_of(op), "%s mixes its operands' types", info->name);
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

static void expect_small_solution(const qr_op_info *info, __int128 a, __int128 b) {
  qr_set_small(qr_last_operand(&c)->integer, b);
  qr_set_small(qr_operand(&c, 0)->integer, a);
  qr_small_case right = {0};
  qr_get_small_case(&right, &c);
  qr_small_case got = right;
  const qr_answer *answer = qr_case_flaw(&c) ? NULL : qr_right_answer(judge, &c);
  bool small =
      answer && qr_get_small(&right.result[0], answer->result[0].integer) &&
      (info->results.count == 1 || qr_get_small(&right.result[1], answer->result[1].integer));
  if (info->solve_small(info, &got) != small || (small && memcmp(&got, &right, sizeof got) != 0))
    cr_assert_fail("%s %.0f %.0f", info->name, (double)a, (double)b);
}

Test(ops, small_cases_get_the_answer_that_the_identity_confirms) {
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
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    qr_case_set_op(&c, op);
    for (size_t i = 0; qr_ops[c.op]->solve_small && i < 4 * count * count; i++) {
      __int128 a = sizes[i / 4 % count], b = sizes[i / 4 / count];
      expect_small_solution(qr_ops[c.op], i & 1 ? -a : a, i & 2 ? -b : b);
    }
  }
}
