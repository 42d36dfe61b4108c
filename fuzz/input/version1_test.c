// Saved inputs of each format version, with their meaning. Rows are added, and never changed.
#include <criterion/criterion.h>

#include "fuzz/input/input.h"
#include "oracle/case/text/print.h"
#include "support/alloc.h"

static const struct {
  const char *hex, *meaning;
  qr_drill drill;
  uint64_t drill_argument;
  unsigned product_shape;
} saved[] = {
    {"89515201000006000000 00000100010164 000001010107", "tdiv 100 7", QR_DRILL_NONE, 0, 0},
    {"895152010102020a0100 010a01031901 000a010003010d0209",
     "fdiv -2140086861454647258744975 923 #: algo=newton base=10 guard=2", QR_DRILL_OBSERVED, 0, 0},
    {"89515201020106030200 000001030285808080808080808001 01000102013a",
     "cdiv 24172801396036101176945602789679255344 -18446744073709551557 #: algo=classical base=3",
     QR_DRILL_UNCHECKED, 0, 0},
    {"895152010304060003ac0200 010201046409 010202044604010101",
     "ediv -952604512811762610179072378872 -1768586038340483087360 #: algo=bisect",
     QR_DRILL_STARVED, 300, 0},
    {"89515201040506000401 00e80702000202e703e903050501 00800202050103020200 01070101020a",
     "ndiv 16760216577176577176577143016 16776960 #: algo=binary-newton", QR_DRILL_MISUSED, 0, 0},
    {"89515201050306000000 000001000102f481 00ff", "recip 33268 #: algo=ahu", QR_DRILL_NONE, 0, 0},
    {"89515201050606000000 0000010001081032547698badcfe", "recip 18364758544493064720 #: algo=crt",
     QR_DRILL_NONE, 0, 0},
    {"89515201060006000001 00808080801001020200 010001010101",
     "sqrtrem 340282366920938463426481119284349108224", QR_DRILL_NONE, 0, 0},
    {"895152010000060005020300 000000 000301020404", "tdiv 0 40", QR_DRILL_PRODUCTS, 2, 3},
    {"8951520107070600000f01 0001030407 0101000301021401 0001020200",
     "poly_divrem 15 [4,4,14,9,7,7] [13,10,14] #: algo=halving", QR_DRILL_NONE, 0, 0},
    {"895152010802060000c5ffffffffffffffff01ac0200 0002020100030203",
     "series_inv 18446744073709551557 300 "
     "[18446744073709551556,2092789425003139046,12918135221727111519] #: algo=newton",
     QR_DRILL_NONE, 0, 0},
    {"895152010900060000020900 0001040c02 0004010101010200050402010200",
     "series_div 2 9 [0,0,1,1,0,1,0,0,1,1,0,1] [1,0,0,1,0,0,1]", QR_DRILL_NONE, 0, 0},
    {"895152010a00060000090401 0002010101030200 0002010300010105", "series_sqrt 9 4 [1,5,1,2]",
     QR_DRILL_NONE, 0, 0},
};

static qr_buffer bytes, text;
static qr_recipe recipe;
static qr_case c;

static void set_up(void) { qr_case_init(&c); }

static void tear_down(void) {
  qr_case_clear(&c);
  qr_buffer_free(&bytes);
  qr_buffer_free(&text);
}

TestSuite(version1, .init = set_up, .fini = tear_down);

static void load(const char *hex) {
  qr_buffer_truncate(&bytes, 0);
  for (; *hex; hex += 2) {
    hex += *hex == ' ';
    char byte = (char)strtoul((char[]){hex[0], hex[1], '\0'}, NULL, 16);
    qr_append_bytes(&bytes, &byte, 1);
  }
}

// The case that `bytes` holds, or why it holds none.
static const char *meaning(void) {
  const char *error = qr_decode_input(&c, &recipe, bytes.bytes, bytes.length);
  if (error)
    return error;
  qr_buffer_truncate(&text, 0);
  qr_print_case(&text, &c, QR_DECIMAL);
  qr_print_settings(&text, &c.settings);
  return qr_buffer_text(&text);
}

Test(version1, saved_inputs_keep_their_meaning) {
  for (size_t i = 0; i < QR_COUNT(saved); i++) {
    load(saved[i].hex);
    cr_expect_str_eq(meaning(), saved[i].meaning);
    cr_expect_eq(recipe.drill, saved[i].drill, "row %zu", i);
    cr_expect_eq(recipe.drill_argument, saved[i].drill_argument, "row %zu", i);
    cr_expect_eq(recipe.product_shape, saved[i].product_shape, "row %zu", i);
  }
}

Test(version1, a_case_survives_encoding) {
  for (size_t i = 0; i < QR_COUNT(saved); i++) {
    load(saved[i].hex);
    meaning();
    qr_encode_input(&bytes, &c);
    cr_expect_str_eq(meaning(), saved[i].meaning);
  }
}

// Version 2 differs in N alone, and is written only where that is large.
Test(version2, saved_inputs_keep_their_meaning_and_their_version) {
  static const char *const rows[][2] = {
      {"895152020700060000 020d01 00 0002010305020100 0101010101",
       "poly_divrem 18446744073709551629 [18446744073709551569,187] [18446744073709551628]"},
      {"895152020900060000 020001 03 01 0001010102 0001000301010003 0001020100",
       "series_div 18446744073709551616 3 [1,6] [1,3]"},
      {"895152010e0006000000 000001010107 010001010103", "invmod 7 -3"},
  };
  for (size_t i = 0; i < QR_COUNT(rows); i++) {
    load(rows[i][0]);
    char version = bytes.bytes[3];
    cr_expect_str_eq(meaning(), rows[i][1]);
    qr_encode_input(&bytes, &c);
    cr_expect_str_eq(meaning(), rows[i][1]);
    cr_expect_eq(bytes.bytes[3], version);
  }
  load("895152020700060000 81");
  cr_expect_not_null(strstr(meaning(), "limit"));
}

Test(version1, every_prefix_is_refused) {
  load(saved[1].hex);
  while (bytes.length > 0) {
    qr_buffer_truncate(&bytes, bytes.length - 1);
    cr_expect_not_null(qr_recipe_read(&recipe, bytes.bytes, bytes.length), "%zu", bytes.length);
  }
}

Test(version1, unknown_codes_are_refused) {
  static const struct {
    size_t place;
    char code;
    const char *cause;
  } changes[] = {
      {0, 0, "not a raw"},           {3, 0, "no format version"}, {3, 3, "newer format"},
      {4, 127, "unknown operation"}, {5, 8, "unknown algorithm"}, {6, 65, "guard digits"},
      {7, 1, "base of 1"},           {8, 6, "unknown drill"},     {9, 2, "unknown composition"},
      {10, 2, "unknown sign"},       {11, 1, "base of 1"},        {12, 33, "too many pieces"},
      {13, 6, "unknown kind"},       {15, 9, "unknown width"},
  };
  for (size_t i = 0; i < QR_COUNT(changes); i++) {
    load(saved[0].hex);
    bytes.bytes[changes[i].place] = changes[i].code;
    cr_expect_not_null(strstr(meaning(), changes[i].cause), "%s", meaning());
  }
}

Test(version1, a_short_input_cannot_ask_for_unbounded_work) {
  load("89515201050006000000 000201 01928008 01"); // recip of a run of 2^17 + 18 ones, in 18 bytes
  cr_expect_null(qr_recipe_read(&recipe, bytes.bytes, bytes.length));
  load("89515201050006000000 000201 01938008 01");
  cr_expect_not_null(strstr(meaning(), "limit"));
}
