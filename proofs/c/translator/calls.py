"""Calls, and the check that their references do not alias."""

from functools import partial
from itertools import combinations
from typing import Callable

from proofs.c.translator.arithmetic import fitted, integer
from proofs.c.translator.expressions import Expressions, bare
from proofs.c.translator.objects import Place, read, write
from proofs.c.translator.output import MEMORY, overlap
from proofs.c.translator.signature import Signature
from proofs.c.translator.terms import Term, pattern, power
from proofs.c.translator.tree import (BOOL, VOID, WORD, Node, Pointer, Refused, Tree, Type, cells,
                                      children)


class Calls(Expressions):
    def __init__(self, tree: Tree, constant: Callable[[Node], str], name: str, guess: Signature,
                 signature_of: Callable[[str], Signature]):
        super().__init__(tree, constant)
        self.name, self.guess, self.signature_of = name, guess, signature_of
        self.recurs = False

    def call(self, callee: Node, arguments: list[Node], of: Type) -> Term:
        callee = bare(callee)
        if callee["kind"] == "ConditionalOperator":
            test, *arms = children(callee)
            condition, chosen_by = self.out.watch(lambda: self.condition(test))
            result, effects = self.out.watch(lambda: self.out.choose(
                condition, [partial(self.call, arm, arguments, of) for arm in arms], of))
            if chosen_by.writes or overlap(chosen_by.reads, effects.writes):
                raise Refused("a callee that depends on the order of evaluation")
            return result
        if callee.get("referencedDecl", {}).get("kind") != "FunctionDecl":
            raise Refused("a call through a pointer")
        name = callee["referencedDecl"]["name"]
        if name in self.tree.unit.ignored:
            return Term("tt")
        if name == "__assert_fail":
            self.out.require("false")
            return Term("tt")
        if name in ("__builtin_add_overflow", "__builtin_sub_overflow"):
            return self.overflow("+" if "add" in name else "-", arguments)
        if name in ("memcpy", "memset"):  # these alone may take words as `void *`
            arguments = [children(a)[0] if a.get("castKind") == "BitCast" and
                         self.tree.type_of(children(a)[0]) == Pointer(WORD) else a
                         for a in arguments]
            if Pointer(VOID) in map(self.tree.type_of, arguments):
                raise Refused(name + " on anything but words")
        self.recurs |= name == self.name
        if name == self.name:
            return self.apply(f"c_{name}_within depth", self.guess, arguments)
        return self.apply("c_" + name, self.signature_of(name), arguments)

    def operands(self, arguments: list[Node], references: list[bool]) -> list[Place | Term]:
        def operand(argument: Node, is_reference: bool) -> Place | Term:
            return self.object_of(argument) if is_reference else self.value(argument)

        return self.out.in_any_order([partial(operand, *pair)
                                      for pair in zip(arguments, references, strict=True)])

    def overflow(self, operator: str, arguments: list[Node]) -> Term:
        a, b, place = self.operands(arguments, [False, False, True])
        assert isinstance(a, Term) and isinstance(b, Term) and isinstance(place, Place)
        cells(integer(place.type))
        exact = self.out.let(f"{a.number} {operator} {b.number}")
        write(self.out, place, fitted(self.out, exact, integer(place.type)))
        limit = power(integer(place.type).bits)
        return Term(f"(({exact} <? 0) || ({limit} <=? {exact}))", True)

    def apply(self, function: str, callee: Signature, arguments: list[Node]) -> Term:
        operands = self.operands(arguments, [p.is_reference for p in callee.parameters])
        objects = [(x, p.changes) for x, p in zip(operands, callee.parameters)
                   if isinstance(x, Place)]
        used = [(place.path, changes) for place, changes in objects]
        used += [(MEMORY, callee.changes_memory)] * callee.reads_memory
        for (a, a_changes), (b, b_changes) in combinations(used, 2):
            if (a_changes or b_changes) and overlap({a}, {b}):
                raise Refused(f"a call of {function[2:]} with pointers that may alias")
        texts = [(read(self.out, x, True) if isinstance(x, Place) else x).held_in(p.type)
                 for x, p in zip(operands, callee.parameters)]
        self.out.effects.reads |= {path for path, _ in used}
        self.out.effects.writes |= {path for path, changes in used if changes}
        result = [] if callee.result == VOID else [self.out.fresh()]
        outputs = {self.out.fresh(): place for place, changes in objects if changes}
        self.out.run([*result, *outputs] + ["m"] * callee.changes_memory,
                     " ".join([function, *texts] + ["m"] * callee.reads_memory))
        for name, place in outputs.items():
            write(self.out, place, Term(name, place.type == BOOL))
        return Term(pattern(result), callee.result == BOOL)
