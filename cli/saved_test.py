"""The verbs that work on saved inputs: replay, show, and corpus merge, minimize and add."""

import os
import pathlib
import shutil
import subprocess
import unittest

from cli.campaign_testing import SEEDS, CampaignTest, files_in
from tools.cli_testing import QUOREM

# tdiv 100 7, in the bytes that docs/input-format.md explains.
HUNDRED_BY_SEVEN = bytes.fromhex("89515201 000006000000 00000100010164 000001010107")
CASES = """
tdiv -7 2 = -3 -1
recip 0x81f4 #: algo=ahu
sqrtrem 99 = 9 18
poly_divrem 3 [2,1,2,1] x^2+x+2 = [1,1] [0,1]
series_inv 5 4 [1,3,3,3] = [1,2,1,3]
"""


class ReplayTest(CampaignTest):
    def test_folders_at_any_depth(self):
        self.write("out/a/b/some.case", CASES)
        self.write("out/crash-0123", HUNDRED_BY_SEVEN)
        for name in "report.html", "report.json", "junit.xml", "fuzz.log", ".hidden":
            self.write("out/" + name, "<no case>")
        os.symlink("..", self.folder / "out/a/loop")
        self.assertEqual(self.summary("replay", "out")["comparisons"], 6)
        self.assertFalse((self.folder / "findings").exists())

    def test_cases_past_what_a_short_input_may_ask_for(self):
        self.write("big.case", "fdiv 2^9000000-1 -3\npoly_divrem 7 x^200000+1 x+1")
        self.assertEqual(self.summary("replay", "big.case")["comparisons"], 2)

    def test_wrong_stated_result(self):
        summary = self.summary("replay", self.write("a.case", "tdiv 7 2 = 3 0"), exits=1)
        self.assertEqual(summary["findings"][0]["culprit"], "the file")

    def test_bad_input_is_refused_before_any_work(self):
        good = self.write("good.case", CASES)
        newer = HUNDRED_BY_SEVEN[:3] + b"\3" + HUNDRED_BY_SEVEN[4:]
        for contents, cause in [(newer, "newer format"), (HUNDRED_BY_SEVEN[:-1], "cut short"),
                                (HUNDRED_BY_SEVEN[:-1] + b"\0", "divisor is zero"),
                                ("tdiv 1", "bad:1:"), ("", "bad")]:
            for verb in "replay", "show":
                done = self.quorem(verb, good, self.write("bad", contents), exits=2)
                self.assertIn(cause, done.stderr)
                self.assertEqual(done.stdout, "")
        self.assertIn("No such file", self.quorem("replay", good, "absent", exits=2).stderr)
        refused = self.quorem("replay", good, "--algo", "crt", exits=2)
        self.assertIn("does not serve", refused.stderr)

    def test_nothing_compared_is_no_pass(self):
        self.write("empty/report.html", "")
        self.quorem("replay", "empty", exits=3)
        raw = self.write("raw", HUNDRED_BY_SEVEN)
        self.quorem("replay", raw, "--op", "recip", exits=3)
        self.quorem("replay", raw, "--exec", "while read line; do echo skip; done", exits=3)

    def test_show(self):
        self.assertEqual(self.quorem("show", self.write("raw", HUNDRED_BY_SEVEN)).stdout,
                         "tdiv 100 7\n")
        shown = self.write("shown.case", self.quorem("show", SEEDS / "series").stdout)
        self.assertEqual(self.summary("check", shown)["comparisons"],
                         len(files_in(SEEDS / "series")))

    def test_input_saved_by_a_fuzzer_on_its_own(self):
        lax = self.write("lax.case", "tdiv 10^40 1234567 #: algo=newton base=10 guard=0")
        self.quorem("corpus", "add", lax, "--corpus", "start")
        fuzzer = pathlib.Path(QUOREM).parent.parent / "libexec/quorem/address/integers"
        done = subprocess.run([fuzzer, "-runs=0", "start"], cwd=self.folder, capture_output=True)
        self.assertIn(b"broken bound", done.stderr)
        self.quorem("replay", *self.folder.glob("crash-*"), exits=1)


class CorpusTest(CampaignTest):
    def copy_seeds(self, name):
        shutil.copytree(SEEDS / "series", self.folder / name, copy_function=shutil.copyfile)
        (self.folder / name).chmod(0o755)
        return self.folder / name

    def test_merge(self):
        source = self.copy_seeds("it's a $source")
        self.write(f"{source}/junk", b"\0\1\2")
        self.write("more/crash-1", HUNDRED_BY_SEVEN)
        offered = files_in(source)
        self.quorem("corpus", "merge", "all", source, "more")
        merged = files_in(self.folder / "all")
        self.assertEqual({path.parent.name for path in merged}, {"integers", "series"})
        self.assert_whole(self.folder / "all")
        self.assertEqual(files_in(source), offered)
        self.assertIn("Added 0 of", self.quorem("corpus", "merge", "all", "more").stdout)
        self.quorem("corpus", "merge", "all", "absent", exits=2)
        self.quorem("corpus", "merge", "more/crash-1/below", "more", exits=3)

    def test_minimize_keeps_what_cannot_be_replaced(self):
        for number in range(50, 100):
            self.write(f"corpus/integers/{number}", HUNDRED_BY_SEVEN[:16] + bytes([number]) +
                       HUNDRED_BY_SEVEN[17:])
        self.quorem("corpus", "add", self.write("a.case", "tdiv 99 7\ntdiv 98 7"))
        self.quorem("corpus", "add", self.write(
            "b.case", "tdiv 10^40 1234567 #: algo=newton base=10 guard=0"), "--corpus", "failing")
        shutil.move(*files_in(self.folder / "failing"), self.folder / "corpus/integers/fails")
        self.write("corpus/integers/newer", HUNDRED_BY_SEVEN[:3] + b"\3")
        self.write("corpus/own.case", "tdiv 97 7")
        before = files_in(self.folder / "corpus")

        self.assertIn("1 failing input", self.quorem("corpus", "minimize").stderr)
        after = files_in(self.folder / "corpus")
        self.assertLess(after.items(), before.items())
        self.assertLess(len(after), 25)
        self.assertEqual({path.name for path in after if not path.name.isdigit()},
                         {path.name for path in before if not path.name.isdigit()})

    def test_minimize_removes_nothing_when_its_writes_fail(self):
        before = files_in(self.copy_seeds("corpus"))
        done = subprocess.run(["sh", "-c", 'ulimit -f 8; exec "$0" corpus minimize', QUOREM],
                              cwd=self.folder, capture_output=True)
        self.assertEqual(done.returncode, 3, done.stderr)
        self.assertEqual(files_in(self.folder / "corpus"), before)

    def test_add_in_a_checkout(self):
        self.write("fuzz/targets/targets.bzl", "")
        finding = self.write("below/a.case", "recip 0x81f4 #: algo=ahu")
        self.quorem("corpus", "add", finding, cwd=finding.parent)
        self.assertEqual(self.quorem("show", "fuzz/corpus/reciprocals").stdout,
                         "recip 33268 #: algo=ahu\n")


if __name__ == "__main__":
    unittest.main()
