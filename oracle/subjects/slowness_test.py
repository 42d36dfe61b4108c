"""Slow subjects are told from stuck ones, and neither gets a verdict that it has not earned."""

import sys

from tools.cli_testing import QuoremTest, data_path

SLUGGISH = f"{sys.executable} -S {data_path('oracle/subjects/testdata/sluggish.py')}"


class SlownessTest(QuoremTest):
    def run_on(self, mode, *words, **options):
        return self.summary(*words, "--exec", f"{SLUGGISH} {mode}", **options)

    def test_a_slope_gets_small_cases(self):
        self.hurry(2)
        for verb in ["check"], ["fuzz", "integers"]:
            with self.subTest(verb):
                self.summary(*verb, "--time", "3", "--op", "fdiv", "--exec",
                             f"tee wire | {SLUGGISH} slope")
                lines = (self.folder / "wire").read_text().splitlines()
                sizes = sorted(max(int(word, 16).bit_length() for word in line.split()[1:])
                               for line in lines)
                self.assertLess(sizes[-1], 8000)
                self.assertLess(sizes[len(sizes) // 2], 256)

    def test_a_slope_earns_more_than_the_timeout(self):
        self.write("a.case", "fdiv 7 2\n" * 20 + "fdiv 2^63 3\n" + "fdiv 2^5000+1 7\n")
        self.run_on("slope", "check", "a.case", "--timeout", "0.1")
        self.write("a.case", "fdiv 2^1000+1 7\n")
        self.run_on("slope", "replay", "a.case", "--timeout", "0.005")

    def test_a_cliff_is_a_hang(self):
        self.hurry(4)
        for verb in ["check"], ["fuzz", "integers"]:
            with self.subTest(verb):
                [finding] = self.run_on("cliff", *verb, "--time", "200", "--op", "fdiv",
                                        "--timeout", "0.2", "--no-shrink", exits=1)["findings"]
                self.assertEqual(finding["kind"], "hang")
                self.assertIn("--timeout", finding["detail"])

    def test_a_cliff_far_below_the_case_is_not_sat_out(self):
        self.hurry(4)
        self.write("a.case", "fdiv 3^200000 7^50000\n")  # allowed 3,000 s by its size alone
        [finding] = self.run_on("cliff", "replay", "a.case", "--timeout", "0.2", exits=1,
                                timeout=200)["findings"]
        self.assertEqual(finding["kind"], "hang")

    def test_an_unanswered_case_is_named_and_saved(self):
        self.hurry(4)
        self.write("a.case", "fdiv 2^4000000+1 3\n")
        done = self.quorem("check", "a.case", "--time", "2", "--timeout", "0.2", "--exec",
                           f"{SLUGGISH} giant", exits=3)
        self.assertIn("had not answered a fdiv of 4000001 bits", done.stderr)
        [saved] = self.folder.glob("findings/unanswered-*.case")
        self.assertIn(saved.name, done.stderr)
        self.quorem("replay", saved, "--exec", f"{SLUGGISH} sound")

    def test_a_pause_on_the_first_real_case_is_no_hang(self):
        self.hurry(2)
        self.write("a.case", "sqrtrem 9\nfdiv 7 2\nfdiv 8 2\n")
        for words in ["check", "a.case"], ["replay", "a.case"], ["fuzz", "integers", "--time", "1"]:
            with self.subTest(words):
                self.run_on("pause", *words, "--timeout", "0.1")

    def test_waiting_for_a_processor_is_no_hang(self):
        self.hurry(2)
        self.write("a.case", "fdiv 7 2\nfdiv 9 3\n")
        stopping = "read -r _; echo 3 1; read -r _; (sleep 0.5; kill -CONT $$) & kill -STOP $$"
        self.quorem("check", "a.case", "--timeout", "0.3", "--exec", f"{stopping}; echo 3 0")

    def test_too_much_memory_is_a_finding(self):
        for verb in ["check"], ["fuzz", "integers"]:
            with self.subTest(verb):
                [finding] = self.run_on("greedy", *verb, "--time", "200", "--memory", "100",
                                        "--no-shrink", exits=1)["findings"]
                self.assertEqual(finding["symptom"], "out of memory")
                self.assertIn("more than 100 MB of memory (--memory", finding["detail"])
                self.run_on("greedy", "replay", finding["case_file"], "--memory", "100", exits=1)
