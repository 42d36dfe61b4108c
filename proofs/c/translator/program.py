"""A unit of C as a Coq file."""

import json
import re
import subprocess
from dataclasses import replace
from pathlib import Path

from proofs.c.translator import terms
from proofs.c.translator.function import Function
from proofs.c.translator.lifetimes import Lifetimes
from proofs.c.translator.signature import LIBRARY, NotAReference, Parameter, Signature
from proofs.c.translator.tree import (Array, Integer, Node, Pointer, Refused, Struct, Tree, Type,
                                      Unit, children, descendants, of_kind)

# The product's flags, and the assertions of its builds for testing.
FLAGS = ["-std=c11", "-D_GNU_SOURCE", "-O2", "-DQR_ASSERT_RANGES"]

# The syntax tree hides these: effects in a parameter's length, and a write to a constant.
REFUSALS = ["-Werror=vla", "-Werror=cast-qual", "-Werror=incompatible-pointer-types"]

HINTS = {"AlwaysInlineAttr", "LoopHintAttr"}


def includes(unit: Unit) -> str:
    return "".join(f'#include "{file}"\n' for file in unit.files)


def syntax_tree(clang: str, root: Path, unit: Unit) -> Tree:
    command = [clang, *FLAGS, *REFUSALS, "-I.", "-fsyntax-only", "-Xclang", "-ast-dump=json",
               "-xc", "-"]
    output = subprocess.run(command, input=includes(unit).encode(), cwd=root, check=True,
                            stdout=subprocess.PIPE).stdout
    rows = re.findall(r"^QR_BOUND_ROW\((\w+), (\w+),", (root / "core/bounds.def").read_text(), re.M)
    return Tree(json.loads(output), unit, rows)


class Program:
    def __init__(self, tree: Tree):
        self.tree = tree
        self.structs: dict[str, Struct] = {}
        self.constants: dict[str, str] = {}
        self.signatures: dict[str, Signature] = {}
        self.definitions: dict[str, str] = {}  # each after those that it calls
        self.begun: set[str] = set()
        for name in tree.unit.functions:
            self.signature_of(name)

    def note(self, of: Type) -> Type:
        """Makes sure that the structs in a type are declared."""
        if isinstance(of, (Pointer, Array)):
            self.note(of.target if isinstance(of, Pointer) else of.element)
        if isinstance(of, Struct) and of.name not in self.structs:
            for _, member in of.members:
                self.note(member)
            self.structs[of.name] = of
        return of

    def constant(self, node: Node) -> str:
        """A global variable, which must be a constant array of literals."""
        of, parts = self.tree.type_of(node), list(descendants(node))[1:]
        values = [int(part["value"]) for part in of_kind("IntegerLiteral", parts)]
        plain = {part["kind"] for part in parts} <= {"InitListExpr", "ImplicitCastExpr",
                                                     "IntegerLiteral"}
        if not (plain and node["type"]["qualType"].startswith("const ") and isinstance(of, Array)
                and isinstance(of.element, Integer) and len(values) == of.length
                and all(value in of.element.values for value in values)):
            raise Refused("the global variable " + node["name"])
        name = f"c_{node['name']}"
        self.constants[name] = f"table ({' :: '.join(map(str, values))} :: nil)"
        return name

    def first_guess(self, node: Node, assumed: bool) -> Signature:
        """Every pointer that can be a reference is one. Of an assumed function, arrays are not."""
        effect = self.tree.unit.assumed.get(node["name"], "")
        parameters = []
        for declaration in of_kind("ParmVarDecl", children(node)):
            name, of = declaration.get("name", "") + "'", self.tree.type_of(declaration)
            if isinstance(of, Pointer) and not (assumed and isinstance(of.target, Integer)):
                constant = declaration["type"]["qualType"].startswith("const ")
                parameters.append(Parameter(name, self.note(of.target), True,
                                            effect == "changes" and not constant))
            else:
                parameters.append(Parameter(name, self.note(of),
                                            spelling=declaration["type"]["qualType"]))
        written = node["type"]["qualType"]
        result = self.tree.parse(self.tree.typedefs.get(written, written).split("(")[0])
        return Signature(tuple(parameters), self.note(result), bool(effect), effect == "changes")

    def signature_of(self, name: str) -> Signature:
        if name in LIBRARY:
            return LIBRARY[name]
        if name in self.tree.unit.assumed and name not in self.signatures:
            self.signatures[name] = self.first_guess(self.tree.functions[name], True)
        if name not in self.signatures:
            if name in self.begun or name not in self.tree.bodies:
                raise Refused(f"a call of {name}, which has no body or is mutually recursive")
            self.begun.add(name)
            try:
                self.translate(self.tree.bodies[name])
            except Refused as reason:
                raise Refused(f"{name}: {reason}") from None
        return self.signatures[name]

    def translate(self, node: Node) -> None:
        """Guesses the signature again until the translation bears the guess out."""
        for part in descendants(node):  # others are promises to the compiler, or change the meaning
            if part.get("kind", "").endswith("Attr") and part["kind"] not in HINTS:
                raise Refused(part["kind"])
        guess = self.first_guess(node, False)
        while True:
            try:
                function = Function(self.tree, node, guess, self.signature_of, self.constant)
            except NotAReference as escape:
                parameters = tuple(Parameter(p.name, Pointer(p.type))
                                   if p.is_reference and p.name == escape.args[0] else p
                                   for p in guess.parameters)
                if parameters == guess.parameters:
                    raise Refused("the address of " + escape.args[0]) from None
                guess = replace(guess, parameters=parameters)
                continue
            if function.found == guess:
                break
            guess = function.found
        if "qr_radix" in self.tree.unit.opaque:
            Lifetimes(self.tree, node)
        for place in function.variables.values():
            self.note(place.type)
        self.signatures[function.name] = guess
        self.definitions[function.name] = definition(function)

    def coq(self) -> str:
        unit = self.tree.unit
        members = " ".join(f"{of.name}_{name}" for of in self.structs.values()
                           for name, _ in of.members)
        return "\n".join([
            f"From Quorem Require Export {unit.requires}.",
            "#[global] Open Scope Z_scope.",
            *map(terms.declaration, self.structs.values()),
            *(f"Definition {name} := {value}." for name, value in self.constants.items()),
            f"Ltac members ::= cbn [fst snd {members}] in *.",
            *(f"Notation QR_BOUND_{name} := {relation} (only parsing)."
              for name, relation in self.tree.bounds if "qr_bound_id" in unit.opaque),
            "Section Code.", unit.context, *self.definitions.values(), "End Code.\n"])


def definition(function: Function) -> str:
    name, signature = "c_" + function.name, function.guess
    inputs = [f"({p.name} : {terms.coq_type(p.type)})" for p in signature.parameters]
    binders = " ".join(inputs + ["(m : memory)"] * signature.reads_memory)
    if not function.recurs:
        return f"Definition {name} {binders} :=\n{function.body}.\n"
    return (f"Fixpoint {name}_within (depth : nat) {binders} {{struct depth}} :=\n"
            f"match depth with O => None | S depth =>\n{function.body}\nend.\n"
            f"Definition {name} := {name}_within deepest_recursion.\n")
