"""Every kind of finding has a line that fails on the faulty subject and passes on the sound one."""

import os
import shlex
import subprocess

from cli.campaign_testing import SANITIZED, CampaignTest
from tools.cli_testing import data_path

# The environment chooses the faults, so that one line runs the faulty subject or the sound one.
DIVIDER = f"exec python3 {shlex.quote(data_path('cli/faulty_divider.py'))} $PLANTED_FAULT"


def planted(fault):
    return {**os.environ, "PLANTED_FAULT": fault}


class Findings(CampaignTest):
    def find(self, fault, *words):
        summary = self.summary(*words, "--seed", "1", "--time", "200", exits=1, env=planted(fault))
        return summary["findings"]

    def check(self, fault, *words):
        [finding] = self.find(fault, "check", "--exec", DIVIDER, "--op", "fdiv", *words)
        return finding

    def exit_of(self, command, fault):
        return subprocess.run(command, shell=True, cwd=self.folder, env=planted(fault),
                              capture_output=True).returncode

    def assert_reproduces(self, finding, fault, kind):
        self.assertEqual((finding["kind"], finding["reproduces"]), (kind, True))
        self.assertEqual(self.exit_of(finding["command"], fault), 1)
        self.assertEqual(self.exit_of(finding["command"], ""), 0)
        self.assertIn(f"# reproduce  {finding['command']}\n",
                      (self.folder / finding["case_file"]).read_text())

    def test_a_wrong_result_names_the_shift(self):
        finding = self.check("shift")
        self.assert_reproduces(finding, "shift", "wrong result")
        self.assertNotIn("fails from", finding["explanation"])
        self.assertNotIn("--max-bits", " ".join(finding["notes"]))

    def test_a_bad_answer(self):
        self.assert_reproduces(self.check("garbled"), "garbled", "bad answer")

    def test_an_error_past_a_size_hints_at_that_size(self):
        finding = self.check("error")
        self.assert_reproduces(finding, "error", "error")
        self.assertEqual(finding["explanation"], "fails from 65 bits up in the longer operand")
        self.assertIn("--max-bits 64", finding["notes"][0])
        self.quorem("check", "--exec", DIVIDER, "--max-bits", "64", "--count", "3000",
                    env=planted("error"))

    def test_a_hang_shrinks(self):
        self.write("a.case", "fdiv 3^900 7^200\n")
        [finding] = self.summary("check", "a.case", "--exec", DIVIDER, "--timeout", "0.5", exits=1,
                                 env=planted("hang"))["findings"]
        self.assert_reproduces(finding, "hang", "hang")
        if not any("cut short" in note for note in finding["notes"]):
            self.assertEqual(finding["case"], "fdiv 0 2^300")
        self.assertTrue((self.folder / finding["case_file"]).with_suffix(".original").exists())

    def test_a_sequence_has_the_fewest_cases(self):
        for fault, earlier in ("cache", 1), ("third", 2):
            with self.subTest(fault):
                finding = self.check(fault)
                self.assert_reproduces(finding, fault, "wrong result")
                self.assertEqual(len(finding["earlier_cases"]), earlier)

    def test_a_fuzzed_sequence(self):
        [finding] = self.find("third", "fuzz", "integers", "--exec", DIVIDER, "--op", "fdiv")
        self.assert_reproduces(finding, "third", "wrong result")

    def test_a_failure_that_does_not_come_again_gets_the_runs_command(self):
        done = self.quorem("check", "--exec", DIVIDER, "--op", "fdiv", exits=1, env=planted("once"))
        self.assertNotIn("reproduce ", done.stdout)
        self.assertIn("did not fail again", done.stdout)
        [command] = [line[13:] for line in done.stdout.splitlines() if line.startswith("  rerun ")]
        self.assertIn(" --seed ", command)
        self.assertIn(command, self.quorem("replay", "findings", exits=3).stderr)
        (self.folder / "failed").unlink()
        self.assertEqual(self.exit_of(command, "once"), 1)

    def test_other_kinds_and_operations_are_other_findings(self):
        self.write("a.case", "fdiv 3^99 3^70\nediv 3^99 3^70\nfdiv 5^99 5^70\n")
        findings = self.summary("check", "a.case", "--exec", DIVIDER, "--keep-going", exits=1,
                                env=planted("wrong crash"))["findings"]
        self.assertEqual(len(findings), 2)
        self.assert_reproduces(findings[0], "wrong", "wrong result")
        self.assert_reproduces(findings[1], "crash", "crash")

    def test_a_sanitizers_report(self):
        [finding] = self.find("overflow", "fuzz", "integers", "--plugin", self.plugin(SANITIZED),
                              "--no-shrink")
        self.assert_reproduces(finding, "overflow", "sanitizer report")

    def test_a_plugins_crash(self):
        [finding] = self.find("crash", "check", "--plugin", self.plugin())
        self.assert_reproduces(finding, "crash", "crash")

    def test_a_broken_bound(self):
        [finding] = self.find("", "check", "--algo", "newton", "--base", "2", "--guard", "0")
        self.assertEqual((finding["kind"], finding["reproduces"]), ("broken bound", True))
        self.assertEqual(self.exit_of(finding["command"], ""), 1)
        self.assertEqual(self.exit_of(finding["command"].replace("guard 0", "guard 6"), ""), 0)

    def test_a_result_that_a_file_states(self):
        self.write("a.case", "fdiv 7 2 = 4 1\n")
        self.write("b.case", "fdiv 7 2\n")
        [finding] = self.summary("check", "a.case", "b.case", exits=1)["findings"]
        self.assertTrue(finding["reproduces"])
        self.assertEqual(self.exit_of(finding["command"], ""), 1)
        self.write("a.case", "fdiv 7 2 = 3 1\n")
        self.assertEqual(self.exit_of(finding["command"], ""), 0)
