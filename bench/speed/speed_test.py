"""The form of the benchmark's output, at small sizes. Nothing here depends on a time."""

import os
import pathlib
import subprocess
import tempfile
import unittest
from xml.etree import ElementTree

SPEED = pathlib.Path("bench/speed/speed").absolute()


class SpeedTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(dir=os.environ.get("TEST_TMPDIR"))
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def speed(self, *words, exits=0):
        environment = {**os.environ, "BUILD_WORKING_DIRECTORY": str(self.folder)}
        done = subprocess.run([SPEED, *words], capture_output=True, text=True, env=environment)
        self.assertEqual(done.returncode, exits, done.stderr)
        return done

    def test_tsv_is_alone_on_standard_output(self):
        done = self.speed("--tsv", "--max-size", "32")
        header, *rows = [line.split("\t") for line in done.stdout.splitlines()]
        self.assertEqual(header, ["op", "size", "core_seconds", "flint_seconds"])
        self.assertEqual([row[:2] for row in rows],
                         [[op, size] for op in ("tdiv", "poly_divrem_30", "poly_divrem_64")
                          for size in ("16", "22", "32")])
        for _, _, core, flint in rows:
            self.assertGreater(min(float(core), float(flint)), 0)
        self.assertIn("bounds on / off", done.stderr)
        self.assertNotRegex(done.stderr, r"(?<!bounds off, )(?<!bounds on, )speed / FLINT")
        self.assertTrue((self.folder / "speed.svg").exists())

    def test_the_table_and_the_plot(self):
        done = self.speed("--max-size", "22", "--out", "new/folder")
        self.assertRegex(done.stdout, r"FLINT \d+\.\d+")
        self.assertRegex(done.stdout, r"\npoly_divrem_64 +22( +\d+\.\d\d){5}\n")
        plot = ElementTree.parse(self.folder / "new/folder/speed.svg").getroot()
        self.assertIn("poly_divrem_30", "".join(plot.itertext()))

    def test_bad_usage_names_its_cause(self):
        for words in (["--max-size", "15"], ["--max-size", "1e3"], ["--out"], ["--what"], ["x"]):
            self.assertIn(words[-1], self.speed(*words, exits=2).stderr.splitlines()[0])

    def test_a_folder_that_cannot_be_made(self):
        (self.folder / "file").touch()
        self.assertIn("file/below", self.speed("--out", "file/below", exits=3).stderr)
