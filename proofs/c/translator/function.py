"""The statements of one C function, as the body of a Coq function."""

from dataclasses import replace
from functools import partial
from typing import Callable

from proofs.c.translator import terms
from proofs.c.translator.calls import Calls
from proofs.c.translator.expressions import bare
from proofs.c.translator.objects import Place
from proofs.c.translator.output import MEMORY
from proofs.c.translator.signature import Signature
from proofs.c.translator.terms import Term, binder, pattern
from proofs.c.translator.tree import (VOID, Node, Pointer, Refused, Tree, children, descendants,
                                      of_kind)


def returns(node: Node) -> bool:
    return bool(of_kind("ReturnStmt", list(descendants(node))))


class Function(Calls):
    """One attempt, on a guess at the function's own signature. `found` is the next guess."""

    def __init__(self, tree: Tree, node: Node, guess: Signature,
                 signature_of: Callable[[str], Signature], constant: Callable[[Node], str]):
        super().__init__(tree, constant, node["name"], guess, signature_of)
        self.out.declared = [p.name for p in guess.parameters]
        self.out.doubtful = {p.name for p in guess.parameters if p.is_reference}
        for declaration, p in zip(of_kind("ParmVarDecl", children(node)), guess.parameters):
            known = self.references if p.is_reference else self.variables
            known[declaration["id"]] = Place(p.type, p.name)
        self.body = self.until_return(of_kind("CompoundStmt", children(node)))
        reads, writes = self.out.effects.reads, self.out.effects.writes
        written = {path[0] for path in writes}
        self.found = Signature(
            tuple(replace(p, changes=p.is_reference and p.name in written)
                  for p in guess.parameters),
            guess.result, MEMORY in reads | writes, "m" in written)

    def declare(self, node: Node) -> None:
        of, initialiser = self.tree.type_of(node), children(node)[:1]
        if node["kind"] != "VarDecl" or "storageClass" in node or children(node)[1:] or \
                bool(initialiser) != ("init" in node):
            raise Refused("the declaration of " + node.get("name", "a type"))
        if initialiser and isinstance(of, Pointer) and bare(initialiser[0]).get("opcode") == "&":
            place = self.object_of(initialiser[0])
            if not place.address:
                self.references[node["id"]] = place
                return
            value = place.address
        else:
            value = self.value(initialiser[0]).held_in(of) if initialiser else terms.unwritten(of)
        name = node["name"] + "'"
        while name in self.out.declared:
            name += "'"
        self.out.declared.append(self.out.let(value, name))
        self.variables[node["id"]] = Place(of, name)
        if not initialiser:
            self.out.doubtful.add(name)

    def loop(self, test: Node, body: list[Node]) -> None:
        def turn() -> tuple[tuple[Term, list[str]], tuple[Term, list[str]]]:
            return (self.out.aside(lambda: self.condition(test)),
                    self.out.aside(lambda: self.each(body)))

        ((condition, before), (_, lines)), changed = self.out.changes_of(turn)
        state = pattern(changed)
        goes_on = self.out.block(lines, f"Some (true, {state})")
        text = self.out.block(
            before, f"if {condition.truth} then\n{goes_on}\nelse Some (false, {state})")
        self.out.run(changed, f"loop {state} (fun {binder(changed)} =>\n{text})")

    def each(self, statements: list[Node]) -> Term:
        """Statements that do not return."""
        for node in statements:
            kind, inner = node.get("kind"), children(node)
            if kind in ("CompoundStmt", "NullStmt", None):
                self.each(inner)
            elif kind == "AttributedStmt" and inner[:-1] == of_kind("LoopHintAttr", inner):
                self.each(inner[-1:])
            elif kind == "DeclStmt":
                for declaration in inner:
                    self.declare(declaration)
            elif kind == "IfStmt":
                arms = [partial(self.each, inner[1:2]), partial(self.each, inner[2:])]
                self.out.choose(self.condition(inner[0]), arms, VOID)
            elif kind == "ForStmt" and inner[2]:
                self.each(inner[:1])
                self.loop(inner[2], [inner[4], inner[3]])
            elif kind == "WhileStmt":
                self.loop(inner[0], inner[1:])
            elif kind == "DoStmt" and inner[1].get("value") == "0":
                self.each(inner[:1])
            elif "type" in node:
                self.value(node)
            else:
                raise Refused(f"{kind} here")
        return Term("tt")

    def until_return(self, statements: list[Node]) -> str:
        """Statements that end the function."""
        end, lines = self.out.aside(lambda: self.ending(statements))
        return self.out.block(lines, end)

    def ending(self, statements: list[Node]) -> str:
        for i, node in enumerate(statements):
            inner, rest = children(node), statements[i + 1:]
            if node["kind"] == "CompoundStmt":
                return self.ending(inner + rest)
            if node["kind"] == "IfStmt" and returns(node):
                return (f"if {self.condition(inner[0]).truth} then\n"
                        f"{self.until_return(inner[1:2] + rest)}\nelse\n"
                        f"{self.until_return(inner[2:] + rest)}")
            if node["kind"] == "ReturnStmt" and inner:
                result = self.value(inner[0]).held_in(self.guess.result)
                return "Some " + pattern([result] + self.guess.changed)
            if node["kind"] == "ReturnStmt":
                break
            self.each([node])
        if self.guess.result != VOID:
            raise Refused("a path without a result")
        return "Some " + pattern(self.guess.changed)
