"""The theorems assume nothing, none is empty, and they match the core's bounds and ranges."""

import re
import subprocess
import unittest
from pathlib import Path

from proofs.assumptions import CLOSED, assumptions

PROOFS = Path("proofs")
ARITH = Path("core/arith")
FILES = ["Bounds", "Ranges", "Results"]


def text(name):
    return (PROOFS / name).read_text(encoding="utf-8")


def declared(name):
    return re.findall(r"^\s*(?:Theorem|Lemma|Example) (\w+)", text(f"statements/{name}.v"), re.M)


def asserted_bounds():
    return subprocess.check_output([PROOFS / "list_bounds"], text=True).split()


def asserted_ranges():
    sources = "".join(path.read_text() for path in ARITH.iterdir() if path.name != "ranges.h")
    return set(re.findall(r"QR_RANGE\((\w+),", sources))


class Audit(unittest.TestCase):
    def test_every_bound_has_a_theorem(self):
        self.assertEqual(set(asserted_bounds()) - set(declared("Bounds")), set())

    def test_every_theorem_of_a_bound_has_an_assertion(self):
        self.assertEqual(set(declared("Bounds")) - set(asserted_bounds()), set())

    def test_ranges_and_their_theorems_match(self):
        self.assertCountEqual(asserted_ranges() - set(declared("Bounds")), declared("Ranges"))

    def test_the_theorems_speak_of_the_cores_primes(self):
        core = re.search(r"qr_primes\[\w+\] = \{(.*?)\}", (ARITH / "field.c").read_text(), re.S)
        model = re.search(r"transform_primes := \[(.*?)\]", text("models/Lanes.v"), re.S)
        self.assertEqual(re.findall(r"\d+", core[1]), re.findall(r"\d+", model[1]))

    def test_every_theorem_has_an_example(self):
        pattern = r"^Example (\w+)_example :=\s+meeting \(\1\b"
        examples = re.findall(pattern, text("statements/Examples.v"), re.M)
        self.assertCountEqual(examples, [name for file in FILES for name in declared(file)])

    def test_nothing_is_assumed(self):
        files = [*FILES, "Examples"]
        preamble = "".join(f"From Quorem Require statements.{file}.\n" for file in files)
        names = [f"{file}.{name}" for file in files for name in declared(file)]
        self.assertEqual(assumptions(preamble, names), CLOSED)

    def test_an_assumption_would_be_noticed(self):
        preamble = "Lemma gap : False. Admitted. Lemma use : 0 = 1. Proof. case gap. Qed."
        self.assertIn("gap : False", assumptions(preamble, ["I", "use"]))

    def test_the_pages_cover_every_bound_and_range(self):
        names = asserted_bounds() + declared("Ranges")
        rows = re.findall(r"^\| `(\w+)` \|", text("README.md"), re.M)
        self.assertCountEqual(rows, names)
        derived = re.findall(r"\*\*`(\w+)`\*\*", text("derivations.md"))
        self.assertCountEqual(set(derived), names)
