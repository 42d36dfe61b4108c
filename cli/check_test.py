import os
import resource
import shlex
import signal
import subprocess
import time

from tools.cli_testing import QUOREM, QuoremTest, data_path

DIVIDER = "python3 " + shlex.quote(data_path("cli/sample_divider.py"))


class Files(QuoremTest):
    def test_right_results_pass_and_leave_nothing_behind(self):
        self.write("a.case", "tdiv -7 2 = -3 -1\nfdiv 2^128-1 0x1_0000_0001\n"
                             "series_inv 5 4 [1,3,3,3] = [1,2,1,3]\n")
        self.assertEqual(self.summary("check", "a.case")["comparisons"], 3)
        self.assertEqual(os.listdir(self.folder), ["a.case"])

    def test_each_wrong_stated_result_is_a_finding_against_the_file(self):
        self.write("a.case", "tdiv 7 2 = 4 1\ntdiv 7 2 = 3 1\nsqrtrem 7 = 2 2\n")
        findings = self.summary("check", "a.case", exits=1)["findings"]
        self.assertEqual([(f["culprit"], f["origin"], f["expected"]) for f in findings],
                         [("the file", "a.case:1", "3 1"), ("the file", "a.case:3", "2 3")])

    def test_a_file_of_wrong_results_gives_a_few_findings(self):
        self.write("a.case", "".join(f"tdiv {a} 1 = 0 0\n" for a in range(1, 101)))
        findings = self.summary("check", "a.case", exits=1)["findings"]
        self.assertEqual((len(findings), findings[-1]["repeats"]), (10, 90))

    def test_a_quotient_or_a_remainder_alone_is_checked(self):
        for section, right in ("Division", -4), ("Modulo", 1):
            for stated, code in (right, 0), (right + 1, 1):
                self.write("a.vec", f"[{section}]\nIn1 = -7\nIn2 = 2\nOutput = {stated}\n")
                self.quorem("check", "a.vec", exits=code)

    def test_bad_input_is_refused_before_any_work(self):
        self.write("good.case", "tdiv 1 1\n")
        self.write("bad.case", "tdiv 1 1\ntdiv 1 0\n")
        done = self.quorem("check", "good.case", "bad.case", "--exec", "touch started", exits=2)
        self.assertRegex(done.stderr, "bad.case:2: .*zero")
        self.assertFalse((self.folder / "started").exists())
        self.assertIn("missing.case", self.quorem("check", "missing.case", exits=2).stderr)

    def test_nothing_compared_is_no_pass(self):
        self.write("a.case", "sqrtrem 7\n")
        self.quorem("check", "a.case", "--op", "tdiv", exits=3)
        done = self.quorem("check", "a.case", "--exec", f"echo oops >&2; {DIVIDER}", exits=3)
        self.assertRegex(done.stderr, r"(?s)skipped every case.*oops")

    def test_an_algorithm_is_refused_past_its_limit(self):
        self.write("a.case", "tdiv 7 2\ntdiv 2^5000 3\n")
        self.assertIn("a.case:2:", self.quorem("check", "a.case", "--algo", "crt", exits=2).stderr)
        self.quorem("check", "--algo", "crt", "--max-bits", "5000", exits=2)
        self.quorem("check", "--algo", "ahu", "--op", "poly_divrem", exits=2)
        summary = self.summary("check", "--algo", "crt", "--count", "20")
        self.assertEqual(summary["algorithms"]["crt"], 20)


class Generated(QuoremTest):
    def check(self, faults, *words, **options):
        return self.summary("check", "--exec", f"{DIVIDER} {faults}", "--seed", "1",
                            "--max-bits", "2000", *words, **options)

    def test_the_built_in_subjects_pass_on_every_operation(self):
        summary = self.summary("check", "--count", "5000", "--seed", "1")
        self.assertEqual(summary["comparisons"], 5000)
        self.assertNotIn(0, summary["operations"].values())

    def test_a_seed_repeats_the_cases(self):
        def cases(seed):
            self.summary("check", "--exec", f"tee log | {DIVIDER}", "--seed", seed,
                         "--count", "5000")
            return (self.folder / "log").read_text()
        self.assertEqual(cases("5"), cases("5"))
        self.assertNotEqual(cases("5"), cases("6"))

    def test_a_finding_is_shrunk_saved_and_reproduced(self):
        [finding] = self.check("big", exits=1)["findings"]
        saved = self.folder / finding["case_file"]
        self.assertEqual(list(saved.parent.glob("*.case")), [saved])
        self.assertIn(f"\n{finding['case']} = {finding['expected']} #: --max-bits=2000\n",
                      saved.read_text())
        self.quorem("check", saved.with_suffix(".original"), "--exec", f"{DIVIDER} big", exits=1)
        again = subprocess.run(finding["command"], shell=True, cwd=self.folder, capture_output=True)
        self.assertEqual(again.returncode, 1, again.stderr)
        self.quorem("replay", "findings", "--exec", DIVIDER)

    def test_keep_going_gives_one_finding_for_each_fault(self):
        findings = self.check("big sign", "--keep-going", "--count", "5000", exits=1)["findings"]
        self.assertEqual(sorted(f["symptom"] for f in findings),
                         ["quotient too large", "remainder has the wrong sign"])
        self.assertEqual(len(list(self.folder.glob("findings/*.case"))), 2)

    def test_unsigned_keeps_clear_of_a_fault_in_signs(self):
        self.check("sign", "--unsigned", "--count", "3000")

    def test_a_broken_bound_replays_with_its_settings(self):
        summary = self.summary("check", "--algo", "newton", "--base", "2", "--guard", "0",
                               "--seed", "1", exits=1)
        self.assertEqual(summary["findings"][0]["kind"], "broken bound")
        self.quorem("check", summary["findings"][0]["case_file"], exits=1)
        self.quorem("check", summary["findings"][0]["case_file"], "--guard", "6")

    def test_a_signal_ends_the_run_with_a_summary(self):
        for number in signal.SIGINT, signal.SIGTERM:
            log = self.write("log", "")
            with subprocess.Popen([QUOREM, "check", "--time", "1h", "--exec",
                                   f"tee log | {DIVIDER}"],
                                  cwd=self.folder, stdout=subprocess.PIPE, text=True) as run:
                while log.stat().st_size < 2_000_000 and run.poll() is None:
                    time.sleep(0.02)
                run.send_signal(number)
                self.assertRegex(run.communicate(timeout=60)[0], "PASS: .*interrupted")


class Trouble(QuoremTest):
    def test_an_unusable_folder_exits_3_before_the_subject_starts(self):
        self.write("file", "")
        done = self.quorem("check", "--out", "file/out", "--exec", "touch started", exits=3)
        self.assertIn("file/out", done.stderr)
        self.assertFalse((self.folder / "started").exists())

    def test_a_finding_that_cannot_be_saved_is_printed_in_full(self):
        a = 3 ** 2000
        self.write("a.case", f"tdiv {a} {a - 2}\n")
        done = self.quorem(
            "check", "a.case", "--no-shrink", "--exec", f"{DIVIDER} big", exits=3,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
        self.assertIn(f"tdiv {a:#x} {a - 2:#x}\n  expected   1 2\n", done.stdout)
        self.assertIn("cannot save", done.stderr)
        self.assertEqual(os.listdir(self.folder / "findings"), [])
