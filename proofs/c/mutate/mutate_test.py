"""A slip on one value breaks a proof. `mutate slips` tries every function, and this test one."""

import unittest

from proofs.c.mutate.changes import mutants, slip
from proofs.c.mutate.mutate import slip_is_caught, trials
from proofs.c.mutate.source import find
from proofs.c.specifications import specifications
from proofs.c.translator.units import UNITS


class Mutate(unittest.TestCase):
    def test_a_slip_in_the_two_by_one_step_is_named(self):
        (trial,) = trials(["qr_two_by_one"])
        self.assertTrue(slip_is_caught(trial))

    def test_every_function_has_a_slip(self):
        for spec in specifications():
            with self.subTest(spec.function):
                text = find(spec.function, UNITS[spec.unit].files).text
                self.assertNotEqual(slip(spec.function, text).applied(text), text)

    def test_mutants_change_one_token(self):
        text = "int f(int a, int b) { qr_show_count(cx, l, 1); return a < 1; }"
        self.assertEqual([change.applied(text).split("return")[1] for change in mutants(text)],
                         [" b < 1; }", " a <= 1; }", " a < 2; }", " a < 0; }"])
