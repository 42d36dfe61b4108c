"""quorem eval, as a user runs it."""

import math
import os
import re
import resource
import unittest

from tools.cli_testing import QuoremTest

ALPHA = "1866830377857904687585481026334265282048899060517697915942019834534476682181"
BETA = "171438118087707346963845017798469519992294775"
KASKI = ("eval", "tdiv", ALPHA, BETA, "--algo", "newton", "--base", "10")
INTEGER_ALGORITHMS = ("auto", "classical", "newton", "ahu", "bisect", "binary-newton", "crt")
BASES = ("2", "3", "10", "10^19", "2^32", "2^64-59", "2^64")


class EvalTest(QuoremTest):
    def results(self, *words):
        return self.quorem("eval", *words).stdout.splitlines()[-1]

    def test_kaskis_trace_has_the_six_values_then_the_results(self):
        trace = self.quorem(*KASKI, "--trace").stdout
        self.assertEqual(re.findall(r"^  mu = (.*)", trace, re.M), [
            "5.8340000", "5.83300833", "5.8330085000", "5.83300849982735",
            "5.8330084998273388632428", "5.83300849982733886324269185413958594030"])
        self.assertEqual(len(re.findall(r"bound newton_step: .*\n.* slack ", trace)), 5)
        self.assertEqual(trace.splitlines()[-1], "%d %d" % divmod(int(ALPHA), int(BETA)))

    def test_a_broken_bound_is_a_finding(self):
        done = self.quorem(*KASKI, "--guard", "0", exits=1)
        self.assertRegex(done.stdout, r"newton_step broken at step 2 .*\n"
                                      r"left 0\.00119860.*, right 0\.001,")
        summary = self.summary(*KASKI, "--guard", "0", exits=1)
        self.assertEqual((summary["results"], summary["finding"]["symptom"]), ([], "newton_step"))

    def test_the_largest_correction_shows(self):
        trace = self.quorem("eval", "recip", "0x81f4", "--algo", "ahu", "--trace").stdout
        self.assertIn("\n  correction 4\n", trace)
        self.assertEqual(trace.splitlines()[-1], str(2**31 // 0x81f4))

    def test_algorithms_on_bits_trace_in_the_chosen_base(self):
        words = ("eval", "recip", "3", "--algo", "binary-newton", "--trace", "--base")
        for base, x in (("2", "1.0101"), ("10", "1.3125"), ("3", "210/2^4")):
            self.assertIn(f"\n  x = {x}\n", self.quorem(*words, base).stdout)

    def test_every_integer_algorithm_traces_in_every_base(self):
        a, b = -(2**63 - 25), 2**31 + 11
        root = math.isqrt(-a)
        for algorithm in INTEGER_ALGORITHMS:
            for base in BASES:
                how = ("--algo", algorithm, "--base", base, "--trace")
                self.assertEqual(self.results("fdiv", str(a), str(b), *how), "%d %d" % divmod(a, b))
                self.assertEqual(self.results("sqrtrem", str(-a), *how), f"{root} {-a - root**2}")

    def test_every_polynomial_algorithm_traces_every_operation(self):
        for algorithm in ("auto", "classical", "newton", "halving"):
            for case, results in (("poly_divrem 3 [2,1,2,1] x^2+x+2", "[1,1] [0,1]"),
                                  ("series_inv 5 4 [1,3,3,3]", "[1,2,1,3]"),
                                  ("series_div 6 3 [1,1] [1,5]", "[1,2,2]"),
                                  ("series_sqrt 9 5 [1,2,1]", "[1,1]")):
                self.assertEqual(self.results(*case.split(), "--algo", algorithm, "--trace"),
                                 results)

    def test_without_a_trace_the_results_are_all(self):
        self.assertEqual(self.quorem("eval", "tdiv", "-7", "2").stdout, "-3 -1\n")
        self.assertEqual(self.results("cdiv", "-1000", "3", "--hex"), "-0x14d -0x1")

    def test_json_is_alone_on_standard_output(self):
        summary = self.summary("eval", "ndiv", "7", "2", "--algo", "ahu", "--trace")
        self.assertEqual((summary["results"], summary["finding"]), (["3", "1"], None))
        self.assertGreater(summary["bounds_checked"], 0)

    def test_stated_results_are_judged(self):
        self.quorem("eval", "fdiv", "-7", "2", "=", "-4", "1")
        done = self.quorem("eval", "fdiv", "-7", "2", "=", "-3", "-1", exits=1)
        self.assertEqual(done.stdout, "-4 1\n")
        self.assertIn("stated", done.stderr)

    def test_bad_input_names_its_cause(self):
        for words, cause in (("tdiv 1 0", "zero"),
                             ("tdiv 1 2x", "2x"),
                             ("poly_divrem 6 [1] [1,2]", "unit"),
                             ("tdiv 2^128 3 --algo crt", "128 bits"),
                             ("recip 2^8192 --algo bisect --trace", "8192 bits"),
                             ("tdiv 1 1 --algo halving", "binary-newton"),
                             ("series_inv 5 1 [1] --algo ahu", "halving")):
            done = self.quorem("eval", *words.split(), exits=2)
            self.assertIn(cause, done.stderr)
            self.assertEqual(done.stdout, "")

    @unittest.skipIf("QEMU_SET_ENV" in os.environ, "the limit would hit qemu's own mappings")
    def test_running_out_of_memory_is_trouble(self):
        def confine():
            resource.setrlimit(resource.RLIMIT_AS, (2**28, 2**28))
        done = self.quorem("eval", "tdiv", "2^(2^27)", "3", "--base", "2", "--algo", "newton",
                           exits=3, preexec_fn=confine)
        self.assertIn("memory", done.stderr)
