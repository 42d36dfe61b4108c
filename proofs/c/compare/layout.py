"""How a call is laid out in cells, which the compiled C and its translation both read.

Memory has three regions. The first holds the base, then the arguments, then any struct that is
neither of words nor of half words. driver.h and Driver.v have the same addresses.
"""

from typing import Iterator

from proofs.c.translator.signature import Signature
from proofs.c.translator.tree import VOID, WORD, Array, Integer, Struct, Type

ARGUMENTS, HALVES, WORDS = 1 << 20, 2 << 20, 3 << 20
NUMBER_DIGITS = 6  # a rational number is a sign, an exponent and this many digits
FIELDS = 6  # in an array of pointers


def leaves(of: Type, c: str = "", coq: str = "") -> Iterator[tuple[Type, str, str]]:
    """Each scalar in a value, with the C and the Coq that pick it out."""
    if isinstance(of, Struct):
        for name, member in of.members:
            yield from leaves(member, f"{c}.{name}", f"({of.name}_{name} {coq})")
    elif isinstance(of, Array):
        for i in range(of.length):
            yield from leaves(of.element, f"{c}[{i}]", f"({coq} {i})")
    else:
        yield of, c, coq


def is_rational(of: Type) -> bool:
    return getattr(of, "coq", "") == "Q"


def size(of: Type) -> int:
    return sum(2 + NUMBER_DIGITS if is_rational(leaf) else 1 for leaf, _, _ in leaves(of))


def region_of(target: Type) -> int:
    """Where an array of this type lies."""
    kinds = {leaf for leaf, _, _ in leaves(target)}
    return WORDS if kinds == {WORD} else HALVES if kinds == {Integer(32)} else ARGUMENTS


def outputs(signature: Signature) -> list[tuple[str, Type]]:
    """What a call gives back besides memory. Parameter i is the variable ai."""
    return [("result", signature.result)] * (signature.result != VOID) + [
        (f"a{i}", p.type) for i, p in enumerate(signature.parameters) if p.changes]
