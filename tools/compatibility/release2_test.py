"""Holds the product to its second release, whose headers and saved data are in release2/."""

import subprocess

from tools.cli_testing import QuoremTest, data_path

HERE = data_path("tools/compatibility")
FINDING = f"{HERE}/release2/findings/tdiv-72c781fa.case"
INPUTS = f"{HERE}/release2/inputs"


class SecondRelease(QuoremTest):
    def compile(self, *words):
        subprocess.run(["cc", *words], cwd=self.folder, check=True)

    def plugin(self, name, *flags):
        self.compile("-shared", "-fPIC", "-o", name, f"{HERE}/routines.c", *flags)
        return name

    def test_program_links_and_gives_the_same_results(self):
        self.compile("-o", "program", f"{HERE}/program2.c", data_path("dist/lib/libquorem.a"))
        self.assertEqual(subprocess.check_output(self.folder / "program", text=True), "3 2 3 3\n")

    def test_each_routine_gets_its_own_contract(self):
        summary = self.summary("check", "--plugin", self.plugin("sound.so"), "--count", "20000",
                               "--seed", "1", "--max-bits", "512")
        routines = {row["name"]: row for row in summary["routines"]}
        self.assertEqual(routines["div32"]["comparisons"], 20000)
        self.assertEqual(routines["kyber"]["comparisons"], 20000)
        self.assertGreater(routines["linear"]["comparisons"], 0)

    def test_finding_keeps_its_contract(self):
        finding = self.summary("replay", FINDING, "--plugin", self.plugin("faulty.so", "-DFAULTY"),
                               exits=1)["findings"][0]
        self.assertEqual((finding["routine"], finding["expected"]), ("div32", "-2147483648 0"))
        self.quorem("replay", FINDING, "--plugin", self.plugin("sound.so"))

    def test_raw_inputs_keep_their_meaning(self):
        shown = self.quorem("show", INPUTS).stdout.splitlines()
        self.assertEqual([line for line in shown if not line.startswith("#")],
                         ["poly_divrem 2^130-5 [-1,2^129,7] [0,1]",
                          "series_div 2^255-19 3 [1,-2] [5,2^200]", "series_inv 2^64 2 [3,1]"])
        division = f"{INPUTS}/poly_divrem.input"
        self.quorem("replay", division, "--plugin", self.plugin("sound.so"))
        self.quorem("replay", division, "--plugin", self.plugin("faulty.so", "-DFAULTY"), exits=1)
