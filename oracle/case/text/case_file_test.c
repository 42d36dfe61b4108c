#include <criterion/criterion.h>
#include <stdlib.h>
#include <uchar.h>

#include "oracle/case/text/case_file.h"
#include "oracle/case/text/print.h"
#include "support/alloc.h"

static qr_buffer got;
static qr_contract contract = {.ops = QR_ALL_OPS, .max_bits = SIZE_MAX};

static void tear_down(void) { qr_buffer_free(&got); }

TestSuite(file, .fini = tear_down);

// The error; or the format, the two counts, and `LINE:CASE=RESULTS` for each case, then what was
// passed over.
static const char *summary(const void *bytes, size_t count) {
  qr_buffer_truncate(&got, 0);
  qr_case_file *file = qr_case_file_from_bytes("f", bytes, count, &contract, &got);
  if (!file)
    return got.bytes;
  qr_appendf(&got, "%s %zu+%zu", qr_case_file_format(file), qr_case_file_count(file),
             qr_case_file_passed_over(file));
  qr_case_file_next(file);
  qr_case_file_rewind(file);
  for (const qr_file_entry *entry; (entry = qr_case_file_next(file)) != NULL;) {
    qr_appendf(&got, " %zu:", entry->line);
    qr_print_case(&got, &entry->c, QR_COMPACT);
    qr_append(&got, entry->stated.error ? " error" : "");
    for (size_t i = 0; i < 2 && !entry->stated.error; i++) {
      if (!entry->stated.missing[i] && i < qr_ops[entry->c.op]->results.count) {
        qr_append(&got, i == 0 ? " q=" : " r=");
        qr_print_integer(&got, entry->stated.result[i].integer, QR_COMPACT);
      }
    }
    qr_print_settings(&got, &entry->c.settings);
  }
  if (*qr_case_file_ignored(file))
    qr_appendf(&got, " (%s)", qr_case_file_ignored(file));
  qr_case_file_close(file);
  return got.bytes;
}

static void expect(const char *text, const char *expected) {
  cr_expect_str_eq(summary(text, strlen(text)), expected, "%s\ngave %s", text, got.bytes);
}

static void expect_error(const char *text, const char *start) {
  cr_expect(strncmp(summary(text, strlen(text)), start, strlen(start)) == 0, "%s\ngave %s", text,
            got.bytes);
}

static const char two_cases[] = "case 2+0 2:tdiv -7 2 q=-3 r=-1 4:recip 2^9000";

Test(file, narrow_encodings_and_line_ends) {
  expect("# c\ntdiv -7 2 = -3 -1\n\nrecip 2^9000\n", two_cases);
  expect("\ufeff# é\r\n\tTDiv\u00a0−7\u202f2=–3 -1 \r\n \r\nrecip 2^9000", two_cases);
  expect("#\rtdiv -7 2 = -3 -1\r\rrecip 2^9000\r\x1a", two_cases);
  expect("# caf\xe9\ntdiv\xa0\x96"
         "7 2 = -3 -1 # \xc3\n\n\ufeffrecip 2^9000",
         two_cases);
}

Test(file, wide_encodings_with_and_without_a_mark) {
  const char32_t text[] = U"\ufeff# ∑\r\ntdiv −7\u00a02 = -3 -1\r\n\r\nrecip 2^9000";
  for (unsigned variant = 0; variant < 8; variant++) {
    size_t unit = variant & 1 ? 4 : 2, count = 0;
    unsigned char bytes[sizeof text];
    for (const char32_t *code = text + (variant >> 2); *code; code++) {
      for (size_t i = 0; i < unit; i++)
        bytes[count++] = (unsigned char)(*code >> 8 * (variant & 2 ? unit - 1 - i : i));
    }
    cr_expect_str_eq(summary(bytes, count), two_cases);
    cr_expect(strncmp(summary(bytes, count - 1), "f:4: ", 5) == 0, "%s", got.bytes);
  }
}

Test(file, settings_belong_to_their_line) {
  expect("recip 5 #: ALGO=ahu base=2^64 later=1\nrecip 6\nrecip 7 # why #: guard=1 base=10",
         "case 3+0 1:recip 5 #: algo=ahu 2:recip 6 3:recip 7 #: base=10 guard=1 (#: word later=1)");
  expect("#: base=1\nrecip 5 #: base=1 would be unary\nrecip 6 #:-)\nrecip 7 #:",
         "case 3+0 2:recip 5 3:recip 6 4:recip 7 (#: words base=1, -))");
  expect_error("recip 5 #: algo=magic", "f:1: setting 'algo=magic'");
  expect_error("recip 5 #: base=1", "f:1: setting 'base=1'");
  expect_error("recip 5 #: guard=65", "f:1: setting 'guard=65'");
}

Test(file, all_of_it_is_checked_first) {
  expect_error("tdiv 7 2\r\n\r\ntdiv 7 0\r\n", "f:3: the divisor is zero");
  expect_error("tdiv 7 2\ntdiv 7 2^9000-2^9000\n", "f:2: the divisor is zero");
  expect_error("tdiv 3^(2^27) 0\ntdiv 9^9^9^9 2\n", "f:2: operand A '9^9^9^9': too large");
  expect_error("", "f:1: the file holds no case");
  expect_error("# only\n\n", "f:2: the file holds no case");
  expect_error("Sum = 3\nA = 1\nB = 2\n", "f:3: the file holds no case");
  cr_expect(strstr(summary("\177ELF\2\0\0\0", 8), "not a text file"));
  qr_buffer_truncate(&got, 0);
  cr_expect(!qr_case_file_open("no/such.case", NULL, &got));
  cr_expect_str_eq(got.bytes, "no/such.case: No such file or directory");
}

Test(file, openssl_stanzas) {
  expect("Title = Some tests\n\nSquare = 4\nA = 2\n\nQuotient = -a\nRemainder = -1\n# why\n"
         "A = -1F\nB = 3\n\nb = 10\na = 1e1\nremainder=1\nQUOTIENT = 1e",
         "openssl 2+2 6:tdiv -31 3 q=-10 r=-1 12:tdiv 481 16 q=30 r=1 (stanzas Title, Square)");
  expect("Square = 4\n\nA = 2\n\n\n\nQuotient = 3\n\nRemainder = 1\n\nA = 7\n\nB = 2\n\n",
         "openssl 1+1 7:tdiv 7 2 q=3 r=1 (stanza Square)");
  expect_error("Quotient = 3\nRemainder = 1\nA = 7\n\nB = 2\nA = 7\nQuotient = 3\nRemainder = 1",
               "f:1: the stanza is incomplete: its `B =`");
  expect_error("A = 7\nB = 2\n", "f:1: the stanza is incomplete: its `Quotient =`");
  expect_error("Quotient = 3\nRemainder = 1\nA = 7\nB =", "f:4: B '': not a number");
  expect_error("Quotient = 3\nRemainder = 1\nA = 7z\nB = 2", "f:3: A '7z': not a number");
  expect_error("Quotient = 3\nRemainder = 1\nA = 7\nB = 0", "f:4: the divisor is zero");
  expect_error("Quotient = 3\nRemai", "f:2: line 'Remai'");
}

Test(file, botan_stanzas) {
  expect("[Division]\nIn1 = -129\nIn2 = 0x10\nOutput = -9\n\n[Addition]\nIn1 = 1\nIn2 = 1\n"
         "Output = 2\n[modulo]\nIn1 = 10\nIn2 = 7\nOutput = 3\nIn1 = 1\nIn2 = 7\nOutput = 1\n",
         "botan 3+1 2:ediv -129 16 q=-9 11:ediv 10 7 r=3 14:ediv 1 7 r=1 (section Addition)");
  expect_error("[Division]\nIn1 = 7\nIn2 = 2\n\nIn1 = 7\nIn2 = 2\nOutput = 3\n",
               "f:2: the stanza is incomplete: its `Output =`");
  expect_error("In1 = 7\nIn2 = 2\nOutput = 3\n", "f:1: Output is ambiguous");
}

Test(file, slashes_start_a_comment_but_do_not_divide) {
  expect("// c\ntdiv 7 2 = 3 1 // why\nrecip 5// 5 #: guard=1\n",
         "case 2+0 2:tdiv 7 2 q=3 r=1 3:recip 5 #: guard=1");
  expect_error("tdiv 100 10//2", "f:1: operand B '10//2': an unknown operator");
}

Test(file, a_refusal_shows_a_valid_line) {
  const char *rows[][2] = {
      {"assert 7 / 2 == 3", "`tdiv 7 2 = 3 1`"}, {"7 2 = 3 1", "`tdiv 7 2 = 3 1`"},
      {"tdiv(7, 2)", "`tdiv 7 2 = 3 1`"},        {"7,2,3,1", "`7,2,3,1`"},
      {"{\"a\": 7}", "\"operands\": [\"7\""},    {"A = 7\nB: 2", "`Quotient = -1f`"},
  };
  for (size_t i = 0; i < QR_COUNT(rows); i++)
    cr_expect(strstr(summary(rows[i][0], strlen(rows[i][0])), rows[i][1]), "%s", got.bytes);
}

Test(file, tables_with_every_separator) {
  contract.ops = QR_OP_BIT(QR_OP_FDIV);
  const char *tables[] = {
      "\n-7,2,-4,1\n9,4,,1\n8,3",
      "a,b,q,r\r\n-7,2,-4,1\r\n9,4,_,1\r\n8,3,,\r\n,,,\r\n",
      "\ufeff\"A\";\"B\";\"Q\";\"R\"\r\"-7\";\"2\";\"-4\";\"1\"\r9;4;\"\";1\r8;3\r",
      "a\tb\tq\tr\n-7\t2\t-4\t1\n9\t4\t\t1\n8\t3\t\t\n",
      "```csv\n-7,2,-4,1\n9,4,,1\n8,3\n```\n",
      "sep=;\n-7;2;-4;1;\n9;4;;1;\n8;3;;;",
      "// c\n-7n,\t2n,\t-4n,\t1n\n2^3 + 1, 4, _, 1 # c\n8, 3,",
      "a  b  q  r\n-7  2 -4  1\n 9  4  _  1\n 8  3",
      "\nfdiv,-7,2,-4,1\nFDIV,9,4,,1\nfdiv,8,3",
  };
  for (size_t i = 0; i < QR_COUNT(tables); i++)
    expect(tables[i], "table 3+0 2:fdiv -7 2 q=-4 r=1 3:fdiv 9 4 r=1 4:fdiv 8 3");
  expect(",Remainder,note,Divisor,Quotient,Dividend\n0,1,\"x, y\",2,-4,-7\n1,1,,4,,9\n2,,5,3,,8",
         "table 3+0 2:fdiv -7 2 q=-4 r=1 3:fdiv 9 4 r=1 4:fdiv 8 3 (columns #, note)");
  expect("2024 vectors,,\n,,\na,b,q\n7,2,3\nb,a,r\n2,7,1",
         "table 2+0 4:fdiv 7 2 q=3 6:fdiv 7 2 r=1 (line 1)");
}

Test(file, tables_of_other_operations) {
  expect("op,a,b,q,r\nsqrtrem,10,,3,1\ncdiv,7,2,4,-1",
         "table 2+0 2:sqrtrem 10 q=3 r=1 3:cdiv 7 2 q=4 r=-1");
  contract.ops = QR_OP_BIT(QR_OP_POLY_DIVREM);
  expect("3,[2,1,2,1],\"[2, 1, 1]\"", "table 1+0 1:poly_divrem 3 [2,1,2,1] [2,1,1]");
}

Test(file, what_is_ambiguous_in_a_table_is_refused) {
  expect_error("a,b\n7,2", "f:2: the row names no operation: give one with --op");
  contract.ops = QR_OP_BIT(QR_OP_TDIV);
  expect_error("7,2,3", "f:1: without a header, a row of tdiv has 2 cells, or 4");
  expect_error("7,2,3,1,5", "f:1: without a header");
  expect_error("a,b\n7,2,3", "f:2: the row has 3 cells, and the header 2");
  expect_error("a,b,answer\n7,2,3", "f:2: column 'answer': the case has two results");
  expect_error("a,b,div\n7,2,3", "f:2: column 'div': this name is unknown");
  expect_error("a,dividend,b\n7,7,2", "f:2: column 'dividend': an earlier one");
  expect_error("1,000,2,500", "f:1: cells '1,000'");
  expect_error("1,000\t7", "f:1: operand A '1,000': a comma is ambiguous");
  expect_error("7;2;3,5;0", "f:1: quotient '3,5'");
  expect_error("a,b\n1.23457E+11,2", "f:2: operand A '1.23457E+11': a decimal point");
  expect_error("a,b\n7,2\n#N/A,2", "f:3: cell '#N/A'");
  expect_error("a,b,q\n7,2,#DIV/0!", "f:2: cell '#DIV/0!'");
  expect_error("NaN,2,3,1\n7,2,3,1", "f:1: operand A 'NaN'");
  expect_error("My vectors\n7,2,3,1", "f:1: without a header");
  expect_error("id,a,b\n1,7,2\nTotal,7,2", "f:3: row 'Total'");
  expect_error("a,b\n,2", "f:2: operand A '': a number is missing");
  expect_error("a,b\n7,0", "f:2: the divisor is zero");
  expect_error("a,b,q,r\n", "f:1: the file holds no case");
  expect_error("7,2,3,1\na,b\n7,x", "f:3: operand B 'x'");
}

Test(file, json_in_any_layout) {
  const char two[] = "json 2+0 2:tdiv -7 2 q=-3 r=-1 4:sqrtrem 10 r=1";
  expect("[\n{\"op\": \"tdiv\", \"operands\": [\"-7\", \"2\"], \"results\": [\"-3\", \"-1\"],\n"
         "\t\"construction\": \"\"},\n{\"op\": \"sqrtrem\", \"operands\": [\"0xa\"], "
         "\"results\": [\"_\", \"1\"]}\n]\n",
         two);
  expect("```json\r\n{\"results\": [-3, -1], \"op\": \"tdiv\", \"operands\": [-7, 2]}\r\n\r\n"
         "{\"op\": \"sqrtrem\", \"operands\": [10], \"results\": [null, 1]}",
         two);
  expect_error("[]", "f:1: the file holds no case");
  expect_error("[\n{\"op\": \"recip\", \"operands\": [5]},\n", "f:3: the file ends before");
  expect_error("[\n{\"op\": \"recip\",\n\"operands\": [5}]", "f:3: bad JSON");
  expect_error("{\"op\": \"recip\", \"operands\": [5, 6]}", "f:1: for recip, \"operands\" is");
  expect_error("{\"op\": \"recip\", \"operands\": [5], \"results\": 6}", "f:1: for recip");
  expect_error("{\"op\": \"recip\", \"operands\": [1e30]}",
               "f:1: member 'operands': a number with a decimal point");
}

// ---- Nothing that may state a result or a contract is dropped ----

static void expect_each_error(const char *pattern, const char *const rows[][2], size_t count) {
  for (size_t i = 0; i < count; i++) {
    const char *gap = strchr(pattern, '@');
    char *text = qr_format("%.*s%s%s", (int)(gap - pattern), pattern, rows[i][0], gap + 1);
    cr_expect(strncmp(summary(text, strlen(text)), "f:", 2) == 0 && strstr(got.bytes, rows[i][1]),
              "%s\ngave %s", text, got.bytes);
    free(text);
  }
}

Test(file, a_word_that_may_be_a_contract_is_read_or_refused) {
  const char *const rows[][2] = {
      {"--overflw=wrap", "did you mean --overflow?"},
      {"--type=i8 overflow=wrap", "did you mean --overflow?"},
      {"—zero=0,0", "did you mean --zero?"},
      {"gaurd=1", "did you mean guard?"},
      {"algorithm=newton", "did you mean algo?"},
      {"--round=up", "no part of a contract"},
      {"--round up", "no part of a contract"},
      {"--type i8", "KEY=VALUE"},
      {"--unsigned", "KEY=VALUE"},
      {"--type=i8 as in Rust", "KEY=VALUE"},
      {"--zero=error --zero=0,0", "another value"},
      {"q=99", "results stand in the case"},
      {"expected=99", "results stand in the case"},
  };
  contract.ops = QR_OP_BIT(QR_OP_TDIV);
  expect_each_error("tdiv 7 2 #: @", rows, QR_COUNT(rows));
  expect_each_error("a,b,note\n7,2,x #: @", rows, QR_COUNT(rows));
  expect("tdiv 7 2 #: --zero=error --zero=error case=5 # as in Rust",
         "case 1+0 1:tdiv 7 2 #: --zero=error (#: word case=5)");
  expect("7\t2 #: --type=i8\t--overflow=wrap", "table 1+0 1:tdiv 7 2 #: --type=i8 --overflow=wrap");
}

Test(file, a_contract_that_belongs_to_no_case_is_refused) {
  const char *const rows[][2] = {{"--type=i8", "at the end of its case's line"},
                                 {"--tpye=i8", "did you mean --type?"}};
  const char *const patterns[] = {
      "#: @\ntdiv 7 2",
      "tdiv 7 2\n#: @",
      "#: @\n7,2",
      "a,b #: @\n7,2",
      "a,note,b\n7,x #: @,2",
      "{\"op\": \"recip\", \"operands\": [5]} #: @",
      "Quotient = 3\nRemainder = 1 #: @\nA = 7\nB = 2",
      "[Modulo]\nIn1 = 7\nIn2 = 2\nOutput = 1\n#: @",
  };
  contract.ops = QR_OP_BIT(QR_OP_TDIV);
  for (size_t i = 0; i < QR_COUNT(patterns); i++)
    expect_each_error(patterns[i], rows, QR_COUNT(rows));
  expect("# tdiv 7 0 #: --zero=error\ntdiv 7 2", "case 1+0 2:tdiv 7 2");
}

Test(file, a_fence_hides_no_case) {
  expect_error("tdiv 7 2\n```tdiv 7 2 = 9 9```", "f:2: unknown operation");
  expect_error("tdiv,7,2\n```tdiv,7,2,9,9```", "f:2: ");
  expect_error("{\"op\": \"recip\", \"operands\": [5]}\n```{\"results\": [9]}```", "f:2: bad JSON");
}

Test(file, a_note_hides_no_cell) {
  const char *const notes[] = {
      "see #12",
      "# 12",
      "#N/A",
      "http://x.org/#a",
      "a // b",
      "[open",
      "(0 1]",
      "5\" in",
      "\"open",
      "\"so\" it is",
      "\"a,b;\"\"c\"\"\"",
      "\"“a”, b\"",
      "“open",
      "a，b；c",
      "q = 3",
      "```",
      "'tis",
      "12",
  };
  contract.ops = QR_OP_BIT(QR_OP_TDIV);
  for (size_t i = 0; i < QR_COUNT(notes); i++) {
    for (const char *s = ",;\t"; *s; s++) {
      for (size_t place = 0; place <= 4; place++) {
        static const char *const cells[][4] = {
            {"a", "b", "q", "r"}, {"7", "2", "99", "98"}, {"8", "3", "97", "96"}};
        qr_buffer text = {0};
        for (size_t row = 0; row < QR_COUNT(cells); row++) {
          for (size_t j = 0; j <= 4; j++)
            qr_appendf(&text, "%s%c",
                       j != place ? cells[row][j - (j > place)]
                       : row      ? notes[i]
                                  : "note",
                       j < 4 ? *s : '\n');
        }
        expect(text.bytes, "table 2+0 2:tdiv 7 2 q=99 r=98 3:tdiv 8 3 q=97 r=96 (column note)");
        qr_buffer_free(&text);
      }
    }
  }
}

Test(file, cells_come_before_lines_and_comments) {
  contract.ops = QR_OP_BIT(QR_OP_TDIV);
  expect("a,b,\"my\r\nnote\",q,r\r\n7,2,\"x\r\n\r\n# y\r\n1,1,z\",9,8\r\n8,3,,2,2",
         "table 2+0 3:tdiv 7 2 q=9 r=8 7:tdiv 8 3 q=2 r=2 (column my\\x0anote)");
  expect("a,b,note,q,r,tag\n7,2,[x,9,8,y]", "table 1+0 2:tdiv 7 2 q=9 r=8 (columns note, tag)");
  expect("id,a,b,q,r\n# so, then\n#2,7,2,9,8", "table 1+0 3:tdiv 7 2 q=9 r=8 (column id)");
  expect("id,a,b,q,r\n# from 1, 2, 3\n# 2,7,2,9,8",
         "table 1+0 3:tdiv 7 2 q=9 r=8 (column id; line 2)");
  expect("a,b\n#TODO!\n7,2", "table 1+0 3:tdiv 7 2");
  expect("a,b,q,r\n#7,2,9,8\n8,3 # x, y", "table 1+0 3:tdiv 8 3 (line 2)");
  expect("a,b,q,r,note\n7,2,9,8,[x,y] # z, 1", "table 1+0 2:tdiv 7 2 q=9 r=8 (column note)");
  expect("“a”，“b”\n“7”，“2”", "table 1+0 2:tdiv 7 2");
  const char *const rows[][2] = {
      {"7,2 #x,y,9,8", "it may be cells"},      {"7,2,x,#9,8", "quotient '#9'"},
      {"7,2,x,3,#9", "remainder '#9'"},         {"7,2,x,3,####", "remainder '####'"},
      {"7,2,x,#WERT!,", "spreadsheet's error"}, {"7,2,see #12,9,8,7", "the row has 6 cells"},
      {"7,2,\"cut off", "a short row"},         {"7,2,x,error,8", "an error has no result"},
  };
  expect_each_error("a,b,note,q,r\n@", rows, QR_COUNT(rows));
}

Test(file, titles_and_headers_in_comments) {
  contract.ops = QR_OP_BIT(QR_OP_TDIV);
  expect("tdiv vectors, n = 64\nb,a,q,r\n2,7,9,8", "table 1+0 3:tdiv 7 2 q=9 r=8 (line 1)");
  expect("B = 2\nb,a,q,r\n2,7,9,8", "table 1+0 3:tdiv 7 2 q=9 r=8 (line 1)");
  expect("#,a,b,q,r\n#1,7,2,9,8", "table 1+0 2:tdiv 7 2 q=9 r=8 (column #)");
  expect("#,note,a,b\n#1,\"x\ny\",7,2", "table 1+0 2:tdiv 7 2 (columns #, note)");
  expect("#\ta\tb\tq\tr\n1\t7\t2\t9\t", "table 1+0 2:tdiv 7 2 q=9 (column #)");
  expect("Title\n#,a,b\n#1,7,2", "table 1+0 3:tdiv 7 2 (column #; line 1)");
  expect("#id,a,b\n1,7,2", "table 1+0 2:tdiv 7 2 (column id)");
  const char *const tables[] = {
      "# b,a,r,q\n2,7,8,9",           "// columns: b, a, r, q\n2,7,8,9", "# b a r q\n2 7 8 9",
      "#\tb\ta\tr\tq\n2\t7\t8\t9",    "# a, b, a/b, a%b\n7,2,9,8",       "# a, b\n7,2,9,8",
      "# kind,a,b,q,r\ntdiv,7,2,9,8", "b,a,r,q # x, y\n2,7,8,9",
  };
  for (size_t i = 0; i < QR_COUNT(tables); i++)
    expect(tables[i], "table 1+0 2:tdiv 7 2 q=9 r=8");
  expect("# op,a,b,q,r\nsqrtrem,10,3,1\ntdiv,7,2", "table 2+0 2:sqrtrem 10 q=3 r=1 3:tdiv 7 2");
  expect("# op,a,b,q,r\ntdiv 7 2", "case 1+0 2:tdiv 7 2");
  expect_error("first,7,2,9,8\nid,a,b,q,r\nx,7,2,3,1", "f:1: row 'first,7,2,9,8'");
  expect_error("tdiv 7 2 = 9 8\na,b\n7,2", "f:2: unknown operation");
}

Test(file, a_column_that_may_be_a_result_is_read_or_refused) {
  contract.ops = QR_OP_BIT(QR_OP_TDIV);
  expect("a,b,Expected Q,expectedRem,result\n7,2,9,8,pass",
         "table 1+0 2:tdiv 7 2 q=9 r=8 (column result)");
  expect("a,b,q,r,actual_q,weight\n7,2,9,8,9,5", "table 1+0 2:tdiv 7 2 q=9 r=8 (column weight)");
  const char *const rows[][2] = {
      {"a,b,q,r,expected_q\n7,2,3,1,9", "states this result otherwise"},
      {"a,b,q,r,expected\n7,2,3,1,9 8", "two results"},
      {"a,b,expected\n7,2,ff", "may state a result"},
      {"a,b,q,r,reverts\n7,2,,,true", "may state a result"},
      {"a,b,,q\n7,2,9,3", "this name is unknown"},
      {"op,a,q,r\nrecip,5,6,9", "no such result"},
      {"op,n,a,b,f\npoly_divrem,3,x,x,[2]", "this name is unknown"},
      {"a,b,overflow\n7,2,wrap", "a contract is not read here"},
  };
  expect_each_error("@", rows, QR_COUNT(rows));
}

Test(file, a_member_that_may_be_a_result_is_read_or_refused) {
  const char *const members[] = {
      "\"result\": [9, 8]",
      "\"Expected\": [\"9\", \"8\"]",
      "\"q\": 9, \"remainder\": \"8\"",
      "\"results\": null, \"w\\u0061nt\": [9, 8]",
      "\"results\": [9, null], \"expected\": [9, 8]",
  };
  for (size_t i = 0; i < QR_COUNT(members); i++) {
    char *text = qr_format("{\"op\": \"tdiv\", \"operands\": [7, 2], %s}", members[i]);
    expect(text, "json 1+0 1:tdiv 7 2 q=9 r=8");
    free(text);
  }
  expect("{\"op\": \"recip\", \"operands\": [5], \"result\": 9}", "json 1+0 1:recip 5 q=9");
  expect("{\"op\": \"tdiv\", \"operands\": [7, 2], \"expected\": \"error\"}",
         "json 1+0 1:tdiv 7 2 error");
  const char *const rows[][2] = {
      {"\"results\": [3, 1], \"expected\": [9, 8]", "states this result otherwise"},
      {"\"results\": [3, 1], \"results\": [9, 8]", "states this result otherwise"},
      {"\"operands\": [8, 2]", "an earlier one"},
      {"\"expected\": {\"q\": 9}", "two results"},
      {"\"expected\": [9]", "an array of 2"},
      {"\"results\": [\"error\", 8]", "an error has no result"},
      {"\"reslts\": [\"9\", \"8\"]", "this name is unknown"},
      {"\"error\": \"division by zero\"", "may state a result"},
      {"\"q\": 1e30", "may have been rounded"},
      {"\"zero\": \"0,0\"", "a contract is not read here"},
      {"\"results\": [3, 1], \"more\": [{\"operands\": [7, 2]}]", "it holds cases"},
  };
  expect_each_error("{\"op\": \"tdiv\", \"operands\": [7, 2], @}", rows, QR_COUNT(rows));
}

Test(file, valid_json_is_not_refused_for_what_is_unused) {
  expect("{\"note\": \"“a” ＼\", \"id\": 123456789012345678901234567890, \"w\": [1e999, "
         "\"\\u0000\\\\\"], \"op\": \"tdiv\", \"operands\": [18446744073709551617, \"\\u22122\"], "
         "\"results\": [9, 8]}",
         "json 1+0 1:tdiv 2^64+1 -2 q=9 r=8 (members note, id, w)");
  expect("{“op”: “recip”, “operands”: [“5”]}", "json 1+0 1:recip 5");
  expect_error("{\"cases\": [{\"operands\": []}]}", "f:1: the cases are nested too deeply");
  expect_error("[[{}, {}]]", "f:1: each case is an object");
}

Test(file, inverses_in_stanzas) {
  expect(
      "ModInv = 0\nA = 0\nM = 01\n\nModMul = 1\nA = 1\nB = 1\nM = 2\n\nA = -a\nM = b\nModInv = 9",
      "openssl 1+2 10:invmod 11 -10 q=9 (stanzas ModInv with M = 1, ModMul)");
  expect_error("ModInv = 1\nA = 2", "f:1: the stanza is incomplete: its `M =`");
  expect_error("ModInv = 1\nM = 4\nA = 2", "f:3: A is not a unit");
}

Test(file, a_key_that_may_be_a_result_is_refused) {
  const char *const rows[][2] = {
      {"Quotent = 9\nRemaindr = 8\nA = 7\nB = 2", "key 'Quotent'"},
      {"Q = 9\nA = 7\nB = 2", "key 'Q'"},
      {"ModInverse = 9\nA = 7\nM = 2", "key 'ModInverse'"},
      {"Quotient = 3\nRemainder = 1\nModInv = 9\nA = 7\nB = 2", "key 'ModInv'"},
      {"[Division]\nIn1 = 7\nIn2 = 2\nOutput = 9", "key 'Output'"},
  };
  expect_each_error("Quotient = 3\nRemainder = 1\nA = 7\nB = 2\n\n@", rows, QR_COUNT(rows));
  expect_error("[Division]\nIn1 = 7\nIn2 = 2\nOutput = 3\nRemainder = 9", "f:5: key 'Remainder'");
  expect_error("[Divison]\nIn1 = 7\nIn2 = 2\nOutput = 9", "f:1: section 'Divison'");
  expect("Quotient = 3\nRemainder = 1\nA = 7\nB = 2\nComment = x",
         "openssl 1+0 1:tdiv 7 2 q=3 r=1 (key Comment)");
}
