"""The declarations and types of a C file, from the syntax tree that clang prints as JSON."""

import re
from dataclasses import dataclass, field
from typing import Any, Iterator, Optional

Node = dict[str, Any]


class Refused(Exception):
    """The C uses something that has no translation."""


@dataclass(frozen=True)
class Integer:
    bits: int
    signed: bool = False

    @property
    def values(self) -> range:
        least = -2**(self.bits - 1) if self.signed else 0
        return range(least, least + 2**self.bits)


@dataclass(frozen=True)
class Pointer:
    target: "Type"


@dataclass(frozen=True)
class Array:
    element: "Type"
    length: int


@dataclass(frozen=True)
class Struct:
    name: str
    members: tuple[tuple[str, "Type"], ...]


@dataclass(frozen=True)
class Opaque:
    """A type whose values are only passed around."""
    name: str
    coq: str


Type = Integer | Pointer | Array | Struct | Opaque

BOOL, WORD = Integer(1), Integer(64)
VOID = Opaque("void", "unit")
HANDLE = Opaque("handle", "Z")  # a string, or a pointer to a function
BASIC: dict[str, Type] = {
    "void": VOID, "_Bool": BOOL, "bool": BOOL, "int": Integer(32, True), "long": Integer(64, True),
    "unsigned int": Integer(32), "unsigned long": WORD, "unsigned long long": WORD,
    "__size_t": WORD, "unsigned __int128": Integer(128), "char *": HANDLE}


@dataclass(frozen=True)
class Unit:
    """What to translate, and what lies outside it."""
    files: list[str]
    functions: list[str]  # with all that they call
    requires: str = "c.Semantics"  # the Coq files that define what is assumed
    context: str = ""  # a Coq declaration of what that depends on
    # The functions that are defined in Coq. "changes" marks those that change memory and whatever
    # they may change through a pointer, and "reads" those that read memory.
    assumed: dict[str, str] = field(default_factory=dict)
    ignored: frozenset[str] = frozenset()  # calls that are left out, arguments and all
    opaque: dict[str, str] = field(default_factory=dict)  # C types, with their Coq types
    kept: dict[str, list[str]] = field(default_factory=dict)  # structs that keep these members only


def children(node: Node) -> list[Node]:
    return list(node.get("inner", []))


def descendants(node: Node) -> Iterator[Node]:
    yield node
    for child in children(node):
        yield from descendants(child)


def of_kind(kind: str, nodes: list[Node]) -> list[Node]:
    return [node for node in nodes if node.get("kind") == kind]


def cells(of: Type) -> int:
    """How many cells of memory a value takes."""
    if isinstance(of, Array):
        return of.length * cells(of.element)
    if isinstance(of, Struct):
        return sum(cells(member) for _, member in of.members)
    if isinstance(of, Pointer) or isinstance(of, Integer) and of != BOOL and not of.signed:
        return 1
    raise Refused(f"{of} in memory")


class Tree:
    def __init__(self, root: Node, unit: Unit, bounds: list[tuple[str, str]]):
        top = children(root)
        self.unit = unit
        self.bounds = bounds  # the rows of bounds.def: each name stands for its relation
        self.functions = {node["name"]: node for node in of_kind("FunctionDecl", top)}
        self.bodies = {node["name"]: node for node in of_kind("FunctionDecl", top)
                       if of_kind("CompoundStmt", children(node))}
        self.globals = {node["id"]: node for node in of_kind("VarDecl", top) if "init" in node}
        self.enumerators: dict[str, int] = {}
        for enum in of_kind("EnumDecl", top):
            value = -1
            for constant in of_kind("EnumConstantDecl", children(enum)):
                given = of_kind("ConstantExpr", list(descendants(constant)))
                if children(constant) and not given:
                    raise Refused("the value of " + constant["name"])
                value = int(given[0]["value"]) if given else value + 1
                self.enumerators[constant["id"]] = value

        records = {node["id"]: node for node in of_kind("RecordDecl", top) if "inner" in node}
        self.records = {"struct " + node["name"]: node for node in records.values()
                        if node.get("name")}
        self.typedefs: dict[str, str] = {}
        for node in of_kind("TypedefDecl", top):
            name, text = node["name"], node["type"]["qualType"]
            self.typedefs[name] = text
            if text in (name, "struct " + name) and "struct " + name not in self.records:
                self.typedefs[name] = "struct " + name
                for part in of_kind("RecordType", list(descendants(node))):
                    self.records["struct " + name] = records.get(part["decl"]["id"], {})

    def type_of(self, node: Node, key: str = "type") -> Type:
        return self.parse(node[key]["qualType"])

    def parse(self, text: str) -> Type:
        text = re.sub(r"\bconst\b ?", "", text).strip()
        name = text.removeprefix("struct ")
        if text in BASIC:
            return BASIC[text]
        if name in self.unit.opaque:
            return Opaque(name, self.unit.opaque[name])
        if "(*)(" in text:
            return HANDLE
        if found := re.fullmatch(r"(.*)\(\*\)(\[.*)|(.*)\*", text):
            return Pointer(self.parse(found[3] or found[1] + found[2]))
        if found := re.fullmatch(r"([^[]*)\[(\d+)\](.*)", text):
            return Array(self.parse(found[1] + found[3]), int(found[2]))
        if text in self.typedefs:
            return self.parse(self.typedefs[text])
        record: Optional[Node] = self.records.get(text)
        if not record or record["tagUsed"] != "struct":
            raise Refused("the type " + text)
        members = of_kind("FieldDecl", children(record))
        if any(member.get("isBitfield") for member in members):
            raise Refused("a bit-field of " + text)
        return Struct(name, tuple((member["name"], self.type_of(member)) for member in members
                                  if member["name"] in self.unit.kept.get(name, [member["name"]])))
