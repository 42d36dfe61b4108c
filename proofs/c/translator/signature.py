"""How a translated function is called.

It returns its result together with every variable of its caller's that it changes. A pointer
parameter that is only ever dereferenced is a *reference*: the object is copied in, and out again if
it changes. That is what C does if nothing else that the callee uses overlaps the object, so
calls.py refuses a call where something may.
"""

from dataclasses import dataclass, field

from proofs.c.translator.tree import WORD, Integer, Pointer, Type


@dataclass(frozen=True)
class Parameter:
    name: str
    type: Type  # of a reference, the type of its object
    is_reference: bool = False
    changes: bool = False
    spelling: str = field(default="", compare=False)  # of its type, in the source


@dataclass(frozen=True)
class Signature:
    parameters: tuple[Parameter, ...]
    result: Type
    reads_memory: bool = False
    changes_memory: bool = False

    @property
    def changed(self) -> list[str]:
        return [p.name for p in self.parameters if p.changes] + ["m"] * self.changes_memory


class NotAReference(Exception):
    """The named variable is used as an address."""


# Semantics.v defines these.
_ADDRESS, _COUNT = Parameter("", Pointer(WORD)), Parameter("", WORD)
LIBRARY = {
    "memcpy": Signature((_ADDRESS, _ADDRESS, _COUNT), Pointer(WORD), True, True),
    "memset": Signature((_ADDRESS, _COUNT, _COUNT), Pointer(WORD), True, True),
    "__builtin_clzll": Signature((_COUNT,), Integer(32, True)),
    "__builtin_ctzll": Signature((_COUNT,), Integer(32, True))}
