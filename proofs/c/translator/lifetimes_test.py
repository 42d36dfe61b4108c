"""The translator refuses a function that may use a number after its release."""

import tempfile
import unittest
from dataclasses import replace
from os import environ
from pathlib import Path

from proofs.c.translator.program import Program, syntax_tree
from proofs.c.translator.tree import Refused
from proofs.c.translator.units import UNITS

PRELUDE = """
#include "core/algorithms.h"
#define MARK(name) qr_mark name = qr_workspace_mark(&cx->ws)
#define RELEASE(name) qr_release(&cx->ws, name)
#define NEW qr_add(cx, x, x)
static void renew(qr_context *cx, qr_radix *x) { *x = qr_add(cx, *x, *x); }
"""

# What follows the mark m and the new numbers a and b, in a function of x, *out, n and a mark `old`.
ACCEPTED = [
    "RELEASE(m); return x;",
    "QR_KEEP(cx, m, &a, &b); return qr_add(cx, a, b);",
    "RELEASE(m); a = NEW; return a;",
    "a = qr_negate(x); RELEASE(m); return a;",
    "MARK(later); RELEASE(later); return a;",
    "while (n--) { a = qr_add(cx, a, x); QR_KEEP(cx, m, &a); } return a;",
    "while (n--) { MARK(turn); a = qr_add(cx, a, b); QR_KEEP(cx, turn, &a); } return a;",
]

# Likewise, with the reason.
REFUSED = [
    ("RELEASE(m); return a;", "a after"),
    ("QR_KEEP(cx, m, &b, &b); return a;", "a after"),
    ("QR_KEEP(cx, m, &a); RELEASE(m); return a;", "a after"),
    ("RELEASE(m); QR_KEEP(cx, m, &a); return a;", "a after"),
    ("if (n) RELEASE(m); return a;", "a after"),
    ("RELEASE(m); if (n) a = x; return a;", "a after"),
    ("while (n--) { b = qr_add(cx, a, b); QR_KEEP(cx, m, &b); } return b;", "a after"),
    ("qr_radix view = qr_negate(a); QR_KEEP(cx, m, &a); return view;", "view after"),
    ("qr_division d = {x, x}; d.r = a; RELEASE(m); return d.r;", "d after"),
    ("renew(cx, &x); RELEASE(m); return x;", "x after"),
    ("*out = a; RELEASE(m); return x;", "out after"),
    ("renew(cx, out); RELEASE(m); return x;", "out after"),
    ("MARK(later); RELEASE(m); RELEASE(later); return x;", "later after"),
    ("RELEASE(old); return x;", "did not make"),
    ("m = old; RELEASE(m); return x;", "no plain release"),
    ("n ? RELEASE(m) : (void)0; return a;", "no plain release"),
    ("qr_radix *p = &a; RELEASE(m); return *p;", "a second name"),
    ("QR_KEEP(cx, m, NULL, &a); return a;", "addresses of variables"),
]


class Lifetimes(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        bodies = ACCEPTED + [body for body, _ in REFUSED]
        cls.names = {body: f"f{i}" for i, body in enumerate(bodies)}
        with tempfile.NamedTemporaryFile("w", suffix=".c") as file:
            file.write(PRELUDE + "".join(
                f"qr_radix {name}(qr_context *cx, qr_radix x, qr_radix *out, size_t n, qr_mark old)"
                f" {{ MARK(m); qr_radix a = NEW, b = NEW; {body} }}\n"
                for body, name in cls.names.items()))
            file.flush()
            unit = replace(UNITS["Iterations"], files=[file.name], functions=[])
            cls.tree = syntax_tree(environ.get("CLANG", "clang-19"), Path("."), unit)

    def test_numbers_that_last_are_accepted(self):
        for body in ACCEPTED:
            with self.subTest(body):
                program = Program(self.tree)
                program.signature_of(self.names[body])
                self.assertIn(self.names[body], program.definitions)

    def test_a_number_that_may_be_released_is_refused(self):
        for body, reason in REFUSED:
            with self.subTest(body), self.assertRaisesRegex(Refused, reason):
                Program(self.tree).signature_of(self.names[body])
