"""The whole loop: fuzz a faulty subject, get one finding, and replay it."""

import json
import shlex
import subprocess
import sys
import time
import unittest

from cli.campaign_testing import GUIDED, SANITIZED, CampaignTest, planted
from tools.cli_testing import QUOREM

SCRIPT = """
import sys
for line in sys.stdin:
    op, *operands = line.split()
    if op == "fdiv":
        q, r = divmod(*(int(word, 16) for word in operands))
        print(hex(q + (sys.argv[1] == "wrong" and r == 0 and q > 9)), hex(r), flush=True)
    else:
        print("skip", flush=True)
"""


class FindingsTest(CampaignTest):
    def find(self, plugin, fault, *words):
        summary = self.summary("fuzz", "integers", "--plugin", plugin, "--time", "200", "--seed",
                               "1", "--no-seeds", *words, exits=1, env=planted(fault))
        self.assertEqual(len(summary["findings"]), 1)
        return summary["findings"][0]

    def assert_replays(self, plugin, fault, finding):
        for path in finding["case_file"], finding["input_file"]:
            again = self.summary("replay", path, "--plugin", plugin, exits=1, env=planted(fault))
            self.assertEqual(again["findings"][0]["kind"], finding["kind"])
        self.quorem("replay", "findings", "--plugin", plugin, env=planted(""))

    def test_wrong_divider(self):
        plugin = self.plugin()
        finding = self.find(plugin, "wrong")
        self.assertEqual(finding["kind"], "wrong result")
        self.assert_replays(plugin, "wrong", finding)
        self.quorem(*shlex.split(finding["command"])[1:], exits=1, env=planted("wrong"))
        self.assertRegex(self.quorem("show", finding["input_file"]).stdout, r"^tdiv \S+ \S+\n$")

        self.quorem("corpus", "add", finding["case_file"], "--corpus", "kept")
        self.quorem("replay", "kept", "--plugin", plugin, exits=1, env=planted("wrong"))
        self.quorem("replay", "kept")

    def test_sanitizer_reports(self):
        plugin = self.plugin(SANITIZED)
        for fault, symptom in [("overflow", "heap-buffer-overflow in misbehave"),
                               ("undefined", "undefined behaviour in misbehave"),
                               ("leak", "memory leak in misbehave")]:
            with self.subTest(fault):
                finding = self.find(plugin, fault, "--no-shrink")
                self.assertEqual((finding["kind"], finding["symptom"]),
                                 ("sanitizer report", symptom))
                self.assertIn("planted_divider.c", finding["detail"])
                self.assertLess(finding["detail"].count("\n"), 8)
                self.assert_replays(plugin, fault, finding)

    def test_crash(self):
        plugin = self.plugin()
        finding = self.find(plugin, "crash")
        self.assertEqual(finding["kind"], "crash")
        self.assert_replays(plugin, "crash", finding)

    def test_hangs(self):
        self.hurry(4)
        plugin = self.plugin()
        for fault in "spin", "sleep":
            with self.subTest(fault):
                finding = self.find(plugin, fault, "--timeout", "0.2", "--no-shrink")
                self.assertEqual(finding["kind"], "hang")

    def test_a_pause_on_the_first_case_is_no_hang(self):
        for verb in ["fuzz", "integers", "--time", "1"], ["check", "--count", "100"]:
            self.quorem(*verb, "--plugin", self.plugin(), "--timeout", "0.1",
                        env=planted("warm-up"))

    def test_too_much_memory(self):
        finding = self.find(self.plugin(), "greedy", "--memory", "50", "--timeout", "100",
                            "--no-shrink")
        self.assertEqual(finding["symptom"], "out of memory")

    def test_a_file_is_replayed_in_order_in_a_process_of_its_own(self):
        plugin = self.plugin()
        for name in "a", "b":
            self.write(f"short/{name}.case", "tdiv 7 2\n" * 150)
        self.quorem("replay", "short", "--plugin", plugin, env=planted("tired"))
        self.quorem("replay", self.write("long.case", "tdiv 7 2\n" * 201), "--plugin", plugin,
                    exits=1, env=planted("tired"))

    def test_replay_asks_for_the_subject_of_a_finding(self):
        finding = self.find(self.plugin(), "wrong", "--no-shrink")
        for path in "findings", finding["case_file"], finding["input_file"]:
            self.assertRegex(self.quorem("replay", path, exits=3).stderr,
                             rf"replay {path} --plugin \S*planted.so")
        self.quorem("replay", "findings", "--subject", "core")

        self.write("old/a.case", "# Finding: crash in touch ran\n# exited\n# from       a.case:1\n"
                   "# reproduce  quorem replay findings/a.case --exec 'touch ran'\ntdiv 7 2\n")
        self.assertIn("replay old --exec 'touch ran'", self.quorem("replay", "old", exits=3).stderr)
        self.assertFalse((self.folder / "ran").exists())

    def test_coverage_of_a_plugin_guides(self):
        finding = self.find(self.plugin(GUIDED), "gates", "--no-shrink")
        self.assertEqual(finding["kind"], "wrong result")

    def test_keep_going_reports_each_fault_once(self):
        with subprocess.Popen([QUOREM, "fuzz", "integers", "--plugin", self.plugin(), "--time",
                               "200", "--keep-going", "--no-shrink", "--seed", "1", "--json"],
                              cwd=self.folder, env=planted("wrong crash"),
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as run:
            self.wait_until(lambda: len(list(self.folder.glob("findings/*.case"))) > 1)
            time.sleep(1.5)  # in which both faults recur
            run.terminate()
            summary = json.load(run.stdout)
        self.assertEqual(run.returncode, 1)
        self.assertEqual(sorted(finding["kind"] for finding in summary["findings"]),
                         ["crash", "wrong result"])

    def test_command(self):
        command = shlex.join([sys.executable, str(self.write("divider.py", SCRIPT))])
        summary = self.summary("fuzz", "--exec", command + " wrong", "--time", "200", exits=1)
        self.assertNotIn("products", summary["targets"])
        self.assertRegex(summary["findings"][0]["case"], "^fdiv ")
        self.quorem("replay", "findings", "--exec", command + " wrong", exits=1)
        self.quorem("replay", "findings", "--exec", command + " sound")

    def test_subject_that_skips_everything_or_does_not_start(self):
        done = self.quorem("fuzz", "roots", "--time", "200", "--exec",
                           "echo no roots here >&2; while read line; do echo skip; done", exits=3)
        self.assertIn("no roots here", done.stderr)
        self.quorem("fuzz", "roots", "--exec", "./absent", exits=3)
        self.quorem("fuzz", "roots", "--plugin", "absent.so", exits=3)

    def test_one_guard_digit_breaks_newtons_bound(self):
        summary = self.summary("fuzz", "integers", "--guard", "1", "--no-seeds", "--time", "200",
                               "--seed", "1", exits=1)
        finding = summary["findings"][0]
        self.assertEqual((finding["kind"], finding["symptom"]), ("broken bound", "newton_step"))
        self.quorem("replay", finding["input_file"], exits=1)
        self.quorem("replay", finding["case_file"], exits=1)
        self.quorem("replay", "findings", "--guard", "6")


if __name__ == "__main__":
    unittest.main()
