"""`--plugin` with libraries built as a user builds them."""

import os
import pathlib
import subprocess

from tools.cli_testing import CLANG, QUOREM, QuoremTest, data_path, llvm_tool

INCLUDE = pathlib.Path(QUOREM).parent.parent / "include"
UNRULY = data_path("oracle/subjects/plugin/testdata/unruly_plugin.c")
EVERY_OPERATION = data_path("oracle/subjects/plugin/testdata/every_operation.c")
ONE_OF_EACH = """
tdiv -2^200 3^50
fdiv -7 2
cdiv 7 2
ediv -7 -2
ndiv 8 3
recip 2^127
sqrtrem 2^129-1
poly_divrem 3 [2,1,2,1] [2,1,1]
series_inv 5 9 [1,3,3,3]
series_div 7 5 [1,2] [3,1]
invmod 2^200+1 -3^170
poly_divrem 2^127-1 [2,-1,2^100,1] [2,1,5]
series_inv 2^255-19 9 [1,3,3,3]
series_div 2^64+13 5 [1,2] [3,1]
series_sqrt 2^127-1 6 [1,1]
series_sqrt 7 6 [1,1]
"""
GATES = [("a", 0, 0x5d), ("a", 16, 0xc3), ("b", 8, 0x9e), ("b", 24, 0x37), ("a", 40, 0x6b)]
GATED = """
#include "quorem_plugin.h"
quorem_status quorem_setup(quorem_options *options) {
  options->max_bits = 64;
  options->unsigned_only = 1;
  return QUOREM_OK;
}
static int passes(const quorem_int *a, const quorem_int *b) { GATES return 1; }
quorem_status quorem_tdiv(quorem_int *q, quorem_int *r, const quorem_int *a, const quorem_int *b) {
  q->limbs[0] = a->limbs[0] / b->limbs[0];
  r->limbs[0] = a->limbs[0] % b->limbs[0];
  q->length = r->length = 1;
  return passes(a, b) ? "through every gate" : QUOREM_OK;
}
"""
# Each process notes that it was called, and then computes for so many microseconds.
SLOW_START = GATED.replace("GATES", """
  static int warm;
  if (!warm++) {
    FILE *calls = fopen("calls", "a");
    fputs("called ", calls);
    fclose(calls);
    while (clock() < MICROSECONDS) {}
  }
  return a == b;
""").replace("#include", "#include <stdio.h>\n#include <time.h>\n#include")


class PluginTest(QuoremTest):
    def setUp(self):
        super().setUp()
        self.write("many.case", "".join(f"tdiv {a} 10\n" for a in range(1000, 1300)))

    def build(self, source, *flags, compiler=CLANG):
        subprocess.run([compiler, "-shared", "-fPIC", "-O1", "-Wall", "-Wextra", "-Werror",
                        "-I", INCLUDE, "-o", self.folder / "mine.so", *flags, source], check=True)

    def check(self, mode, *words, exits):
        environment = {**os.environ, "MODE": mode} if mode else os.environ
        done = self.quorem("check", "--plugin", "mine.so", *words, exits=exits, env=environment)
        return done.stdout + done.stderr

    def test_generated_cases_keep_to_the_declared_limits(self):
        self.build(UNRULY, "-std=c99", "-pedantic", "-D_DEFAULT_SOURCE", "-fvisibility=hidden")
        self.check("", "--count", "5000", exits=0)

    def test_cases_of_a_file_outside_the_limits_are_skipped(self):
        self.build(UNRULY)
        self.check("", self.write("all.case", ONE_OF_EACH + "tdiv -7 2\ntdiv 7 2\n"), exits=0)

    def test_cpp(self):
        for compiler in (llvm_tool("clang++"), "g++"):
            self.build(UNRULY, "-xc++", "-std=c++11", "-fvisibility=hidden", compiler=compiler)
            self.check("", "many.case", exits=0)

    def test_every_operation(self):
        self.build(EVERY_OPERATION, "-Wl,--no-as-needed", "-lflint", "-lgmp")
        for line in ONE_OF_EACH.strip().splitlines():
            self.check("", self.write("one.case", line), exits=0)
        for line in ONE_OF_EACH.strip().splitlines()[-2:]:
            self.write("one.case", line)
            self.assertIn("trailing zero", self.check("zero", "one.case", exits=1))
            self.assertIn("not reduced", self.check("unreduced", "one.case", exits=1))

    def test_a_large_modulus_needs_its_own_function(self):
        self.build(EVERY_OPERATION, "-DWORDS_ONLY", "-Wl,--no-as-needed", "-lflint", "-lgmp")
        self.check("", self.write("one.case", "series_inv 2^255-19 9 [1,3]"), exits=3)

    def test_findings(self):
        self.build(UNRULY)
        for mode, phrase in [
            ("crash", r"(?s)SIGABRT.*last words"),
            ("exit", "exited with status 0"),
            ("hang", "no answer within"),
            ("overrun", "wrote past the 2 words of q"),
            ("underrun", "wrote before the 2 words of r"),
            ("too-long", "longer than its capacity"),
            ("unwritten", "wrong result"),
            ("aliasing", "when q is b"),
            ("negative-zero", "remainder is negative zero"),
            ("error", "out of cheese"),
        ]:
            with self.subTest(mode):
                said = self.check(mode, "many.case", "--out", mode, "--timeout", "0.2",
                                  "--no-shrink", exits=1)
                self.assertRegex(said, phrase)
                [finding] = (self.folder / mode).glob("*.case")
                self.assertRegex(finding.read_text(), r"(?m)^tdiv 1100 ")

    def test_a_loop_on_the_first_case_is_sat_out_once(self):
        self.hurry(10)
        self.build(self.write("loops.c", SLOW_START), "-DMICROSECONDS=1e18")
        [finding] = self.summary("replay", self.write("one.case", "tdiv 9 4\n"), "--plugin",
                                 "mine.so", exits=1)["findings"]
        self.assertEqual(finding["kind"], "hang")
        self.assertRegex(finding["detail"], r"within 1\d\.\d s")
        # The case and a trivial one, in this run and again as its reproduce line is tried.
        self.assertLessEqual(len((self.folder / "calls").read_text().split()), 2 * 2)

    def test_computing_a_table_on_the_first_case_is_no_hang(self):
        self.hurry(10)
        self.build(self.write("table.c", SLOW_START), "-DMICROSECONDS=600000")
        self.check("", "many.case", exits=0)

    def test_a_kernel_that_hides_memory_is_named(self):
        self.build(UNRULY)
        for environment, said in [({}, False), ({"QUOREM_PROC": str(self.folder)}, True)]:
            done = self.quorem("check", "many.case", "--plugin", "mine.so",
                               env={**os.environ, **environment})
            self.assertEqual("--memory cannot be kept" in done.stdout, said)

    def test_a_crash_shows_its_stack(self):
        self.build(UNRULY, "-g", "-O0")
        self.assertRegex(self.check("crash", "many.case", "--no-shrink", exits=1),
                         r"(?s)SIGABRT in misbehave.*at misbehave \S*unruly_plugin.c:\d+"
                         r".*at quorem_tdiv")

    def test_a_crash_is_a_finding_whatever_the_plugin_printed(self):
        self.build(UNRULY)
        self.write("one.case", "tdiv 1100 10\n")
        self.quorem("corpus", "add", "one.case", "--corpus", "corpus")
        for words in (["check", "many.case", "--no-shrink"], ["replay", "one.case"],
                      ["fuzz", "integers", "--no-seeds", "--no-shrink", "--time", "200"]):
            with self.subTest(words[0]):
                [finding] = self.summary(*words, "--plugin", "mine.so", exits=1,
                                         env={**os.environ, "MODE": "impostor"})["findings"]
                self.assertEqual(finding["kind"], "crash")

    def test_its_output_stays_out_of_the_json(self):
        self.build(UNRULY)
        self.summary("check", "many.case", "--plugin", "mine.so",
                     env={**os.environ, "MODE": "chatty"})

    def test_plugins_that_cannot_be_used(self):
        self.assertIn("No such file", self.check("", exits=3))
        self.write("mine.so", "not a library")
        self.assertIn("does not load", self.check("", exits=3))
        for source, phrase in [
            ("int unrelated;", "exports no quorem_plugin_version"),
            ("const unsigned quorem_plugin_version = 99;", "version 99"),
            ('#include "quorem_plugin.h"', "defines no operation"),
            ("void absent(void); void f(void) { absent(); }", "Link it with"),
        ]:
            with self.subTest(phrase):
                self.build(self.write("mine.c", source + "\n"))
                self.assertIn(phrase, self.check("", exits=3))
        self.build(UNRULY)
        self.assertIn("no licence", self.check("setup-error", exits=3))
        self.assertIn("SIGABRT", self.check("setup-crash", exits=3))
        self.check("skip", "many.case", exits=3)

    def test_a_plugin_built_for_fuzzing_also_checks(self):
        self.build(UNRULY, "-fsanitize=fuzzer-no-link")
        self.check("", "many.case", exits=0)

    def test_a_plugin_that_needs_a_sanitizer_is_sent_to_the_fuzzer(self):
        if b"__asan_init" in pathlib.Path(QUOREM).read_bytes():
            self.skipTest("this quorem has the sanitizer's runtime")
        self.build(UNRULY, "-fsanitize=fuzzer-no-link,address")
        self.assertIn("quorem fuzz --plugin", self.check("", "many.case", exits=3))

    def test_its_own_coverage_guides_the_fuzzer(self):
        # No blind search passes all these gates: each opens for one operand in 256.
        gates = "".join(f"if ((uint8_t)({operand}->limbs[0] >> {shift}) != {byte}) return 0;\n"
                        for operand, shift, byte in GATES)
        source = self.write("gated.c", GATED.replace("GATES", gates))
        for sanitizers in ("fuzzer-no-link", "fuzzer-no-link,address"):
            with self.subTest(sanitizers):
                self.build(source, "-O0", f"-fsanitize={sanitizers}")
                found = self.quorem("fuzz", "integers", "--plugin", "mine.so", "--time", "200",
                                    "--seed", "1", "--no-shrink", "--corpus", sanitizers, exits=1)
                self.assertIn("through every gate", found.stdout)

    def test_the_fuzzer_checks_its_memory_accesses(self):
        # The first word past the operand and its guard words.
        source = self.write("reads.c",
                            GATED.replace("GATES", "(void)b; return a->limbs[a->capacity + 8];"))
        self.build(source, "-g", "-fsanitize=fuzzer-no-link,address")
        found = self.quorem("fuzz", "integers", "--plugin", "mine.so", "--time", "200",
                            "--no-shrink", exits=1)
        self.assertIn("heap-buffer-overflow in passes", found.stdout)
