"""What a contract admits, and what it requires of each case."""

import itertools
from dataclasses import dataclass, field
from typing import Iterator, NamedTuple, Optional

from cli.property.operations import OPERATIONS, Case, NoUnit, Results, Undefined, Value, operand

ERROR: Results = ()  # the answer `error`


class Set(NamedTuple):
    text: str
    ranges: tuple[range, ...]

    def holds(self, value: Value) -> bool:
        return any(value in each for each in self.ranges)

    def members(self) -> Iterator[int]:
        return itertools.chain(*self.ranges)

    def wrap(self, value: int) -> int:
        (only,) = self.ranges
        return only.start + (value - only.start) % (only.stop - only.start)

    def saturate(self, value: int) -> int:
        (only,) = self.ranges
        return max(only.start, min(value, only.stop - 1))


def integer_type(signed: bool, bits: int) -> Set:
    low = -2 ** (bits - 1) if signed else 0
    return Set(f"{'i' if signed else 'u'}{bits}", (range(low, low + 2 ** bits),))


def interval(low: int, high: int) -> Set:
    return Set(f"{low}..{high}", (range(low, high + 1),))


def listing(values: list[int]) -> Set:
    return Set(",".join(map(str, values)), tuple(range(each, each + 1) for each in values))


class Due(NamedTuple):
    """A right answer, in which None is a result that may be anything."""
    results: Results
    rule: str = ""  # the clause that asks for it, if the operation itself does not


# The clauses that give each role its set. The first one that a contract has counts.
SET_CLAUSES = {
    "dividend": ("dividend", "type"),
    "divisor": ("divisor", "type"),
    "quotient": ("quotient", "type"),
    "modulus": ("modulus",),
}


@dataclass
class Contract:
    sets: dict[str, Set] = field(default_factory=dict)  # by the name of the option
    rules: dict[str, str] = field(default_factory=dict)

    def clauses(self) -> list[str]:
        """Each as NAME=VALUE."""
        texts = {name: each.text for name, each in self.sets.items()} | self.rules
        return [f"{name}={text}" for name, text in texts.items()]

    def options(self) -> list[str]:
        return [f"--{clause}" for clause in self.clauses()]

    def set_of(self, op: str, role: str) -> Optional[Set]:
        names = SET_CLAUSES.get(role, ())
        if role == "modulus" and OPERATIONS[op].family == "inverse":
            names += SET_CLAUSES["divisor"]
        return next((self.sets[name] for name in names if name in self.sets), None)

    def due(self, case: Case) -> Optional[Due]:
        """None for a case outside the contract."""
        operation = OPERATIONS[case.op]
        for role, value in zip(operation.operands.values(), case.operands):
            admitted = self.set_of(case.op, role)
            if admitted and not admitted.holds(value):
                return None
        try:
            results = operation.solve(*case.operands)
        except Undefined:
            return None
        except NoUnit:
            return self._due_without_unit(case)
        fitting = self.set_of(case.op, next(iter(operation.results.values())))
        if fitting and isinstance(results[0], int) and not fitting.holds(results[0]):
            return self._due_on_overflow(fitting, results[0], results[1:])
        return Due(results)

    def cases(self, op: str, routine: str) -> Optional[list[Case]]:
        """Every admitted case, or None if some operand has no set."""
        sets = [self.set_of(op, role) for role in OPERATIONS[op].operands.values()]
        if None in sets:
            return None
        tuples = itertools.product(*(each.members() for each in sets if each))
        return list(filter(self.due, (Case(op, operands, routine) for operands in tuples)))

    def _due_on_overflow(self, fitting: Set, quotient: int, rest: Results) -> Optional[Due]:
        rule = self.rules.get("overflow")
        if rule is None:
            return None
        if rule == "error":
            return Due(ERROR, "overflow")
        fitted = fitting.wrap(quotient) if rule == "wrap" else fitting.saturate(quotient)
        return Due((fitted, *rest), "overflow")

    def _due_without_unit(self, case: Case) -> Optional[Due]:
        rule, operation = self.rules.get("zero"), OPERATIONS[case.op]
        if rule == "error":
            return Due(ERROR, "zero")
        if rule is None or operation.family in ("polynomial", "root"):
            return None
        if operation.family == "inverse" and operand(case, "dividend") % operand(case, "modulus"):
            return None  # no unit, but not zero either
        fitting = self.set_of(case.op, "quotient")

        def result(word: str) -> Optional[Value]:
            if word in ("a", "_"):
                return operand(case, "dividend") if word == "a" else None
            return fitting.wrap(int(word)) if fitting else int(word)
        return Due(tuple(map(result, rule.split(",")))[:len(operation.results)], "zero")
