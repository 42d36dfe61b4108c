#include "support/buffer.h"

#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void expect_printable(const char *text, const char *expected) {
  qr_buffer out = {0};
  qr_append_printable(&out, text, strlen(text));
  cr_expect_str_eq(out.bytes, expected);
  qr_buffer_free(&out);
}

Test(buffer, printable_keeps_text_and_escapes_the_rest) {
  expect_printable("", "");
  expect_printable("\xce\xbc v \xe2\x89\xa4 1 \xf0\x9f\x99\x82",
                   "\xce\xbc v \xe2\x89\xa4 1 \xf0\x9f\x99\x82");
  expect_printable("\033[2J\r\n\177", "\\x1b[2J\\x0d\\x0a\\x7f");
  expect_printable("\xc2\x9b", "\\xc2\\x9b");          // the one-character CSI
  expect_printable("\xc0\xaf", "\\xc0\\xaf");          // overlong
  expect_printable("\xed\xa0\x80", "\\xed\\xa0\\x80"); // a surrogate
  expect_printable("\xef\xbf\xbf", "\\xef\\xbf\\xbf"); // not allowed in XML
  expect_printable("cut \xe2\x89", "cut \\xe2\\x89");
}

Test(buffer, printable_holds_no_command_for_githubs_runner) {
  unsetenv("GITHUB_ACTIONS");
  expect_printable("::error::a ##[error]b", "::error::a ##[error]b");
  setenv("GITHUB_ACTIONS", "true", 1);
  expect_printable("::error::a ##[error]b ###[c", ":\\x3aerror::a ##\\x5berror]b ###\\x5bc");
  expect_printable("\u00a0 ::a #\u200b#[", "\u00a0 :\\x3aa #\u200b#\\x5b");
  expect_printable("std::vector<int>::at #[1]", "std::vector<int>::at #[1]");
}

Test(buffer, lines_get_a_margin) {
  qr_buffer out = {0};
  qr_append_lines(&out, "one\n\ntwo\r\n", "| ");
  cr_expect_str_eq(out.bytes, "one\n| two\\x0d");
  qr_buffer_free(&out);
}

Test(buffer, a_shell_reads_each_word_back) {
  const char *words[] = {"plain-1.0",
                         "",
                         "two words",
                         "it's",
                         "::a ##[b]",
                         "::a",
                         "$(echo no) `echo no` \\ \" * ; ~",
                         "tab\tescape\033[0m\xff",
                         "two\nlines\n"};
  for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
    qr_buffer script = {0}, command = {0};
    qr_append(&script, "printf '<%s>' ");
    qr_append_shell_word(&script, words[i]);
    cr_expect_null(strpbrk(script.bytes, "\033\n\xff"));
    cr_expect(!strstr(script.bytes, "##[") && !strstr(script.bytes, "::"));
    setenv("SCRIPT", script.bytes, 1);
    FILE *shell = popen("bash -c \"$SCRIPT\"", "r");
    char echoed[128] = "";
    cr_assert(shell && fread(echoed, 1, sizeof echoed - 1, shell) > 0);
    pclose(shell);
    qr_appendf(&command, "<%s>", words[i]);
    cr_expect_str_eq(echoed, command.bytes);
    qr_buffer_free(&script);
    qr_buffer_free(&command);
  }
}
