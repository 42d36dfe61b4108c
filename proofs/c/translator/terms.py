"""Coq terms for C's values and operators. Semantics.v defines the words that they use."""

from dataclasses import dataclass

from proofs.c.translator.tree import (BOOL, Array, Integer, Opaque, Pointer, Refused, Struct, Type,
                                      cells)

COMPARISONS = {"<": "({0} <? {1})", "<=": "({0} <=? {1})", ">": "({1} <? {0})",
               ">=": "({1} <=? {0})", "==": "({0} =? {1})", "!=": "(negb ({0} =? {1}))"}


@dataclass(frozen=True)
class Term:
    """A value. One that is known to be 0 or 1 is a Coq `bool`, whatever its C type."""
    text: str
    is_bool: bool = False

    @property
    def number(self) -> str:
        return f"(Z.b2z {self.text})" if self.is_bool else self.text

    @property
    def truth(self) -> str:
        if self.text.isdigit():
            return "true" if int(self.text) else "false"
        return self.text if self.is_bool else f"(negb ({self.text} =? 0))"

    def held_in(self, of: Type) -> str:
        return self.truth if of == BOOL else self.number


def power(bits: int) -> str:
    return {32: "W32", 64: "W", 128: "W128"}.get(bits, str(2**bits))


def pattern(names: list[str]) -> str:
    """Serves both to make a tuple and to take it apart."""
    return "(" + ", ".join(names) + ")" if len(names) > 1 else names[0] if names else "tt"


def binder(names: list[str]) -> str:
    return "'" + pattern(names) if len(names) > 1 else names[0] if names else "_"


def coq_type(of: Type) -> str:
    if isinstance(of, Array):
        return f"(Z -> {coq_type(of.element)})"
    if isinstance(of, Opaque):
        return of.coq
    return of.name if isinstance(of, Struct) else "bool" if of == BOOL else "Z"


def record(of: Struct, members: list[str]) -> str:
    return f"(Build_{of.name} {' '.join(members)})"


def zero(of: Type) -> str:
    if isinstance(of, Struct):
        return record(of, [zero(member) for _, member in of.members])
    if isinstance(of, (Array, Opaque)):
        raise Refused(f"a zero of {of}")
    return Term("0").held_in(of)


def unwritten(of: Type, is_member: bool = False) -> str:
    """A variable without an initialiser. Reads of members are not checked: none may be a scalar."""
    if isinstance(of, Array):
        return f"(fun _ : Z => {unwritten(of.element)})"
    if isinstance(of, Struct):
        return record(of, [unwritten(member, True) for _, member in of.members])
    if is_member or not isinstance(of, Integer) or of.signed or of == BOOL:
        raise Refused(f"{of} without an initialiser")
    return "unwritten"


def scaled(index: str, element: Type) -> str:
    return index if cells(element) == 1 else f"({cells(element)} * {index})"


def member_address(of: Struct, address: str, name: str) -> str:
    index = [member for member, _ in of.members].index(name)
    offset = sum(cells(member) for _, member in of.members[:index])
    return f"({address} + {offset})" if offset else address


def in_memory(of: Type, address: str) -> str:
    """The value that the cells at an address make up."""
    if isinstance(of, Struct):
        return f"({of.name}_in m {address})"
    if isinstance(of, Array):
        element = in_memory(of.element, f"({address} + {scaled('i', of.element)})")
        if isinstance(of.element, Array):
            raise Refused("a whole array of arrays in memory")
        return f"(fun i => {element})"
    assert isinstance(of, (Integer, Pointer)) and cells(of) == 1
    return f"(m {address})"


def declaration(of: Struct) -> str:
    members = "; ".join(f"{of.name}_{name} : {coq_type(member)}" for name, member in of.members)
    text = f"Record {of.name} := {{ {members} }}."
    try:
        cells(of)
    except Refused:
        return text
    parts = [in_memory(member, member_address(of, "p", name)) for name, member in of.members]
    return f"{text}\nDefinition {of.name}_in (m : memory) (p : Z) := {record(of, parts)}."
