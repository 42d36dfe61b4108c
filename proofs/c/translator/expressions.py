"""The object that an expression names, and the value that it has."""

from abc import ABC, abstractmethod
from functools import partial
from typing import Callable

from proofs.c.translator import terms
from proofs.c.translator.arithmetic import convert, fitted, integer, operate
from proofs.c.translator.objects import Place, read, write
from proofs.c.translator.output import Output, overlap
from proofs.c.translator.signature import NotAReference
from proofs.c.translator.terms import Term, power
from proofs.c.translator.tree import (BOOL, Array, Integer, Node, Opaque, Pointer, Refused, Struct,
                                      Tree, Type, children, descendants)

# Later versions of clang put the last two round a struct that a call returns.
WRAPPERS = ("ParenExpr", "ExprWithCleanups", "MaterializeTemporaryExpr")


def bare(node: Node) -> Node:
    """The expression without parentheses, and without conversions that keep a pointer's value."""
    while True:
        if node["kind"] == "GenericSelectionExpr":
            node = children(next(arm for arm in children(node) if arm.get("selected")))[-1]
        elif node["kind"] in WRAPPERS or node.get("castKind") in (
                "NoOp", "FunctionToPointerDecay", "BuiltinFnToFnPtr"):
            node = children(node)[0]
        else:
            return node


def is_assertion(node: Node) -> bool:
    return any(part.get("referencedDecl", {}).get("name") == "__assert_fail"
               for part in descendants(node))


class Expressions(ABC):
    def __init__(self, tree: Tree, constant: Callable[[Node], str]):
        self.tree, self.constant, self.out = tree, constant, Output()
        self.variables: dict[str, Place] = {}  # by clang's id
        self.references: dict[str, Place] = {}  # pointers, with their objects

    @abstractmethod
    def call(self, callee: Node, arguments: list[Node], of: Type) -> Term:
        """The value of a call."""

    # ---- Objects ----

    def place(self, node: Node) -> Place:
        node = bare(node)
        kind, inner, of = node["kind"], children(node), self.tree.type_of(node)
        if kind == "DeclRefExpr":
            key = node["referencedDecl"]["id"]
            if key in self.references:
                raise NotAReference(self.references[key].variable)
            if key in self.variables:
                return self.variables[key]
            if key in self.tree.globals:
                return Place(of, self.constant(self.tree.globals[key]))
        if kind == "UnaryOperator" and node["opcode"] == "*":
            return self.object_of(inner[0])
        if kind == "MemberExpr":
            whole = self.object_of(inner[0]) if node["isArrow"] else self.place(inner[0])
            if isinstance(whole.type, Struct) and node["name"] not in dict(whole.type.members):
                raise Refused("the member " + node["name"])
            if isinstance(whole.type, Struct) and whole.address:
                return Place(of, address=terms.member_address(whole.type, whole.address,
                                                              node["name"]))
            return Place(of, whole.variable, (*whole.steps, (whole.type, node["name"])))
        if kind == "ArraySubscriptExpr":
            return self.element(inner[0], inner[1], of)
        if kind in ("CompoundLiteralExpr", "CallExpr"):
            value = self.value(node if kind == "CallExpr" else inner[0])
            self.out.declared.append(self.out.let(value.held_in(of)))
            return Place(of, self.out.declared[-1])
        raise Refused(f"{kind} as an object")

    def element(self, base: Node, index: Node, of: Type) -> Place:
        decays = base.get("castKind") == "ArrayToPointerDecay"
        operands: list[Callable[[], Place | Term]] = [
            lambda: self.place(children(base)[0]) if decays else self.object_at(base),
            lambda: self.value(index)]
        whole, position = self.out.in_any_order(operands)
        assert isinstance(whole, Place) and isinstance(position, Term)
        i = self.out.let(position.number)
        if decays and isinstance(whole.type, Array):
            self.out.require(f"((0 <=? {i}) && ({i} <? {whole.type.length}))")
        if whole.address:
            return Place(of, address=f"({whole.address} + {terms.scaled(i, of)})")
        return Place(of, whole.variable, (*whole.steps, (whole.type, i)))

    def object_at(self, pointer: Node) -> Place:
        of = self.tree.type_of(pointer)
        if not isinstance(of, Pointer):
            raise Refused(f"{of} as a pointer")
        return Place(of.target, address=self.out.let(self.value(pointer).text))

    def object_of(self, pointer: Node) -> Place:
        node = bare(pointer)
        if node["kind"] == "UnaryOperator" and node["opcode"] == "&":
            return self.place(children(node)[0])
        if node.get("castKind") == "LValueToRValue":
            key = bare(children(node)[0]).get("referencedDecl", {}).get("id")
            if key in self.references:
                return self.references[key]
        return self.object_at(pointer)

    @staticmethod
    def address_of(place: Place) -> Term:
        if not place.address:
            raise NotAReference(place.variable)
        return Term(place.address)

    # ---- Values ----

    def values(self, nodes: list[Node]) -> list[Term]:
        return self.out.in_any_order([partial(self.value, node) for node in nodes])

    def assign(self, node: Node) -> Term:
        """Any of =, +=, ++ and their like."""
        operator, inner, of = node["opcode"], children(node), self.tree.type_of(node)

        def target() -> tuple[Place, Term]:
            place = self.place(inner[0])
            return place, Term("") if operator == "=" else read(self.out, place)

        def source() -> tuple[Place, Term]:
            return Place(of), self.value(inner[1]) if inner[1:] else Term("1")

        ((place, old), (_, new)), effects = self.out.watch(
            lambda: self.out.in_any_order([target, source]))
        if overlap({place.path}, effects.assigns):
            raise Refused("two changes to one object that depend on the order of evaluation")
        if node["kind"] == "UnaryOperator" and of != BOOL:
            old = Term(self.out.let(old.text))
            new = operate(self.out, operator[0], old, new, of)
        elif operator != "=":
            wide = self.tree.type_of(node, "computeResultType")
            new = operate(self.out, operator[:-1], convert(self.out, old, of, wide), new, wide)
            new = convert(self.out, new, wide, of)
        new = Term(self.out.let(new.text), new.is_bool)
        write(self.out, place, new)
        self.out.effects.assigns.add(place.path)
        return old if node.get("isPostfix") else new

    def cast(self, node: Node) -> Term:
        how, operand = node["castKind"], children(node)[0]
        if how == "LValueToRValue":
            return read(self.out, self.place(operand))
        if how == "IntegralCast" and isinstance(self.tree.type_of(node), Opaque) and \
                operand.get("referencedDecl", {}).get("id") in self.tree.enumerators:
            return Term(operand["referencedDecl"]["name"])
        if how in ("IntegralCast", "IntegralToBoolean"):
            return convert(self.out, self.value(operand), self.tree.type_of(operand),
                           self.tree.type_of(node))
        if how == "ToVoid":
            if bare(operand)["kind"] != "UnaryExprOrTypeTraitExpr":
                self.value(operand)
            return Term("tt")
        if how == "NullToPointer":
            return Term("0")
        if how == "ArrayToPointerDecay":
            is_string = bare(operand)["kind"] == "StringLiteral"
            return Term("1") if is_string else self.address_of(self.place(operand))
        if how == "BitCast" and self.tree.type_of(node) == self.tree.type_of(operand):
            return self.value(operand)
        raise Refused("the conversion " + how)

    def unary(self, operator: str, operand: Node, of: Type) -> Term:
        if operator == "&":
            return self.address_of(self.place(operand))
        if operator == "!":
            return Term(f"(negb {self.condition(operand).truth})", True)
        if operator == "-":
            return fitted(self.out, f"(- {self.value(operand).number})", integer(of))
        if operator == "~" and not integer(of).signed:
            return Term(f"({power(integer(of).bits)} - 1 - {self.value(operand).number})")
        raise Refused(f"{operator} on {of}")

    def binary(self, operator: str, left: Node, right: Node, of: Type) -> Term:
        if operator == ",":
            self.value(left)
            return self.value(right)
        if operator in ("&&", "||"):
            arms = [lambda: self.condition(right),
                    lambda: Term("false" if operator == "&&" else "true", True)]
            order = 1 if operator == "&&" else -1
            return self.out.choose(self.condition(left), arms[::order], of)
        a, b = self.values([left, right])
        comparable = (Integer, Pointer) if operator in ("==", "!=") else (Integer,)
        if operator in terms.COMPARISONS and isinstance(self.tree.type_of(left), comparable):
            return Term(terms.COMPARISONS[operator].format(a.number, b.number), True)
        integer(self.tree.type_of(right))
        return operate(self.out, operator, a, b, of)

    def condition(self, node: Node) -> Term:
        if isinstance(self.tree.type_of(node), Pointer):
            raise Refused("a test for a null pointer")
        return Term(self.value(node).truth, True)

    def value(self, node: Node) -> Term:
        node = bare(node)
        kind, inner, operator = node["kind"], children(node), node.get("opcode", "")
        if "castKind" in node:
            return self.cast(node)
        of = self.tree.type_of(node)
        if kind == "IntegerLiteral":
            return Term(node["value"])
        if kind == "DeclRefExpr" and node["referencedDecl"]["id"] in self.tree.enumerators:
            value = self.tree.enumerators[node["referencedDecl"]["id"]]
            return Term(f"({value})" if value < 0 else str(value))
        if kind == "UnaryExprOrTypeTraitExpr" and node["name"] == "sizeof" and inner:
            return Term(str(max(integer(self.tree.type_of(inner[0])).bits // 8, 1)))
        if kind == "ImplicitValueInitExpr":
            return Term(terms.zero(of), of == BOOL)
        if kind == "InitListExpr" and isinstance(of, Struct) and len(inner) == len(of.members):
            return Term(terms.record(of, [x.held_in(member) for x, (_, member)
                                          in zip(self.values(inner), of.members)]))
        if kind == "InitListExpr" and isinstance(of, Opaque) and all(
                x["kind"] == "ImplicitValueInitExpr" or x.get("castKind") == "NullToPointer"
                for x in inner):
            return Term(of.name + "_zero")
        if kind == "MemberExpr":
            return read(self.out, self.place(node))
        if kind == "CompoundAssignOperator" or operator in ("=", "++", "--"):
            return self.assign(node)
        if kind == "UnaryOperator":
            return self.unary(operator, inner[0], of)
        if kind == "BinaryOperator":
            return self.binary(operator, inner[0], inner[1], of)
        if kind == "ConditionalOperator":
            condition, effects = self.out.watch(lambda: self.condition(inner[0]))
            if effects.writes and is_assertion(node):  # the product is built without it
                raise Refused("an assertion that changes something")
            return self.out.choose(condition, [partial(self.value, arm) for arm in inner[1:]], of)
        if kind == "CallExpr":
            return self.call(inner[0], inner[1:], of)
        raise Refused(kind)
