"""A PASS accounts for all that was asked: it was tested, or the run says that it was not."""

import shlex
import subprocess
import sys

from tools.cli_testing import QuoremTest, data_path

U4 = ["--type", "u4"]


def scripted(habit="0"):
    return ["--exec", shlex.join([sys.executable, data_path("cli/testdata/scripted_divider.py"),
                                  habit])]


class Account(QuoremTest):
    def untested(self, *words, **options):
        summary = self.summary(*words, exits=3, **options)
        self.assertEqual(summary["status"], "INCOMPLETE")
        self.assertIn(summary["untested"][0], summary["trouble"])
        return "\n".join(summary["untested"])

    def notes(self, *words):
        return "\n".join(self.summary(*words)["notes"])

    def plugin(self, *flags):
        subprocess.run(["cc", "-O1", "-shared", "-fPIC", "-o", "shaped.so", *flags,
                        "-I", data_path("oracle/subjects/plugin"),
                        data_path("cli/testdata/shaped_plugin.c")], cwd=self.folder, check=True)
        return ["--plugin", "shaped.so"]

    def reproduce(self, finding):
        self.assertTrue(finding["reproduces"])
        done = subprocess.run(["sh", "-c", finding["command"]], cwd=self.folder,
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, 1, finding["command"] + done.stderr)


class WhatWasAsked(Account):
    def test_a_named_operation_must_be_compared(self):
        self.write("a.case", "tdiv 7 2\n")
        for words, cause in [
                (["check", *scripted(), *U4], "skipped"),
                (["fuzz", *scripted(), *U4, "--time", "1"], "skipped"),
                (["check", *self.plugin(), "--count", "50"], "do not have it"),
                (["check", "a.case"], "the files hold no case"),
                (["replay", "a.case", *scripted()], "the files hold no case"),
                (["check", "--dividend", "-9..-1", "--count", "50"], "admits no case")]:
            self.assertRegex(self.untested(*words, "--op", "tdiv,sqrtrem"),
                             f"^--op names sqrtrem, .*{cause}")
        self.quorem("check", *scripted(), *U4, "--op", "all")

    def test_each_routine_of_a_command_must_have_it(self):
        self.assertIn("fdiv, which was never compared in routine y", self.untested(
            "check", *scripted("routine == 'y' and op == 'fdiv' and 'skip'"), *U4,
            "--op", "tdiv,fdiv", "--routine", "x", "--routine", "y"))
        for verb in (["check"], ["fuzz", "--time", "1"]):
            self.assertIn("routine y", self.untested(
                *verb, *scripted("routine == 'y' and 'skip'"), *U4, "--op", "tdiv",
                "--routine", "x", "--routine", "y"))

    def test_one_routines_rule_is_not_tried_on_another(self):
        habit = "routine == 'x' and (b == 0 and open('zero', 'w').close() or b < 4 and '-1 0')"
        self.quorem("check", *scripted(habit), *U4, "--op", "tdiv", "--seed", "1",
                    "--routine", "x", "--routine", "y", "--zero", "error", exits=1)
        self.assertFalse((self.folder / "zero").exists())

    def test_a_rule_must_be_tested(self):
        self.assertIn("--zero", self.untested(
            "check", *scripted("b == 0 and 'skip'"), *U4, "--op", "tdiv", "--zero", "error"))
        self.assertIn("--zero", self.untested(
            "check", *scripted("b == 0 and '_ 0'"), *U4, "--op", "tdiv", "--zero", "0,_"))
        self.assertIn("--overflow", self.untested(
            "check", *scripted("a // b > 3 and 'skip'"), "--dividend", "u4", "--divisor", "u4",
            "--quotient", "u2", "--op", "tdiv", "--overflow", "wrap"))
        self.assertIn("--zero", self.untested(
            "check", *scripted("op != 'invmod' and 'skip'"), "--dividend", "1..4",
            "--divisor", "u4", "--modulus", "5", "--op", "all", "--zero", "0,0"))
        self.assertIn("built-in", self.untested("check", "--type", "i4", "--overflow", "wrap"))
        self.quorem("check", *scripted("b == 0 and '1 2'"), *U4, "--op", "tdiv", "--zero", "_,_")

    def test_given_results_for_zero_reach_invmod(self):
        words = ["--op", "invmod", "--modulus", "6,7", "--dividend", "u4", "--zero", "0,0"]
        sound = self.summary("check", *scripted("b % a == 0 and '0'"), *words)
        self.assertTrue(sound["exhaustive"])
        found = self.summary("check", *scripted("b % a == 0 and '1'"), *words, exits=1)
        self.assertEqual(found["findings"][0]["expected"], "0")
        self.reproduce(found["findings"][0])

    def test_an_integer_is_no_divisor_for_polynomials(self):
        self.write("a.case", "poly_divrem 2 [1,1] [1]\n")
        for words in (["check", "--op", "poly_divrem"], ["gen", "--op", "series_inv"],
                      ["check", "a.case"]):
            refusal = self.quorem(*words, "--modulus", "2", "--divisor", "0x104C11DB7", exits=2)
            self.assertIn("--divisor gives integers", refusal.stderr)

    def test_an_option_without_effect_is_named(self):
        self.write("a.case", "tdiv 7 2\n")
        self.write("p.case", "poly_divrem 2 [1,1] [1]\n")
        for file, *option in [
                ("a.case", "--prime", *U4), ("a.case", "--modulus", "7", *U4),
                ("a.case", "--count", "9"),
                ("a.case", "--seed", "1"), ("a.case", "--jobs", "2"), ("a.case", "--zero", "error"),
                ("a.case", "--overflow", "wrap", *U4), ("a.case", "--guard", "7", "--algo", "ahu"),
                ("p.case", "--unsigned"), ("p.case", "--base", "10"),
                ("p.case", "--subject", "core,gmp"), ("p.case", "--zero", "0,0")]:
            self.assertIn(option[0], self.notes("check", file, *option))
        self.assertIn("Note: --prime had no effect",
                      self.quorem("check", "a.case", "--prime", *U4).stdout)
        self.assertEqual(self.notes("check", "--op", "tdiv,invmod", "--type", "u8", "--prime",
                                    "--unsigned", "--count", "300", "--seed", "1"), "")

    def test_a_run_that_skips_most_cases_is_thin(self):
        summary = self.summary("check", *scripted("(a + b) % 4 and 'skip'"), "--op", "tdiv",
                               "--type", "u64", "--count", "9000", "--seed", "1")
        self.assertRegex(summary["warning"], r"\d+ of its 9000 cases were skipped\.")
        self.write("a.case", "tdiv 7 2\ntdiv 700 2\ntdiv 800 2\n")
        self.assertIn("outside the contract", self.summary("check", "a.case", *U4)["warning"])


class EveryCase(Account):
    def test_a_slow_start_hides_no_operation(self):
        late = "n == 0 and sleep(1.2) or op == 'tdiv' and ('9 9' if n > 40 else 'skip')"
        self.quorem("check", *scripted(late), "--type", "u5", "--seed", "1", exits=1)

    def test_omitted_results_are_counted_and_are_no_proof(self):
        for subject, cases in [(scripted("(a, b) == (13, 5) and '2 _'") + U4, 240),
                               (self.plugin("-DROUTINES", "-DWHEN=x==13&&y==5",
                                            "-DACT=quorem_omit(r)") + ["--routine", "i8"], 65536)]:
            summary = self.summary("check", *subject, "--op", "tdiv")
            self.assertFalse(summary["exhaustive"])
            self.assertEqual(list(summary["omitted"]["tdiv"]), ["remainder"])
            self.assertGreaterEqual(summary["comparisons"], cases)
            self.assertIn("omitted a result", summary["notes"][0])

    def test_a_result_that_is_never_given_is_shown(self):
        done = self.quorem("check", *self.plugin())
        self.assertRegex(done.stdout, r"Omitted: the quotient of tdiv, in (\d+) of \1 answers")
        self.assertIn("in all 1,048,576 cases", done.stdout)

    def test_a_sweep_goes_on_after_a_finding(self):
        for first in ("r->limbs[0]++", "abort()"):
            plugin = self.plugin("-DWHEN=x==70001||x==900001",
                                 f"-DACT=if (x == 70001) {first}; else return \"no\"")
            summary = self.summary("check", *plugin, "--keep-going", "--no-shrink", "--seed", "1",
                                   "--time", "200", exits=1)
            self.assertEqual([f["case"] for f in summary["findings"]],
                             ["tdiv 70001 3329", "tdiv 900001 3329"])

    def test_each_further_failure_is_counted_without_a_restart(self):
        habit = "n == 0 and open('starts', 'a').write('.') and 0 or a == 13 and '99 0'"
        summary = self.summary("check", *scripted(habit), "--type", "u6", "--op", "tdiv",
                               "--keep-going", "--no-shrink", "--time", "200", exits=1)
        self.assertTrue(summary["exhaustive"])
        self.assertGreaterEqual(sum(1 + f["repeats"] for f in summary["findings"]), 63)
        self.assertLess(len((self.folder / "starts").read_text()), 30)

    def test_time_that_a_later_routine_leaves_goes_to_the_others(self):
        self.hurry(4)
        summary = self.summary("check", *scripted(), "--op", "tdiv", "--time", "8",
                               "--routine", "wide", "--type", "u64", "--routine", "tiny", *U4)
        self.assertEqual([row["exhaustive"] for row in summary["routines"]], [False, True])
        self.assertGreaterEqual(summary["seconds"], 7.5)


class SavedFiles(Account):
    WRONG = "(a, b) == (13, 5) and '2 4'"

    def finding(self):
        summary = self.summary("check", *scripted(self.WRONG), *U4, "--op", "tdiv", exits=1)
        return summary["findings"][0]["case_file"]

    def test_replay_names_a_finding_that_it_skipped(self):
        path = self.finding()
        self.write("findings/other.case", "tdiv 1 1\n")
        self.quorem("replay", "findings", *scripted())
        for words in (scripted("a == 13 and 'skip'"), scripted() + ["--max-bits", "2"]):
            self.assertIn(path, self.untested("replay", "findings", *words))

    def test_a_piped_finding_needs_its_subject(self):
        text = (self.folder / self.finding()).read_text()
        for piped in (text, "\ufeff" + text.replace("\n", "\r\n"), "tdiv 1 1\n" + text):
            self.assertIn("another subject",
                          self.quorem("replay", "-", input=piped, exits=3).stderr)
            self.quorem("replay", "-", *scripted(self.WRONG), input=piped, exits=1)

    def test_stated_results_are_counted_and_judged_outside_the_contract(self):
        self.write("a.case", "tdiv 7 2 = 3 1\ntdiv 700 2 = _ 0\ntdiv 9 2\n")
        summary = self.summary("check", "a.case", *U4)
        self.assertEqual([summary[key] for key in ("stated_results", "stated_cases",
                                                   "outside_contract")], [3, 2, 1])
        self.assertIn("Checked 3 stated results", self.quorem("check", "a.case").stdout)
        for line, words in [("tdiv 700 2 = 9 9", U4), ("fdiv 7 2 = 9 9", ["--op", "tdiv"]),
                            ("tdiv 700 0 = 9 9", [*U4, "--zero", "0,0"])]:
            self.write("b.case", f"tdiv 7 2 = 3 1\n{line}\n")
            for verb in ("check", "replay"):
                found = self.summary(verb, "b.case", *words, *scripted(), exits=1)["findings"]
                self.assertEqual(found[0]["origin"], "b.case:2")
                self.reproduce(found[0])

    def test_stated_results_may_follow_a_plugins_own_rule(self):
        for verb in ("check", "replay"):
            for quotient, exits in [(-128, 0), (127, 1)]:
                self.write("a.case", f"tdiv -128 -1 = {quotient} 0\n")
                self.quorem(verb, "a.case", *self.plugin("-DROUTINES"), exits=exits)

    def test_a_column_that_ends_in_a_results_name_is_judged(self):
        self.write("a.csv", "a,b,dut_q,rtl remainder,time_s\n7,2,3,1,9\n")
        self.assertEqual(self.summary("check", "a.csv", "--op", "tdiv")["stated_results"], 2)
        self.write("b.csv", "a,b,q,r,dut_q\n7,2,3,1,99\n")
        self.assertIn("dut_q", self.quorem("check", "b.csv", "--op", "tdiv", exits=2).stderr)

    def test_a_reproduce_line_runs_as_printed(self):
        self.write("a.case", "tdiv 13 5\ninvmod 7 3\n")
        in_y = scripted(f"routine == 'y' and {self.WRONG}")
        for words in (["replay", "a.case", *in_y, "--routine", "x", "--routine", "y", "--unsigned"],
                      ["replay", "a.case", *scripted(self.WRONG), "--op", "tdiv,invmod", "--prime"],
                      ["check", "--exec", "true\n" + scripted(self.WRONG)[1] + "\n", *U4]):
            self.reproduce(self.summary(*words, exits=1)["findings"][0])
