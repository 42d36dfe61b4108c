#include "oracle/subjects/values/values.h"

#include <criterion/criterion.h>
#include <string.h>

#define WORDS(...) (const uint64_t[]){__VA_ARGS__}, sizeof((uint64_t[]){__VA_ARGS__}) / 8
#define NUMBER(base, exponent, ...)                                                                \
  ((qr_value){QR_VALUE_NUMBER, WORDS(__VA_ARGS__), base, exponent, false})

static qr_buffer text;

static void free_text(void) { qr_buffer_free(&text); }

TestSuite(values, .fini = free_text);

static const char *written(qr_value value, uint64_t base, size_t max_digits) {
  qr_buffer_truncate(&text, 0);
  qr_append_value_in(&text, &value, base, max_digits);
  return qr_buffer_text(&text);
}

static const char *whole(qr_value value) { return written(value, value.base, SIZE_MAX); }

Test(values, the_point_stands_where_the_exponent_puts_it) {
  cr_assert_str_eq(whole(NUMBER(10, -4, 0, 4, 3, 8, 5)), "5.8340");
  cr_assert_str_eq(whole(NUMBER(10, 2, 4, 3)), "3400");
  cr_assert_str_eq(whole(NUMBER(10, -4, 4, 3)), "0.0034");
  cr_assert_str_eq(whole(NUMBER(10, -46, 4, 3)), "3.4*B^-45");
  cr_assert_str_eq(whole((qr_value){.base = 10}), "0");
}

Test(values, large_bases_keep_their_digits_apart) {
  cr_assert_str_eq(whole(NUMBER(16, 0, 15, 10)), "af");
  cr_assert_str_eq(whole(NUMBER(1000, -1, 5, 7, 12)), "12_007.005");
  cr_assert_str_eq(whole(NUMBER(65536, -2, 1, 0x8000, 1)), "0x1.8000_0001");
  cr_assert_str_eq(whole(NUMBER(QR_BASE_2_64, 0, 2, 1)), "0x1_0000000000000002");
  cr_assert_str_eq(whole(NUMBER(UINT64_MAX - 58, -1, 5, 7, 12)), "[12][7].[5]");
}

Test(values, what_is_left_out_is_marked) {
  cr_assert_str_eq(written(NUMBER(10, -4, 5, 4, 3, 2, 1), 10, 3), "1.23...");
  cr_assert_str_eq(written(NUMBER(10, 0, 5, 4, 3, 2, 1), 10, 3), "1.23...*B^4");
  qr_value a = {QR_VALUE_POLYNOMIAL, WORDS(10, 0, 12, 13), 17, 0, false};
  cr_assert_str_eq(whole(a), "[10,0,12,13]");
  cr_assert_str_eq(written(a, 10, 3), "[10,0,... 2 more]");
}

Test(values, binary_values_are_rewritten_exactly) {
  qr_value x = NUMBER(QR_BASE_2_64, -1, UINT64_C(5) << 60, 1);
  cr_assert_str_eq(written(x, 2, SIZE_MAX), "1.0101");
  cr_assert_str_eq(written(x, 8, SIZE_MAX), "1.24");
  cr_assert_str_eq(written(x, 10, SIZE_MAX), "1.3125");
  cr_assert_str_eq(written(x, 3, SIZE_MAX), "210/2^4");
  x = NUMBER(QR_BASE_2_64, 2, 1);
  x.negative = true;
  cr_assert_str_eq(written(x, 10, SIZE_MAX), "-340282366920938463463374607431768211456");
}

Test(values, a_broken_bound_gives_its_name_step_and_sides) {
  qr_bound_event event = {.step = 2, .stage = "newton"};
  while (strcmp(qr_bound_at(event.index)->name, "newton_step") != 0)
    event.index++;
  event.left = NUMBER(10, -4, 2, 1);
  event.right = NUMBER(10, -3, 1);
  qr_describe_bound(&text, &event);
  cr_assert_str_eq(text.bytes, "bound newton_step broken at step 2 of newton: "
                               "|1 - mu' v| <= B^(1-2t)\n"
                               "left 0.0012, right 0.001, excess 0.0002, in base B = 10");
}

Test(values, the_slack_of_a_negative_side_is_a_sum) {
  qr_bound_event event = {.left = NUMBER(3, 0, 2), .right = NUMBER(3, 0, 2), .held = true};
  event.left.negative = true;
  qr_append_sides(&text, &event, 3);
  cr_assert_str_eq(text.bytes, "left -2, right 2, slack 11");
}
