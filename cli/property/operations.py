"""What each operation means, worked out from the manual and with no help from quorem."""

import math
from fractions import Fraction
from typing import Any, Callable, NamedTuple, Optional, Union

Polynomial = tuple[int, ...]  # from low degree to high, with no trailing zero
Value = Union[int, Polynomial]
Results = tuple[Optional[Value], ...]  # None is a result that is not given


class Case(NamedTuple):
    op: str
    operands: tuple[Value, ...]
    routine: str = ""


class NoUnit(Exception):
    """The divisor is zero, or an operand that should be a unit is not."""


class Undefined(Exception):
    """No contract admits these operands."""


class Operation(NamedTuple):
    family: str
    operands: dict[str, str]  # each one's letter and role; a contract gives sets to roles
    results: dict[str, str]
    solve: Callable[..., Results]


def division(rounded: Callable[[Fraction, int], int]) -> Operation:
    """`rounded` gives the quotient, from the exact one and the divisor."""
    def solve(a: int, b: int) -> Results:
        if b == 0:
            raise NoUnit
        q = rounded(Fraction(a, b), b)
        return q, a - q * b
    return Operation("division", {"a": "dividend", "b": "divisor"},
                     {"q": "quotient", "r": "remainder"}, solve)


def by_magnitude(rounded: Callable[[Fraction], int]) -> Operation:
    return division(lambda x, _: rounded(x) if x >= 0 else -rounded(-x))


def recip(p: int) -> Results:
    if p <= 0:
        raise Undefined if p < 0 else NoUnit
    return (2 ** (2 * p.bit_length() - 1) // p,)


def sqrtrem(a: int) -> Results:
    if a < 0:
        raise Undefined
    return math.isqrt(a), a - math.isqrt(a) ** 2


def inverse(n: int, a: int) -> int:
    if n < 2:
        raise Undefined
    if math.gcd(n, a) != 1:
        raise NoUnit
    return pow(a, -1, n)


def trimmed(coefficients: list[int]) -> Polynomial:
    while coefficients and coefficients[-1] == 0:
        coefficients.pop()
    return tuple(coefficients)


def poly_divrem(n: int, a: Polynomial, b: Polynomial) -> Results:
    scale = inverse(n, b[-1] if b else 0)
    q, r = [0] * max(len(a) - len(b) + 1, 0), list(a)
    for i in reversed(range(len(q))):
        q[i] = r[i + len(b) - 1] * scale % n
        for j, coefficient in enumerate(b):
            r[i + j] = (r[i + j] - q[i] * coefficient) % n
    return trimmed(q), trimmed(r)


def series_div(n: int, k: int, a: Polynomial, g: Polynomial) -> Results:
    scale = inverse(n, g[0] if g else 0)
    h: list[int] = []
    for term in (a + (0,) * k)[:k]:
        h.append((term - sum(x * y for x, y in zip(g[1:], reversed(h)))) * scale % n)
    return (trimmed(h),)


def series_sqrt(n: int, k: int, a: Polynomial) -> Results:
    if n % 2 == 0 or a[:1] != (1,):
        raise Undefined
    h = [1]
    for term in (a + (0,) * k)[1:k]:
        h.append((term - sum(x * y for x, y in zip(h[1:], reversed(h)))) * inverse(n, 2) % n)
    return (trimmed(h),)


HALF = Fraction(1, 2)
SERIES = {"n": "modulus", "k": "terms"}

OPERATIONS = {
    "tdiv": by_magnitude(math.floor),
    "fdiv": division(lambda x, _: math.floor(x)),
    "cdiv": division(lambda x, _: math.ceil(x)),
    "ediv": division(lambda x, b: math.floor(x) if b > 0 else math.ceil(x)),
    "ndiv": by_magnitude(lambda x: math.ceil(x - HALF)),
    "adiv": by_magnitude(math.ceil),
    "ndiv_even": by_magnitude(round),
    "ndiv_away": by_magnitude(lambda x: math.floor(x + HALF)),
    "recip": Operation("root", {"p": "dividend"}, {"result": "quotient"}, recip),
    "sqrtrem": Operation("root", {"a": "dividend"}, {"s": "quotient", "r": "remainder"}, sqrtrem),
    "invmod": Operation("inverse", {"n": "modulus", "a": "dividend"}, {"h": "residue"},
                        lambda n, a: (inverse(n, a),)),
    "poly_divrem": Operation("polynomial", {"n": "modulus", "a": "polynomial", "b": "polynomial"},
                             {"q": "polynomial", "r": "polynomial"}, poly_divrem),
    "series_inv": Operation("polynomial", {**SERIES, "g": "polynomial"}, {"h": "polynomial"},
                            lambda n, k, g: series_div(n, k, (1,), g)),
    "series_div": Operation("polynomial", {**SERIES, "a": "polynomial", "g": "polynomial"},
                            {"h": "polynomial"}, series_div),
    "series_sqrt": Operation("polynomial", {**SERIES, "a": "polynomial"}, {"h": "polynomial"},
                             series_sqrt),
}

# Every subject is asked for these when no --op is given.
USUAL_DIVISIONS = ("tdiv", "fdiv", "cdiv", "ediv", "ndiv")


def of_family(*families: str) -> list[str]:
    return [name for name, operation in OPERATIONS.items() if operation.family in families]


def operand(case: Case, role: str) -> Any:
    """The case's first operand of that role."""
    return case.operands[list(OPERATIONS[case.op].operands.values()).index(role)]


def spell(value: Optional[Value], number: Callable[[int], str] = str) -> str:
    if value is None:
        return "_"
    return number(value) if isinstance(value, int) else f"[{','.join(map(number, value))}]"


def spell_case(case: Case) -> str:
    name = f"{case.op}.{case.routine}" if case.routine else case.op
    return " ".join([name, *map(spell, case.operands)])


def read_value(word: str) -> Value:
    if word.startswith("["):
        return tuple(int(each, 16) for each in word[1:-1].split(",") if each)
    return int(word, 16)


def read_case(line: str) -> Case:
    """Reads a line of the wire."""
    name, *words = line.split()
    op, _, routine = name.partition(".")
    return Case(op, tuple(map(read_value, words)), routine)
