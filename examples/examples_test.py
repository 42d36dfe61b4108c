"""Each example passes as it is, and fails once a fault is planted in it."""

import pathlib
import subprocess

from tools.cli_testing import QUOREM, QuoremTest, data_path

INCLUDE = pathlib.Path(QUOREM).parent.parent / "include"
OPTIONS = ["--seed", "1", "--count", "5000", "--max-bits", "20000", "--time", "200"]


class ExamplesTest(QuoremTest):
    def command(self, interpreter):
        return lambda source: ["--exec", f"{interpreter} {source.name}"]

    def plugin(self, *libraries):
        def build(source):
            subprocess.run(["cc", "-shared", "-fPIC", "-Wall", "-Wextra", "-Werror", "-I", INCLUDE,
                            "-o", self.folder / "example.so", source, *libraries], check=True)
            return ["--plugin", "example.so"]
        return build

    def assert_tells_apart(self, name, subject, sound, faulty, *options):
        """Returns the summary of the run that passed."""
        text = pathlib.Path(data_path("examples/" + name)).read_text()
        self.assertEqual(1, text.count(sound))
        passed = self.summary("check", *subject(self.write(name, text)), *OPTIONS, *options)
        planted = self.write(name, text.replace(sound, faulty))
        found = self.quorem("check", *subject(planted), *OPTIONS, *options, "--no-shrink", exits=1)
        self.assertIn("wrong result", found.stdout)
        return passed

    def assert_full_width(self, summary, bits):
        self.assertEqual(sum(summary["skipped"].values()), 0)
        self.assertEqual(summary["sizes"]["tdiv"]["largest"], bits)

    def test_python(self):
        self.assert_tells_apart("python_int.py", self.command("python3"),
                                "q < 0 and r != 0", "q < 0")

    def test_node(self):
        self.assert_tells_apart("node_bigint.js", self.command("node"),
                                "write(a % b)", "write(((a % b) + b) % b)")

    def test_java(self):
        # Sandboxes share /tmp and repeat process ids, which makes the JVM print a warning.
        self.assert_tells_apart("JavaBigInteger.java", self.command("java -XX:-UsePerfData"),
                                "read(words[1]).sqrt", "read(words[1]).setBit(0).sqrt")

    def test_openssl(self):
        self.assert_tells_apart("openssl.c", self.plugin("-lcrypto"),
                                "(to, from->negative)", "(to, from->negative && from->length > 1)")

    def test_libtommath(self):
        self.assert_tells_apart("libtommath.c", self.plugin("-ltommath"),
                                "r == b ? &divisor", "r == b ? quotient")

    def test_int128(self):
        self.assert_full_width(self.assert_tells_apart(
            "int128.c", self.plugin(), "quorem_set_i128(r,", "quorem_set_i64(r,"), 128)

    def test_riscv(self):
        self.assert_full_width(self.assert_tells_apart(
            "riscv.c", self.plugin(), " && rs2 != 0", "",
            "--type", "i32", "--overflow", "wrap", "--zero", "-1,a"), 32)

    def assert_seven_roundings(self, summary):
        self.assertEqual(set(summary["sizes"]),
                         {"tdiv", "adiv", "fdiv", "cdiv", "ndiv", "ndiv_even", "ndiv_away"})

    def test_java_decimal(self):
        self.assert_seven_roundings(self.assert_tells_apart(
            "JavaBigDecimal.java", self.command("java -XX:-UsePerfData"), "HALF_EVEN", "HALF_UP",
            "--op", "all"))

    def test_python_decimal(self):
        self.assert_seven_roundings(self.assert_tells_apart(
            "python_decimal.py", self.command("python3"), "HALF_DOWN", "HALF_EVEN", "--op", "all"))

    def test_java_inverse(self):
        self.assert_tells_apart("JavaBigInteger.java", self.command("java -XX:-UsePerfData"),
                                ").modInverse", ").abs().modInverse", "--op", "invmod")

    def test_openssl_inverse(self):
        self.assert_tells_apart("openssl.c", self.plugin("-lcrypto"),
                                "store(h, inverse)", "store(h, unit)", "--op", "invmod")
