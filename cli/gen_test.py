import json
import subprocess

from tools.cli_testing import QUOREM, QuoremTest


class Gen(QuoremTest):
    def gen(self, *words):
        return self.quorem("gen", "--seed", "1", "--count", "300", *words).stdout

    def test_check_reads_back_both_text_formats(self):
        for words in ["--format", "case"], ["--hex"], ["--format", "openssl"]:
            self.write("cases", self.gen(*words))
            self.assertEqual(self.summary("check", "cases")["comparisons"], 300)

    def test_json_keeps_to_the_limits_and_agrees_with_python(self):
        cases = json.loads(self.gen("--format", "json", "--op", "fdiv", "--max-bits", "96",
                                    "--unsigned"))
        self.assertEqual(len(cases), 300)
        for case in cases:
            a, b = map(int, case["operands"])
            self.assertTrue(case["op"] == "fdiv" and 0 <= a < 2 ** 96 and 0 < b < 2 ** 96)
            self.assertEqual(tuple(map(int, case["results"])), divmod(a, b))

    def test_a_seed_repeats_the_cases(self):
        self.assertEqual(self.gen(), self.gen())
        self.assertNotEqual(self.gen().splitlines()[1:], self.gen("--seed", "2").splitlines()[1:])

    def test_openssl_refuses_what_it_cannot_hold(self):
        done = self.quorem("gen", "--format", "openssl", "--op", "fdiv", exits=2)
        self.assertIn("only tdiv", done.stderr)

    def test_a_full_disk_exits_3(self):
        with open("/dev/full", "w") as full:
            done = subprocess.run([QUOREM, "gen"], stdout=full, stderr=subprocess.PIPE, text=True)
        self.assertEqual(done.returncode, 3)
        self.assertIn("No space left", done.stderr)
