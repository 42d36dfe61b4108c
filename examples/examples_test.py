"""Each example passes as it is, and fails once a fault is planted in it."""

import pathlib
import subprocess

from tools.cli_testing import QUOREM, QuoremTest, data_path

INCLUDE = pathlib.Path(QUOREM).parent.parent / "include"
OPTIONS = ["--seed", "1", "--count", "5000", "--max-bits", "20000", "--time", "200"]


class ExamplesTest(QuoremTest):
    def command(self, interpreter):
        return lambda source: ["--exec", f"{interpreter} {source.name}"]

    def plugin(self, library):
        def build(source):
            subprocess.run(["cc", "-shared", "-fPIC", "-Wall", "-Wextra", "-Werror", "-I", INCLUDE,
                            "-o", self.folder / "example.so", source, library], check=True)
            return ["--plugin", "example.so"]
        return build

    def assert_tells_apart(self, name, subject, sound, faulty):
        text = pathlib.Path(data_path("examples/" + name)).read_text()
        self.assertEqual(1, text.count(sound))
        self.quorem("check", *subject(self.write(name, text)), *OPTIONS)
        planted = self.write(name, text.replace(sound, faulty))
        found = self.quorem("check", *subject(planted), *OPTIONS, "--no-shrink", exits=1)
        self.assertIn("wrong result", found.stdout)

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
