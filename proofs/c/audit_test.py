"""Each translated function has a theorem that assumes nothing, and is the function that ships."""

import re
import subprocess
import unittest
from functools import cache
from os import environ
from pathlib import Path

from proofs.assumptions import CLOSED, assumptions
from proofs.c.translator.program import FLAGS, includes
from proofs.c.translator.units import UNITS

HERE = Path("proofs/c")
CLANG = environ.get("CLANG", "clang-19")


def translated(unit):
    return re.findall(r"^Definition c_(\w+) (?!:= table)", (HERE / f"{unit}.v").read_text(), re.M)


def unit_of(spec):
    """The unit that a file of specs/ speaks of, if any."""
    text = (HERE / f"specs/{spec}.v").read_text()
    required = re.search(r"^From Quorem Require Export (.*)\.$", text, re.M)[1]
    found = [unit for unit in UNITS if f"c.{unit}" in required.split()]
    found += [unit_of(other) for other in re.findall(r"c\.specs\.(\w+)", required)]
    return next(filter(None, found), None)


def specifications():
    """Each as its unit, file, function and text."""
    return [(unit_of(path.stem), path.stem, name, text) for path in sorted(HERE.glob("specs/*.v"))
            for name, text in re.findall(r"^Definition (\w+)_spec :=(.*?)\.$", path.read_text(),
                                         re.M | re.S)]


@cache
def bodies(source, *flags):
    """The functions that clang sees, with macros expanded."""
    command = [CLANG, *flags, "-I.", "-fsyntax-only", "-Xclang", "-ast-print", "-xc", "-"]
    printed = subprocess.check_output(command, input=source, text=True)
    return {found[1]: found[0]
            for found in re.finditer(r"^\w[^\n;=]*?(\w+)\((?!\()[^\n;]* \{\n.*?^\}", printed,
                                     re.M | re.S)}


class Audit(unittest.TestCase):
    def test_functions_and_specifications_match(self):
        self.assertCountEqual([(unit, name) for unit, _, name, _ in specifications()],
                              [(unit, name) for unit in UNITS for name in translated(unit)])

    def test_a_specification_speaks_of_its_function(self):
        for _, _, name, text in specifications():
            self.assertRegex(text, rf"\bc_{name}\b")

    def test_every_specification_is_proved_with_nothing_assumed(self):
        files = [path.stem for path in HERE.glob("proofs/*.v")]
        preamble = "".join(f"From Quorem Require c.proofs.{file}.\n" for file in files)
        theorems = [f"c.proofs.{file}.{name}_ok : c.specs.{file}.{name}_spec"
                    for _, file, name, _ in specifications()]
        self.assertEqual(assumptions(preamble, theorems), CLOSED)

    def test_every_outermost_function_has_an_example(self):
        text = "".join(path.read_text() for path in HERE.glob("examples/*.v"))
        examples = re.findall(r"^Example (\w+)_example :=\s+meeting \(\1_ok\b", text, re.M)
        self.assertCountEqual(examples,
                              [name for unit in UNITS.values() for name in unit.functions])

    def test_the_product_compiles_the_same_functions(self):
        """It takes each file alone, and without the assertions of ranges."""
        product = [flag for flag in FLAGS if flag != "-DQR_ASSERT_RANGES"]
        silenced = ["-DQUOREM_CORE_ARITH_RANGES_H", "-DQR_RANGE(name, holds)=((void)0)",
                    "-includecore/arith/poison.h"]
        missing = set()
        for name, unit in UNITS.items():
            proved = bodies(includes(unit), *FLAGS, *silenced)
            shipped = [bodies(f'#include "{file}"', *product) for file in unit.files]
            for function in translated(name):
                copies = {file[function] for file in shipped if function in file}
                self.assertLessEqual(copies, {proved[function]}, function)
                missing |= set() if copies else {function}
        self.assertEqual(missing, {"all_below", "column_times", "primes_hold"})  # for assertions
