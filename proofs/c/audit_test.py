"""Each translated function has a theorem that assumes nothing, and is the function that ships."""

import re
import subprocess
import unittest
from functools import cache
from os import environ
from pathlib import Path

from proofs.assumptions import CLOSED, assumptions
from proofs.c.specifications import specifications
from proofs.c.translator.program import FLAGS, includes
from proofs.c.translator.units import UNITS

HERE = Path("proofs/c")
CLANG = environ.get("CLANG", "clang-19")


def translated(unit):
    return re.findall(r"^Definition c_(\w+) (?!:= table)", (HERE / f"{unit}.v").read_text(), re.M)


def statuses():
    """The files of the page's table, each with its status."""
    rows = re.findall(r"^\| (`.*?`) \| (proved .*?|only tested) \|",
                      Path("proofs/README.md").read_text(), re.M)
    return [(file, status) for files, status in rows for file in re.findall(r"`(.*?)`", files)]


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

    def test_the_page_gives_the_status_of_every_source(self):
        sources = {str(path.relative_to("core")) for path in Path("core").rglob("*")
                   if path.suffix in (".c", ".inc") and not re.search(r"test(ing)?$", path.stem)}
        self.assertCountEqual([file for file, _ in statuses() if not file.endswith(".h")], sources)

    def test_a_file_that_is_called_proved_has_no_other_function(self):
        proved = {name for unit in UNITS for name in translated(unit)}
        for file in (file for file, status in statuses() if status == "proved in C"):
            text = Path("core", file).read_text()
            defined = re.findall(r"^\w[\w *]*\b(\w+)\([^;{]*\{", text, re.M)
            self.assertTrue(defined, file)
            self.assertEqual(set(defined) - proved, set(), file)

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
