"""Draws contracts, cases within them, and wrong answers."""

import random
from typing import Callable, NamedTuple, Optional

from cli.property.contracts import ERROR, Contract, Set, integer_type, interval, listing
from cli.property.operations import (OPERATIONS, Case, Results, Value, of_family, operand, trimmed)

SMALL_BITS = (2, 3, 4)  # few enough cases to try them all
LARGE_BITS = (8, 16, 32, 64, 65, 128)
MODULI = (2, 3, 7, 9, 12, 3329, 2 ** 32, 2 ** 64 - 59)
UNBOUNDED = integer_type(True, 140)
MOST_COEFFICIENTS = 5


def chance(rng: random.Random, probability: float) -> bool:
    return rng.random() < probability


def draw_type(rng: random.Random, small: bool) -> Set:
    return integer_type(chance(rng, 0.6), rng.choice(SMALL_BITS if small else LARGE_BITS))


def draw_set(rng: random.Random, small: bool) -> Set:
    """It holds 1, so that no contract is empty."""
    most = 9 if small else 2 ** rng.choice(LARGE_BITS)
    return rng.choice([draw_type(rng, small),
                       interval(rng.randint(-most, 1), rng.randint(2, most)),
                       listing(sorted({0, 1, rng.randint(-most, most), rng.randint(2, most)}))])


def integer_contract(rng: random.Random, small: bool) -> Contract:
    contract = Contract({"type": draw_type(rng, small)})
    if chance(rng, 0.4):
        contract.sets = {"dividend": draw_set(rng, small), "divisor": draw_set(rng, small)}
        if chance(rng, 0.6):
            contract.sets["quotient"] = draw_type(rng, small)
    if contract.set_of("tdiv", "quotient") and chance(rng, 0.5):
        contract.rules["overflow"] = rng.choice(["wrap", "saturate", "error"])
    if chance(rng, 0.5):
        contract.rules["zero"] = rng.choice(["error", "0,0", "-1,a", "0,_"])
    return contract


def inverse_contract(rng: random.Random, small: bool) -> Contract:
    moduli = interval(2, rng.randint(2, 12)) if small else listing([rng.choice(MODULI)])
    contract = Contract({"modulus": moduli, "dividend": draw_set(rng, small)})
    if chance(rng, 0.6):
        contract.rules["zero"] = rng.choice(["error", "0,0"])
    return contract


def polynomial_contract(rng: random.Random, _: bool) -> Contract:
    moduli = listing(sorted({rng.choice(MODULI), 5}))  # series_sqrt needs an odd one
    return Contract({"modulus": moduli}, {"zero": "error"} if chance(rng, 0.3) else {})


class Theme(NamedTuple):
    """Operations that can share a contract, and how to draw one."""
    weight: int
    ops: list[str]
    contract: Callable[[random.Random, bool], Contract]
    countable: bool = True  # a small contract can be tried whole
    implied: bool = False  # the contract asks for these operations without --op


DIVISIONS = Theme(6, of_family("division"), integer_contract, implied=True)
THEMES = [
    DIVISIONS,
    Theme(2, ["tdiv", "sqrtrem"], integer_contract),
    Theme(1, ["recip"], lambda rng, small: Contract({"dividend": draw_set(rng, small)})),
    Theme(2, of_family("inverse"), inverse_contract),
    Theme(2, of_family("polynomial"), polynomial_contract, countable=False),
]


def draw_member(rng: random.Random, members: Set) -> int:
    span = rng.choice(members.ranges)
    edges = [each for each in (span.start, span.stop - 1, -1, 0, 1) if each in span]
    return rng.choice(edges) if chance(rng, 0.3) else rng.randrange(span.start, span.stop)


def draw_case(rng: random.Random, contract: Contract, op: str, routine: str = "") -> Case:
    """An admitted case."""
    while True:
        values: list[Value] = []
        for role in OPERATIONS[op].operands.values():
            if role == "terms":
                values.append(rng.randint(1, MOST_COEFFICIENTS))
            elif role == "polynomial":
                residues = interval(0, operand(Case(op, tuple(values)), "modulus") - 1)
                length = rng.randint(0, MOST_COEFFICIENTS)
                values.append(trimmed([draw_member(rng, residues) for _ in range(length)]))
            else:
                values.append(draw_member(rng, contract.set_of(op, role) or UNBOUNDED))
        case = Case(op, tuple(values), routine)
        if contract.due(case):
            return case


def spoil(rng: random.Random, case: Case, right: Results) -> Results:
    """An answer that is wrong in a result that `right` gives, or that lacks a due error."""
    if right == ERROR:
        roles = OPERATIONS[case.op].results.values()
        return tuple(() if role == "polynomial" else 0 for role in roles)
    wrong: list[Optional[Value]] = list(right)
    at = rng.choice([i for i, value in enumerate(right) if value is not None])
    value = right[at]
    if isinstance(value, tuple):
        constant, *rest = value or (0,)
        wrong[at] = trimmed([(constant + 1) % operand(case, "modulus"), *rest])
    elif value is not None:
        wrong[at] = value + rng.choice([-1, 1, 1 if value == 0 else -2 * value])
    return tuple(wrong)
