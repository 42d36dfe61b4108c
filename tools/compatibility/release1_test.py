"""Holds the product to its first release, whose headers and saved findings are in release1/."""

import os
import subprocess
import sys

from tools.cli_testing import QuoremTest, data_path

HERE = data_path("tools/compatibility")
FINDINGS = f"{HERE}/release1/findings"


class FirstRelease(QuoremTest):
    def compile(self, *words):
        subprocess.run(["cc", *words], cwd=self.folder, check=True)

    def plugin(self, name, *flags):
        self.compile("-shared", "-fPIC", "-o", name, f"{HERE}/plugin.c", *flags)
        return name

    def test_program_links_and_gives_the_same_results(self):
        self.compile("-o", "program", f"{HERE}/program.c", data_path("dist/lib/libquorem.a"))
        self.assertEqual(subprocess.check_output(self.folder / "program", text=True),
                         " -3 -1 -4 1 -3 -1 -4 1 -3 -1 4 2 3 1,2,1,3 1 1,4 4,2,3 3 halving 1 1\n")

    def test_plugin_gets_only_what_it_declared(self):
        summary = self.summary("check", "--plugin", self.plugin("sound.so"), "--count", "5000")
        self.assertEqual((summary["schema_version"], summary["comparisons"]), (1, 5000))
        self.quorem("check", "--plugin", self.plugin("faulty.so", "-DFAULTY"), "--seed", "1",
                    "--no-shrink", exits=1)

    def test_command_gets_no_new_kind_of_case(self):
        command = f"{sys.executable} {HERE}/adapter.py"
        self.quorem("check", "--exec", command, "--count", "3000", "--seed", "1")
        self.quorem("fuzz", "--exec", command, "--time", "3", "--seed", "1")

    def test_saved_finding_keeps_its_meaning(self):
        sound, faulty = self.plugin("sound.so"), self.plugin("faulty.so", "-DFAULTY")
        names = sorted(os.listdir(FINDINGS))
        self.assertEqual([name.split(".")[1] for name in names], ["case", "input", "original"])
        for name in names:
            self.quorem("replay", f"{FINDINGS}/{name}", "--plugin", faulty, exits=1)
            self.quorem("replay", f"{FINDINGS}/{name}", "--plugin", sound)
        self.assertIn("tdiv 0x5121940000144864 1329253",
                      self.quorem("show", f"{FINDINGS}/{names[1]}").stdout)
