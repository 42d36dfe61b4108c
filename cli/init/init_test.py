"""Each adapter passes by the commands that init prints, and fails once its marked line is wrong."""

import os
import re
import subprocess

from tools.cli_testing import QuoremTest


class Init(QuoremTest):
    def follow(self, instructions, exits):
        commands = " && ".join(re.findall("^  (.*)", instructions, re.MULTILINE))
        done = subprocess.run(f"{commands} --seed 1 --count 3000 --max-bits 2000 --no-shrink",
                              shell=True, cwd=self.folder, capture_output=True, text=True,
                              env={**os.environ, "HOME": str(self.folder)}, timeout=600)
        self.assertEqual(done.returncode, exits, done.stdout + done.stderr)
        return done.stdout

    def assert_works(self, language, faulty_line):
        instructions = self.quorem("init", language, "--out", "my adapter").stdout
        self.assertRegex(self.follow(instructions, exits=0), r"PASS: .* \d{3,} comparisons")
        adapter = self.folder / "my adapter" / re.search(r"Wrote (\w+\.\w+)", instructions)[1]
        text, marks = re.subn(".*REPLACE.*", faulty_line, adapter.read_text())
        self.assertEqual(marks, 1)
        adapter.write_text(text)
        self.assertIn("wrong result", self.follow(instructions, exits=1))

    def test_c(self):
        self.assert_works("c", "int64_t quotient = x / y, remainder = (int32_t)(x % y);")

    def test_a_plugin_is_bound_to_its_own_definitions(self):
        for language in ("c", "c++"):
            self.assertIn(" -Wl,-Bsymbolic ", self.quorem("init", language).stdout)

    def test_cpp(self):
        self.assert_works("C++", "return {a / b, static_cast<int>(a % b)};")

    def test_python(self):
        self.assert_works("python", "    return a // b, abs(a % b)")

    def test_javascript(self):
        self.assert_works("javascript", "return [a / b, BigInt.asIntN(64, a % b)];")

    def test_java(self):
        self.assert_works("java", "return new BigInteger[] {a.divide(b), a.mod(b.abs())};")

    def test_rust(self):
        self.assert_works("rust", "(a / b, a.rem_euclid(b))")

    def test_go(self):
        self.assert_works("go", "return new(big.Int).DivMod(a, b, new(big.Int))")

    def test_nothing_is_overwritten(self):
        self.quorem("init", "c")
        self.quorem("init", "cpp")  # the headers are the same
        mine = self.write("adapter.c", "mine")
        self.assertIn("adapter.c exists", self.quorem("init", "c", exits=2).stderr)
        self.assertEqual(mine.read_text(), "mine")

    def test_bad_usage(self):
        self.assertIn("did you mean 'python'", self.quorem("init", "pyton", exits=2).stderr)
        self.assertIn("needs LANGUAGE", self.quorem("init", exits=2).stderr)
        self.assertIn("one LANGUAGE", self.quorem("init", "c", "go", exits=2).stderr)
        self.assertEqual(list(self.folder.iterdir()), [])
