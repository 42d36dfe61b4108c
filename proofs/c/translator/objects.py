"""Reads and writes of C's objects."""

from dataclasses import dataclass
from typing import Optional

from proofs.c.translator import terms
from proofs.c.translator.output import Output, Path
from proofs.c.translator.terms import Term
from proofs.c.translator.tree import (BOOL, Array, Integer, Opaque, Pointer, Refused, Struct, Type,
                                      cells)


@dataclass(frozen=True)
class Place:
    """An object: part of a variable, or else the cells at an address."""
    type: Type
    variable: str = "m"
    steps: tuple[tuple[Type, str], ...] = ()  # each a struct and a member, or an array and an index
    address: Optional[str] = None

    @property
    def path(self) -> Path:
        return (self.variable, *("[]" if isinstance(of, Array) else to for of, to in self.steps))


def step_into(whole: str, of: Type, to: str) -> str:
    return f"({of.name}_{to} {whole})" if isinstance(of, (Struct, Opaque)) else f"({whole} {to})"


def read(out: Output, place: Place, only_to_copy: bool = False) -> Term:
    """A scalar must have been written, unless it is only copied into a reference."""
    out.effects.reads.add(place.path)
    if place.address and isinstance(place.type, Struct):
        out.run([], f"all_written m {place.address} {cells(place.type)}")
        return Term(out.let(terms.in_memory(place.type, place.address)))
    if place.address and cells(place.type) == 1:
        if not only_to_copy:
            return Term(out.temporary(f"load m {place.address}"))
        out.require(f"(mapped m {place.address})")
        return Term(out.let(f"m {place.address}"))
    if place.address:
        raise Refused("a whole array in memory")
    text = place.variable
    for of, to in place.steps:
        text = step_into(text, of, to)
    doubtful = place.path[-1] == "[]" or not place.steps and place.variable in out.doubtful
    if doubtful and isinstance(place.type, (Integer, Pointer)) and not only_to_copy:
        cells(place.type)
        text = out.temporary(f"defined {text}")
    return Term(text, place.type == BOOL)


def write(out: Output, place: Place, value: Term) -> None:
    out.effects.writes.add(place.path)
    if place.address:
        store(out, place.type, place.address, value.held_in(place.type))
        return

    def changed(whole: str, steps: tuple[tuple[Type, str], ...]) -> str:
        if not steps:
            return value.held_in(place.type)
        of, to = steps[0]
        part = changed(step_into(whole, of, to), steps[1:])
        if isinstance(of, Array):
            return f"(update {whole} {to} {part})"
        if not isinstance(of, Struct):
            raise Refused(f"a change to {of}")
        return terms.record(of, [part if name == to else step_into(whole, of, name)
                                 for name, _ in of.members])

    out.let(changed(place.variable, place.steps), place.variable)


def store(out: Output, of: Type, address: str, value: str) -> None:
    if isinstance(of, Struct):
        for name, member in of.members:
            store(out, member, terms.member_address(of, address, name),
                  step_into(value, of, name))
    elif isinstance(of, Array) and isinstance(of.element, Integer):
        out.run(["m"], f"store_array m {address} {cells(of)} {value}")
    elif cells(of) == 1 and not isinstance(of, Array):
        out.run(["m"], f"store m {address} {value}")
    else:
        raise Refused(f"a store of {of}")
