"""The corpora alone run every line of the core. If they no longer do, run fuzz/corpus/refresh."""

import pathlib
import subprocess
import unittest

from tools.cli_testing import QUOREM, ROOT, QuoremTest, llvm_tool

FUZZERS = pathlib.Path(QUOREM).parent.parent / "libexec/quorem/coverage"
FLAGS = set(pathlib.Path("/proc/cpuinfo").read_text().split())


class CoverageTest(QuoremTest):
    def tool(self, *words):
        return subprocess.run(words, cwd=self.folder, check=True, capture_output=True,
                              encoding="latin-1").stdout

    @unittest.skipUnless({"avx2", "fma"} <= FLAGS, "the vector transform cannot run here")
    def test_every_line_is_run(self):
        for fuzzer in FUZZERS.iterdir():
            self.tool("env", f"LLVM_PROFILE_FILE={fuzzer.name}.profraw", fuzzer,
                      *(ROOT / "fuzz/corpus" / fuzzer.name).iterdir())
        self.tool(llvm_tool("llvm-profdata"), "merge", "-o", "all.profdata",
                  *self.folder.glob("*.profraw"))
        report = self.tool(llvm_tool("llvm-cov"), "export", "-format=lcov",
                           "-instr-profile=all.profdata", FUZZERS / "integers")
        counts = {}
        for line in report.splitlines():
            if line.startswith("SF:"):
                source = line[line.rindex("core/"):] if "core/" in line else None
            elif line.startswith("DA:") and source:
                number, count = line[3:].split(",")
                counts[f"{source}:{number}"] = int(count)
        self.assertGreater(len(counts), 1000)
        missed = [place for place, count in counts.items() if count == 0]
        self.assertFalse(missed, f"{len(missed)} of {len(counts)} lines: {' '.join(missed)}")


if __name__ == "__main__":
    unittest.main()
