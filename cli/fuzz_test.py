"""Campaigns on sound subjects: their totals, their ends, and what they leave behind."""

import os
import pty
import random
import resource
import shutil
import signal
import subprocess
import time
import unittest

from cli.campaign_testing import CampaignTest, files_in
from tools.cli_testing import QUOREM


class FuzzTest(CampaignTest):
    def setUp(self):
        super().setUp()
        self.corpus = self.folder / "corpus"

    def start_fuzzing(self, *words):
        """Returns once the campaign has added to the corpus."""
        before = len(files_in(self.corpus))
        process = self.start("fuzz", "roots", "series", "--no-seeds", "--time", "600", *words)
        self.wait_until(lambda: len(files_in(self.corpus)) > before)
        return process

    def test_every_target_compares(self):
        for sanitizer in "address", "memory":
            with self.subTest(sanitizer):
                summary = self.summary("fuzz", "--time", "3", "--jobs", "2", "--sanitizer",
                                       sanitizer)
                self.assertEqual(len(summary["targets"]), 7)
                for name, total in summary["targets"].items():
                    self.assertGreater(total["comparisons"], 0, name)
        self.assert_whole(self.corpus)

    def test_limits_and_overrides_hold(self):
        summary = self.summary("fuzz", "--time", "1", "--op", "ndiv", "--algo", "ahu",
                               "--max-bits", "100", "--unsigned", "--no-seeds")
        self.assertEqual(list(summary["targets"]), ["integers"])
        self.assertEqual([name for name, count in summary["algorithms"].items() if count], ["ahu"])
        self.assertEqual(summary["operations"]["ndiv"], summary["comparisons"])
        kept = self.summary("replay", "corpus", "--max-bits", "100", "--unsigned")
        self.assertEqual(sum(kept["skipped"].values()), 0)

    def test_bad_targets(self):
        self.assertIn("integers", self.quorem("fuzz", "integer", exits=2).stderr)
        self.quorem("fuzz", "series", "--algo", "ahu", exits=2)
        self.quorem("fuzz", "products", "--exec", "cat", exits=2)

    def test_coverage_report(self):
        self.quorem("fuzz", "series", "--time", "1", "--coverage")
        self.assertIn("doubling.c", (self.folder / "findings/report.html").read_text())

    def test_instrumented_flint_is_never_assumed(self):
        self.assertIs(self.summary("fuzz", "series", "--time", "1")["flint_instrumented"], False)
        self.write("found/a.case", "# Finding\n# reproduce  quorem replay a --instrument-flint\n"
                   "tdiv 7 2 = 3 1\n")
        for words in ["fuzz", "--instrument-flint"], ["replay", "found"]:
            done = self.quorem(*words, exits=3)
            self.assertIn("./run install PREFIX --instrument-flint", done.stderr)
            self.assertIn("FLINT not instrumented", done.stdout)
        self.quorem("fuzz", "--instrument-flint", "--sanitizer", "memory", exits=2)
        self.quorem("fuzz", "--instrument-flint", "--exec", "cat", exits=2)

    def test_progress_is_rewritten_on_a_terminal_only(self):
        self.assertNotIn("\033", self.quorem("fuzz", "series", "--time", "1").stdout)
        ours, theirs = pty.openpty()
        subprocess.run([QUOREM, "fuzz", "series", "--time", "1"], cwd=self.folder, stdout=theirs,
                       env={**os.environ, "TERM": "xterm"}, check=True)
        self.assertIn(b"\r\033[K", os.read(ours, 4096))
        os.close(ours)
        os.close(theirs)

    def test_signals_end_it_with_a_summary(self):
        for number in signal.SIGINT, signal.SIGTERM:
            process = self.start_fuzzing("--jobs", "3")
            process.send_signal(number)
            self.assertIn("comparisons in", process.communicate(timeout=120)[0])
            self.assertEqual(process.returncode, 0)
            self.assertEqual(self.started_processes(), [])
            self.assertEqual(os.listdir(self.folder / "scratch"), [])

    def test_kills_lose_nothing(self):
        moments = random.Random(8)
        for _ in range(4):
            saved = files_in(self.corpus)
            process = self.start_fuzzing("--jobs", "2")
            time.sleep(moments.choice([0, moments.random()]))
            process.kill()
            self.wait_until(lambda: not self.started_processes())
            self.assert_whole(self.corpus)
            self.assertLessEqual(saved.items(), files_in(self.corpus).items())
        self.quorem("replay", "corpus")

        for left in (self.folder / "scratch").iterdir():
            os.utime(left, (0, 0))
        self.assertEqual(self.start("fuzz", "roots", "--time", "1").wait(), 0)
        self.assertEqual(os.listdir(self.folder / "scratch"), [])

    def test_resumes_from_the_corpus(self):
        self.quorem("corpus", "add", self.write("a.case", "sqrtrem 0x1234567890abcdef123"))
        self.quorem("fuzz", "roots", "--no-seeds", "--time", "1", "--exec",
                    "tee -a seen | while read line; do echo skip; done", exits=3)
        self.assertIn("sqrtrem 0x1234567890abcdef123\n", (self.folder / "seen").read_text())

    def test_two_runs_share_a_corpus(self):
        runs = [self.start("fuzz", "series", "--time", "2", "--no-seeds") for _ in range(2)]
        self.assertEqual([run.wait() for run in runs], [0, 0])
        self.assert_whole(self.corpus)

    def test_stopped_worker_is_no_hang(self):
        process = self.start_fuzzing("--timeout", "0.2")
        others = [each for each in self.started_processes() if each != process.pid]
        for number, seconds in (signal.SIGSTOP, 3), (signal.SIGCONT, 0.5):
            for each in others:
                os.kill(each, number)
            time.sleep(seconds)
        process.terminate()
        self.assertEqual(process.wait(), 0)

    def test_unwritable_folders(self):
        self.write("file", "")
        for option in "--corpus", "--out":
            done = self.quorem("fuzz", "--time", "1", option, "file/below", exits=3)
            self.assertIn("cannot write in file/below", done.stderr)

    def test_corpus_that_stops_taking_writes(self):
        process = self.start("fuzz", "roots", "series", "--no-seeds", "--time", "600")
        self.wait_until(lambda: all(files_in(self.corpus / each) for each in ("roots", "series")))
        process.send_signal(signal.SIGSTOP)
        shutil.rmtree(self.corpus / "series")
        self.write("corpus/series", "")
        process.send_signal(signal.SIGCONT)
        self.assertIn("cannot save an input", process.communicate(timeout=120)[0])
        self.assertEqual(process.returncode, 3)
        self.assert_whole(self.corpus / "roots")

    def test_writes_that_are_cut_short(self):
        process = self.start_fuzzing()
        saved = files_in(self.corpus)
        for each in self.started_processes():
            resource.prlimit(each, resource.RLIMIT_FSIZE, (20, 20))
        self.assertIn("File too large", process.communicate(timeout=120)[0])
        self.assertEqual(process.returncode, 3)
        self.assert_whole(self.corpus)
        self.assertLessEqual(saved.items(), files_in(self.corpus).items())
        self.quorem("fuzz", "roots", "--time", "1")


if __name__ == "__main__":
    unittest.main()
