"""Replays the corpus of $TARGET under $SANITIZER."""

import os
import unittest

from tools.cli_testing import ROOT, QuoremTest


class ReplayTest(QuoremTest):
    def test_every_input_passes(self):
        corpus = ROOT / "fuzz/corpus" / os.environ["TARGET"]
        summary = self.summary("replay", corpus, "--sanitizer", os.environ["SANITIZER"])
        self.assertGreaterEqual(summary["comparisons"], len(os.listdir(corpus)))
        self.assertEqual(sum(summary["skipped"].values()), 0)


if __name__ == "__main__":
    unittest.main()
