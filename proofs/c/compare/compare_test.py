"""Each translated function, and each assumed operation or product, agrees with the compiled C."""

import pickle
import random
import subprocess
import unittest
from fractions import Fraction
from pathlib import Path
from typing import Iterator

from proofs.c.compare.layout import is_rational, leaves, outputs
from proofs.c.compare.operands import BASES, W, Call, SeededCall, small_calls
from proofs.c.translator.signature import Signature

HERE = Path("proofs/c/compare")
SEEDED_CALLS = 200
MOST_SMALL_CALLS = 2000
LEAST_COMPARED = 50

# These work in base 2^64 alone.
ON_BITS = {"qr_bit_length", "qr_scale", "qr_two_to", "qr_drop_bits", "reciprocal",
           "qr_ahu_reciprocal", "binary_inverse"}
# Exact rationals in Coq's own integers are too slow for these in a large base.
LONG_RUNNING = {"check_step", "newton_step", "inverse", "qr_newton_divide"}
# qr_initial_approximation enters a stage of its own, which its contract leaves out.
OWN_STAGE = {"inverse"}


def answers(program: str, lines: list[str]) -> list[str]:
    return subprocess.run([HERE / program], input="".join(line + "\n" for line in lines), text=True,
                          stdout=subprocess.PIPE, check=True, timeout=600).stdout.splitlines()


def numbers(text: str) -> list[int]:
    return [int(word, 16) for word in text.split()]


def rational_from_c(cells: Iterator[int], base: int) -> object:
    length, negative, exponent = next(cells), next(cells), next(cells)
    digits = [next(cells) for _ in range(length)]
    assert all(digit < base for digit in digits) and (digits or exponent == 0), "not normal"
    value = sum(digit * Fraction(base)**(i + exponent) for i, digit in enumerate(digits))
    return -value if negative else value, length, negative


def results(name: str, call: Call, text: str, from_c: bool) -> dict[str, object]:
    cells, found = iter(numbers(text)), dict[str, object]()
    for variable, of in outputs(call.signature):
        for leaf, path, _ in leaves(of, variable):
            if not is_rational(leaf):
                found[path] = next(cells)
            elif from_c:
                found[path] = rational_from_c(cells, call.base)
            else:
                found[path] = Fraction(next(cells), next(cells)), next(cells), next(cells)
            if getattr(leaf, "coq", "") == "unit" or name in OWN_STAGE and path.endswith(".step"):
                del found[path]
    return found


def calls_of(name: str, signature: Signature) -> list[Call]:
    source = random.Random(name)
    bases = [W] if name in ON_BITS else [2, 3, 10] if name in LONG_RUNNING else BASES
    return [*(SeededCall(signature, source, bases) for _ in range(SEEDED_CALLS)),
            *small_calls(signature, bases[0], source, MOST_SMALL_CALLS)]


class Compare(unittest.TestCase):
    def compare(self, unit: str, index: int, name: str, signature: Signature) -> None:
        calls = calls_of(name, signature)
        lines = [call.line(index) for call in calls]
        defined = [case for case in zip(calls, lines, answers(unit + "_coq", lines), strict=True)
                   if case[2] != "none"]
        print(f"{unit} {name}: {len(defined)} of {len(calls)} calls compared")
        self.assertGreaterEqual(len(defined), LEAST_COMPARED)
        compiled = answers(unit + "_c", [line for _, line, _ in defined])
        for (call, line, coq), c in zip(defined, compiled, strict=True):
            self.assertNotIn("none", c, line)
            (ours, *our_memory), (theirs, *their_memory) = coq.split("|"), c.split("|")
            self.assertEqual(results(name, call, ours, False), results(name, call, theirs, True),
                             line)
            for translated, real in zip(our_memory, their_memory, strict=True):
                pairs = zip(translated.split(), real.split(), strict=True)
                self.assertEqual([(x, y) for x, y in pairs if x != y and x[0] != "-"], [], line)

    def compare_unit(self, unit: str) -> None:
        signatures = pickle.loads((HERE / f"{unit}.pickle").read_bytes())
        for index, (name, signature) in enumerate(signatures.items()):
            with self.subTest(name):
                self.compare(unit, index, name, signature)

    def test_arithmetic(self) -> None:
        self.compare_unit("Arithmetic")

    def test_portable_lanes(self) -> None:
        self.compare_unit("Portable")

    def test_iterations_and_their_contracts(self) -> None:
        self.compare_unit("Iterations")
