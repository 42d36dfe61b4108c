"""C that the translator does not understand is refused, and C that is undefined gives no result."""

import subprocess
import tempfile
import unittest
from os import environ
from pathlib import Path

from proofs.c.translator.program import Program, syntax_tree
from proofs.c.translator.tree import Refused, Unit

PRELUDE = """
#include <assert.h>
typedef unsigned long word;
void *memcpy(void *, const void *, word);
word unknown(word x);
word global = 1;
static const word table[2] = {1, 2};
static word bump(word *x) { return ++*x; }
static word first(word x, word y) { return x; }
static word both(word *x, word *y) { *x = 1; *y = 2; return *x; }
static word beside(word *x, const word *array) { *x = 1; return array[0]; }
"""

# The body of `word f(word x, word *p)`, and a word of the reason.
REFUSED = [
    ("return x++ + x;", "order of evaluation"),
    ("return bump(&x) + x;", "order of evaluation"),
    ("return first(x, bump(&x));", "order of evaluation"),
    ("x += bump(&x); return x;", "order of evaluation"),
    ("x = x++; return x;", "order of evaluation"),
    ("p[x] = x++; return 0;", "order of evaluation"),
    ("return p[1] + bump(&p[x]);", "order of evaluation"),
    ("return both(&x, &x);", "may alias"),
    ("return both(p, p);", "may alias"),
    ("return both(&p[0], &p[x]);", "may alias"),
    ("return beside(&p[x], p);", "may alias"),
    ("p = &x; return p[0];", "the address of x"),
    ("word a[2]; return beside(&x, a);", "the address of a"),
    ("assert(x++); return x;", "an assertion that changes something"),
    ("while (x) break; return x;", "BreakStmt"),
    ("while (x) continue; return x;", "ContinueStmt"),
    ("while (x) return 1; return x;", "ReturnStmt"),
    ("goto end; end: return x;", "GotoStmt"),
    ("switch (x) { default: x = 1; } return x;", "SwitchStmt"),
    ("do x--; while (x); return x;", "DoStmt"),
    ('__asm__(""); return x;', "GCCAsmStmt"),
    ("if (x) return 1;", "a path without a result"),
    ("return unknown(x);", "no body"),
    ("word (*g)(word) = 0; return g(x);", "a call through a pointer"),
    ("return global;", "the global variable"),
    ("static word kept; return kept;", "the declaration of kept"),
    ("volatile word y = x; return y;", "the type volatile"),
    ("word *restrict q = p; return q[0];", "restrict"),
    ("word y __attribute__((cleanup(bump))) = x; return y;", "CleanupAttr"),
    ("int y; return y;", "without an initialiser"),
    ("return x * 0.5;", "FloatingToIntegral"),
    ("return ((unsigned *)p)[x];", "BitCast"),
    ("return (word)p;", "PointerToIntegral"),
    ("return p < p + 1;", "arithmetic on"),
    ('return "a" == "b";', "arithmetic on"),
    ("return x ^ 1;", r"\^ on"),
    ("unsigned *q = 0; memcpy(q, q, x); return 0;", "anything but words"),
]

# Bodies likewise, with an x for which C defines the result, that result, and an x for which it does
# not. p points to the cell 5, an unwritten cell, and nothing more.
UNDEFINED = [
    ("return 6 / x;", 2, 3, 0),
    ("return 7 % x;", 2, 1, 0),
    ("return (word)1 << x;", 63, 2**63, 64),
    ("return 8u >> x;", 1, 4, 32),
    ("return 1 << x;", 30, 2**30, 31),
    ("return (int)x + 1;", 1, 2, 2**31 - 1),
    ("return -(-(int)x - 1);", 1, 2, 2**31 - 1),
    ("return (-(int)x - 1) / -1;", 1, 2, 2**31 - 1),
    ("return __builtin_clzll(x);", 1, 63, 0),
    ("return __builtin_ctzll(x);", 8, 3, 0),
    ("assert(x); return x;", 1, 1, 0),
    ("return p[x];", 0, 5, 1),
    ("return p[x];", 0, 5, 2),
    ("p[x] = 7; return p[1];", 1, 7, 2),
    ("return p + x == p;", 2, 0, 3),
    ("return table[x];", 1, 2, 2),
    ("word y; if (x) y = 3; return y;", 1, 3, 0),
    ("word y; if (x) y = 3; return bump(&y);", 1, 4, 0),
    ("word a[2]; a[0] = 3; return a[x];", 0, 3, 1),
    ("word a[2]; a[x] = 3; return 0;", 1, 0, 2),
    ("memcpy(p + x, p, 8); return p[x];", 1, 5, 0),
    ("memcpy(p + 1, p, x); return p[0];", 8, 5, 0),
    ("return x ? SELF(x - 1, p + 0) + 1 : 0;", 63, 63, 64),  # too deep: it counts as a failure
]


def translation(functions):
    """Of a dictionary from names to bodies."""
    with tempfile.TemporaryDirectory() as name:
        root = Path(name)
        (root / "core").mkdir()
        (root / "core/bounds.def").touch()
        (root / "f.c").write_text(PRELUDE + "".join(
            f"word {f}(word x, word *p) {{ {body.replace('SELF', f)} }}\n"
            for f, body in functions.items()))
        tree = syntax_tree(environ.get("CLANG", "clang-19"), root, Unit(["f.c"], list(functions)))
    return Program(tree).coq()


class Translator(unittest.TestCase):
    def test_what_is_not_understood_is_refused_by_name(self):
        for body, reason in REFUSED:
            with self.subTest(body), self.assertRaisesRegex(Refused, f"^f: .*{reason}"):
                translation({"f": body})

    def test_clang_refuses_what_its_tree_would_hide(self):
        for body in ["word a[x++]; return x;", "*(word *)&table[0] = x; return x;",
                     "return bump(&table[0]);"]:
            with self.subTest(body), self.assertRaises(subprocess.CalledProcessError):
                translation({"f": body})

    def test_what_is_undefined_gives_no_result(self):
        # The store makes every function take and return memory.
        script = translation({f"f{i}": "p[0] = 5; " + case[0] for i, case in enumerate(UNDEFINED)})
        script += "Definition m p := if (100 <=? p) && (p <? 102) then unwritten else unmapped.\n"
        for i, (_, good, result, bad) in enumerate(UNDEFINED):
            script += (f"Example case{i} : (option_map fst (c_f{i} {good} 100 m), "
                       f"option_map fst (c_f{i} {bad} 100 m)) = (Some {result}, None).\n"
                       "Proof. vm_compute. reflexivity. Qed.\n")
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder) / "Cases.v"
            source.write_text(script)
            subprocess.run(["proofs/coqc.sh", "-Q", "proofs", "Quorem", source], check=True)
