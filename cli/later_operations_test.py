"""The later operations and large moduli, against Python's own arithmetic."""

import decimal
import json
import math
import random
import sys

from tools.cli_testing import QuoremTest

sys.set_int_max_str_digits(0)

ROUNDINGS = {"adiv": decimal.ROUND_UP, "ndiv_even": decimal.ROUND_HALF_EVEN,
             "ndiv_away": decimal.ROUND_HALF_UP}
P25519 = 2**255 - 19
MODULI = (2**64, 2**64 + 13, 3**100, P25519, 2**256 - 1, 2**521 - 1, 2**4096 - 2549, 2**8192 - 1)
INVERTER = """
import sys
for line in sys.stdin:
    op, n, a = line.split()
    n, a = int(n, 0), int(a, 0)
    try:
        h = pow(a, -1, n)
        print(hex(%s), flush=True)
    except ValueError:
        print(%r, flush=True)
"""


def rounded(op, a, b):
    with decimal.localcontext() as context:
        context.prec = 2 * len(str(a)) + 2 * len(str(b))
        q = int((decimal.Decimal(a) / b).to_integral_value(ROUNDINGS[op]))
    return [q, a - q * b]


def trimmed(p, n):
    p = [x % n for x in p]
    while p and not p[-1]:
        p.pop()
    return p


def series_div(n, k, a, g):
    h, scale = [], pow(g[0], -1, n)
    for i in range(k):
        known = sum(x * y for x, y in zip(g[1:], reversed(h)))
        h.append(((a[i] if i < len(a) else 0) - known) * scale % n)
    return h


def solve(op, n, *fields):
    if op in ROUNDINGS:
        return rounded(op, n, *fields)
    if op == "invmod":
        return [pow(fields[0], -1, n)]
    if op == "poly_divrem":
        r, b = list(fields[0]), fields[1]
        q = series_div(n, len(r) - len(b) + 1, r[::-1], b[::-1])[::-1]
        for i, x in enumerate(q):
            for j, y in enumerate(b):
                r[i + j] -= x * y
        return [trimmed(q, n), trimmed(r, n)]
    if op != "series_sqrt":
        k, *a, g = fields
        return [trimmed(series_div(n, k, a[0] if a else [1], g), n)]
    k, a = fields
    h = [1]
    for i in range(1, k):
        known = sum(h[j] * h[i - j] for j in range(1, i))
        h.append(((a[i] if i < len(a) else 0) - known) * (n + 1) // 2 % n)
    return [trimmed(h, n)]


def spelt(values):
    return [str(value).replace(" ", "") for value in values]


class LaterOperations(QuoremTest):
    def generated(self, *words, count=300):
        done = self.quorem("gen", "--seed", "1", "--count", str(count), "--format", "json", *words)
        return [(case["op"], [json.loads(field) for field in case["operands"]], case["results"])
                for case in json.loads(done.stdout)]

    def expect_agreement(self, cases, *options):
        """gen's answers are Python's, and the built-in subjects' too."""
        for op, fields, results in cases:
            self.assertEqual(results, spelt(solve(op, *fields)), (op, fields))
        self.write("all.case", "\n".join(" ".join([op, *spelt(fields), "=", *results])
                                         for op, fields, results in cases))
        self.assertEqual(self.summary("check", "all.case", *options)["comparisons"], len(cases))

    def test_roundings(self):
        for op in ROUNDINGS:
            cases = self.generated("--op", op, "--max-bits", "600")
            ties = [r for _, (_, b), (_, r) in cases if 2 * abs(int(r)) == abs(b)]
            self.assertTrue(op == "adiv" or len(ties) > 5, op)
            self.expect_agreement(cases, "--subject", "core")

    def test_inverses(self):
        cases = self.generated("--op", "invmod", "--max-bits", "3000", count=1000)
        self.assertTrue(any(a < 0 for _, (_, a), _ in cases))
        self.assertTrue(any(a > n for _, (n, a), _ in cases))
        for subject in "core", "flint", "gmp":
            self.expect_agreement(cases, "--subject", subject)

    def test_inverses_keep_to_a_contract(self):
        for _, (n, a), _ in self.generated("--op", "invmod", "--modulus", "2^255-19,3329",
                                           "--dividend", "1..2^200"):
            self.assertTrue(n in (P25519, 3329) and 0 < a <= 2**200)

    def test_generated_polynomials_over_large_primes(self):
        for modulus, count in ("2^255-19,2^64+13,2^521-1", 400), ("2^4096-2549", 20):
            cases = self.generated("--modulus", modulus, "--max-bits", "1024", count=count)
            self.assertEqual(len({op for op, _, _ in cases}), 4)
            self.expect_agreement(cases)

    def test_eval_solves_any_modulus_and_says_that_the_core_did_not(self):
        rng = random.Random(1)
        for n in MODULI:
            a, b = ([1] + [rng.randrange(n) for _ in range(k)] + [n - 1] for k in (6, 2))
            for case in [("poly_divrem", n, a, b), ("series_inv", n, 7, b),
                         ("series_div", n, 5, a, b), ("series_sqrt", n | 1, 7, a)]:
                done = self.quorem("eval", *spelt(case))
                self.assertEqual(done.stdout.split(), spelt(solve(*case)))
                self.assertIn("the core did not compute", done.stderr)

    def test_eval_names_the_cores_limit_for_inverses(self):
        for bits, by_core in (65535, True), (65536, False):
            summary = self.summary("eval", "invmod", f"2^{bits}", "-3")
            self.assertEqual((summary["results"], summary["by_core"]),
                             ([str(pow(-3, -1, 2**bits))], by_core))

    def test_a_non_unit_names_the_common_factor(self):
        for case, factor in [("invmod 91 -35", 7), ("invmod 12 0", 12),
                             ("poly_divrem 3^100 [1] [1,18]", 9), ("series_inv 2^64 3 [48]", 16)]:
            self.assertIn(f"common factor {factor}\n",
                          self.quorem("eval", *case.split(), exits=2).stderr)

    def test_nothing_new_is_sent_unless_asked_for(self):
        for op, fields, _ in self.generated(count=3000):
            self.assertNotIn(op, [*ROUNDINGS, "invmod"])
            self.assertTrue(not op.startswith(("poly", "series")) or fields[0] < 2**64)

    def inverter(self, result="h", refusal="error no unit"):
        self.write("inverter.py", INVERTER % (result, refusal))
        return ["check", "--exec", f"{sys.executable} inverter.py", "--op", "invmod", "--seed", "1",
                "--max-bits", "512"]

    def test_a_command_must_refuse_non_units_under_that_rule(self):
        self.quorem(*self.inverter(), "--zero", "error", "--time", "1")
        self.quorem(*self.inverter(refusal="0"), "--zero", "error", "--time", "60", exits=1)
        op, n, a = self.saved_case()
        self.assertGreater(math.gcd(int(n), int(a)), 1)

    def saved_case(self):
        lines = next((self.folder / "findings").glob("*.case")).read_text().splitlines()
        return next(line for line in lines if line[0] != "#").split(" =")[0].split()

    def test_a_wrong_inverse_is_shrunk_and_explained(self):
        done = self.quorem(*self.inverter("h - n * (a < 0)"), "--time", "60", exits=1)
        self.assertIn("a negative A", done.stdout)
        self.assertEqual(self.saved_case(), ["invmod", "2", "-1"])
