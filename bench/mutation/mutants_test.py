"""The mutants change algorithms, never their assertions."""

import pathlib
import tempfile
import unittest

from bench.mutation.mutants import mutants_of

SOURCE = """
static const int table[] = {1, 2};
static void check_step(int a) { f(a + 1); }
int step(int *a) { // a < 1
  uint64_t spare[4];
  QR_BOUND(cx, name, g(*a - 1), 4);
  QR_WORD_BOUND(cx, name, *a + 1, 2);
  QR_RANGE(name, *a < 9);
  qr_show(cx, "a + 1", *a * 2);
  return *a < 7;
}
"""


class MutantsTest(unittest.TestCase):
    def names(self, source):
        with tempfile.TemporaryDirectory() as folder:
            path = pathlib.Path(folder, "x.c")
            path.write_text(source)
            return [mutant.name for mutant in mutants_of(path.parent, path.name)]

    def test_only_the_algorithm_is_mutated(self):
        self.assertEqual(self.names(SOURCE), ["x.c step: return *a <= 7;",
                                              "x.c step: return *a < 8;",
                                              "x.c step: return *a < 6;"])

    def test_a_lazy_reduction_is_left_out(self):
        self.assertEqual(self.names("lanes f(lanes x) {\n  return reduce(x, p);\n}"),
                         ["x.c f: return UNREDUCED(x, p);"])

    def test_names_outlast_moves(self):
        self.assertEqual(self.names("\n\n" + SOURCE), self.names(SOURCE))
