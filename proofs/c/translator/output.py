"""The Coq lines of one function, and what they read and write.

A C variable x is the Coq variable x', and an assignment binds that name anew. Memory is one more
variable, m. C leaves the order of operands open, so an expression is refused if one operand changes
what another uses.
"""

from dataclasses import dataclass, field
from itertools import combinations, count
from typing import Callable, Sequence, TypeVar

from proofs.c.translator.terms import Term, binder, pattern
from proofs.c.translator.tree import VOID, Refused, Type

T = TypeVar("T")
Path = tuple[str, ...]  # a variable, and the members that lead into it
MEMORY: Path = ("m",)


@dataclass
class Effects:
    reads: set[Path] = field(default_factory=set)
    writes: set[Path] = field(default_factory=set)
    assigns: set[Path] = field(default_factory=set)  # the writes that are not inside a callee


def overlap(some: set[Path], others: set[Path]) -> bool:
    return any(a[:len(b)] == b[:len(a)] for a in some for b in others)


class Output:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.effects, self.numbers = Effects(), count(1)
        self.declared: list[str] = []  # every variable so far
        self.doubtful: set[str] = set()  # those that may not have been written yet

    def fresh(self) -> str:
        return f"t{next(self.numbers)}"

    def run(self, names: list[str], code: str) -> None:
        self.lines.append(f"bind ({code}) (fun {binder(names)} =>")

    def temporary(self, code: str) -> str:
        name = self.fresh()
        self.run([name], code)
        return name

    def let(self, text: str, name: str = "") -> str:
        name = name or self.fresh()
        self.lines.append(f"let {name} := {text} in")
        return name

    def require(self, condition: str) -> None:
        self.run([], f"check {condition}")

    def watch(self, translate: Callable[[], T]) -> tuple[T, Effects]:
        outer, self.effects = self.effects, Effects()
        result, inner = translate(), self.effects
        self.effects = Effects(outer.reads | inner.reads, outer.writes | inner.writes,
                               outer.assigns | inner.assigns)
        return result, inner

    def aside(self, translate: Callable[[], T]) -> tuple[T, list[str]]:
        """Keeps the lines of a branch apart."""
        outer, self.lines = self.lines, []
        result, inner = translate(), self.lines
        self.lines = outer
        return result, inner

    @staticmethod
    def block(lines: list[str], end: str) -> str:
        return "\n".join([*lines, end]) + ")" * sum(line.startswith("bind") for line in lines)

    def changes_of(self, translate: Callable[[], T]) -> tuple[T, list[str]]:
        """Also gives the variables from outside that were changed."""
        outside = [*self.declared, "m"]
        result, effects = self.watch(translate)
        return result, [name for name in outside if overlap({(name,)}, effects.writes)]

    def in_any_order(self, operands: Sequence[Callable[[], T]]) -> list[T]:
        watched = [self.watch(operand) for operand in operands]
        for (_, a), (_, b) in combinations(watched, 2):
            if overlap(a.writes, b.reads | b.writes) or overlap(b.writes, a.reads):
                raise Refused("an expression that depends on the order of evaluation")
        return [result for result, _ in watched]

    def choose(self, condition: Term, arms: Sequence[Callable[[], Term]], of: Type) -> Term:
        branches, changed = self.changes_of(lambda: [self.aside(arm) for arm in arms])
        is_bool = all(term.is_bool for term, _ in branches)
        texts = [term.text if is_bool else term.number for term, _ in branches]
        if of != VOID and not any(lines for _, lines in branches):
            return Term(f"(if {condition.truth} then {texts[0]} else {texts[1]})", is_bool)
        result = [] if of == VOID else [self.fresh()]
        yes, no = (self.block(lines, "Some " + pattern([text] * len(result) + changed))
                   for text, (_, lines) in zip(texts, branches))
        self.run(result + changed, f"if {condition.truth} then\n{yes}\nelse\n{no}")
        return Term(pattern(result), is_bool)
