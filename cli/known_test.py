"""--known, the libraries' known faults, and what a wrong answer could hide behind them."""

import pathlib
import re
import shlex
import shutil
import subprocess
import sys

from tools.cli_testing import QUOREM, QuoremTest, data_path

GMP_CASE = "sqrtrem 2^766+2^612+2^392-2^301-0xffffe*2^236\n"
TOO_LARGE = "op == 'tdiv' and a % 8 == 5 and f'{a // b + 1} {a % b}'"
SMALL = ["--op", "tdiv,fdiv", "--type", "u5", "--seed", "1"]
ALIASED = """
#include "quorem_plugin.h"
quorem_status quorem_setup(quorem_options *options) {
  options->type = "u5";
  options->aliasing = QUOREM_Q_IS_A | QUOREM_R_IS_B;
  return QUOREM_OK;
}
quorem_status quorem_tdiv(quorem_int *q, quorem_int *r, const quorem_int *a, const quorem_int *b) {
  uint64_t x = a->limbs[0], y = b->limbs[0];
  q->limbs[0] = x / y + (FAULT);
  r->limbs[0] = x % y;
  q->length = r->length = 1;
  return QUOREM_OK;
}
"""


class Known(QuoremTest):
    def command(self, habit, name="habit"):
        """The habit lies in a file, so that the command stays the same as the habit changes."""
        self.write(name, habit)
        script = shlex.join([sys.executable, data_path("cli/testdata/scripted_divider.py")])
        return ["--exec", f'{script} "$(cat {name})"']

    def plugin(self, when, act):
        subprocess.run(["cc", "-O1", "-shared", "-fPIC", "-o", "shaped.so", f"-DWHEN={when}",
                        f"-DACT={act}", "-I", data_path("oracle/subjects/plugin"),
                        data_path("cli/testdata/shaped_plugin.c")], cwd=self.folder, check=True)
        return ["--plugin", "shaped.so"]

    def keep(self, *words):
        self.quorem("check", *words, exits=1)
        shutil.move(self.folder / "findings", self.folder / "known")
        return ["--known", "known"]

    def test_it_is_counted_and_named_and_the_search_goes_on(self):
        subject = self.command(TOO_LARGE)
        known = self.keep(*subject, *SMALL)
        for verb in (["check"], ["check", "--jobs", "2"], ["fuzz", "--count", "1500"]):
            summary = self.summary(*verb, *subject, *SMALL, *known)
            [fault] = summary["known"]
            self.assertRegex(fault["name"], r"^known/tdiv-\w+\.case$")
            self.assertGreater(fault["failures"], 10)
            self.assertEqual(summary["exhaustive"], verb[0] == "check")
        self.assertIn("with 1 known fault ", self.quorem("check", *subject, *SMALL, *known).stdout)

    def test_another_operation_symptom_or_subject_is_a_finding(self):
        known = self.keep(*self.command(TOO_LARGE), *SMALL)
        for other in ("op == 'fdiv' and a == 5 and f'{a // b + 1} {a % b}'",
                      "a == 6 and f'{a // b - 1} {a % b}'", "a == 6 and 'error'"):
            subject = self.command(f"{TOO_LARGE} or {other}")
            self.quorem("check", *subject, *SMALL, *known, exits=1)
        self.quorem("check", *self.command(TOO_LARGE, "other"), *SMALL, *known, exits=1)
        self.quorem("check", *self.command("op == 'tdiv' and a % 8 == 5 and 'error'"), *SMALL,
                    *known, exits=1)

    def test_one_that_no_longer_fails_is_named(self):
        known = self.keep(*self.command(TOO_LARGE), *SMALL)
        summary = self.summary("check", *self.command("0"), *SMALL, *known)
        self.assertEqual(summary["known"], [])
        self.assertRegex(summary["notes"][0], r"known/tdiv-\w+\.case no longer fails")

    def test_a_finding_from_before_symptoms_were_saved_serves(self):
        subject = self.command(TOO_LARGE)
        known = self.keep(*subject, *SMALL)
        for file in (self.folder / "known").glob("tdiv-*"):
            file.write_text(re.sub("# symptom .*\n", "", file.read_text()))
        self.assertEqual(len(self.summary("check", *subject, *SMALL, *known)["known"]), 1)
        self.quorem("check", *self.command("a == 5 and f'{a // b - 1} {a % b}'"), *SMALL, *known,
                    exits=1)

    def test_a_plugin_goes_on_past_a_known_crash(self):
        subject = self.plugin("x%300000==77", "abort()")
        known = self.keep(*subject, "--time", "200")
        [fault] = self.summary("check", "--plugin", "./shaped.so", *known, "--time", "200")["known"]
        self.assertGreaterEqual(fault["failures"], 1 + 4)
        self.plugin("x%300000==77||x==1000001", "if (x < 1000001) abort(); r->limbs[0]++")
        self.quorem("check", *subject, *known, "--time", "200", exits=1)
        self.plugin("x==77||x%512==0", "abort()")
        [fault] = self.summary("fuzz", *subject, *known, "--count", "60", "--seed", "1")["known"]
        self.assertGreater(fault["failures"], 1)

    def test_one_arrangement_of_aliasing_hides_no_other(self):
        self.write("aliased.c", ALIASED)

        def build(fault):
            subprocess.run(["cc", "-shared", "-fPIC", "-o", "aliased.so", f"-DFAULT={fault}", "-I",
                            data_path("oracle/subjects/plugin"), "aliased.c"], cwd=self.folder,
                           check=True)
            return ["--plugin", "aliased.so"]
        known = self.keep(*build("q==a&&r!=b"))
        summary = self.summary("check", *build("q==a&&r!=b"), *known)
        self.assertIn("met a known fault", summary["warning"])
        found = self.summary("check", *build("(q==a)!=(r==b)"), *known, exits=1)["findings"]
        self.assertIn("r is b", found[0]["symptom"])

    def test_what_is_no_finding_is_refused(self):
        self.write("a.case", "tdiv 7 2\n")
        self.assertIn("no saved finding", self.quorem("check", "--known", "a.case", exits=2).stderr)
        self.assertIn("absent", self.quorem("fuzz", "--known", "absent", exits=2).stderr)

    def test_the_libraries_list_applies_only_to_a_search_without_a_subject(self):
        self.write("gmp.case", GMP_CASE)
        search = ["--op", "sqrtrem", "--count", "20", "--seed", "1"]
        summary = self.summary("check", *search)
        if summary["versions"]["gmp"] not in ("6.2.1", "6.3.0"):
            self.skipTest("this GMP is not known to have the fault")
        self.assertIn("mpz_sqrt", summary["known"][0]["name"])
        self.assertIn("with 1 known fault", self.quorem("fuzz", *search).stdout)
        self.assertEqual(self.summary("check", *search, "--subject", "core")["known"], [])
        self.quorem("replay", "gmp.case", exits=1)
        self.quorem("check", "gmp.case", "--subject", "gmp", "--out", "known", exits=1)
        self.quorem("check", "gmp.case", "--subject", "gmp", "--known", "known")
        found = self.summary("check", "gmp.case", "--known", "known", exits=1)["findings"]
        self.assertEqual(found[0]["culprit"], "fmpz_sqrt")

    def test_a_hosted_fuzzer_goes_past_the_libraries_faults(self):
        self.write("gmp.case", GMP_CASE)
        self.quorem("corpus", "add", "gmp.case", "--corpus", "start")
        fuzzer = pathlib.Path(QUOREM).parent.parent / "libexec/quorem/address/roots"
        [saved] = self.folder.glob("start/roots/*")
        subprocess.run([fuzzer, saved], cwd=self.folder, capture_output=True, check=True)

    def test_fuzz_stops_at_its_count(self):
        summary = self.summary("fuzz", *self.command("0"), "--type", "u64", "--count", "777")
        self.assertEqual(summary["comparisons"], 777)
        self.assertIn(summary["sizes"]["tdiv"]["limit"], ("count", "contract"))
