"""Reads the claims of an explanation, and tells whether a case meets them.

It shares no code with the explainer: each phrase is defined here anew, from its words.
"""

import math
import random
import re
from dataclasses import dataclass
from typing import Callable, Iterator, Optional

SMALL_PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]


@dataclass
class Case:
    """A lone operand is both the first and the last."""

    op: str
    a: int = 0
    b: int = 1
    n: int = 0
    k: int = 0
    polynomials: tuple[list[int], ...] = ()

    @property
    def f(self) -> list[int]:
        return self.polynomials[0]

    @property
    def g(self) -> list[int]:
        return self.polynomials[-1]


def read_case(line: str) -> Case:
    op, *words = line.split()
    numbers = [int(word, 16) for word in words if word[0] != "["]
    lists = [[int(x, 16) for x in word[1:-1].split(",") if x] for word in words if word[0] == "["]
    if lists:
        return Case(op, n=numbers[0], k=numbers[-1], polynomials=tuple(lists))
    return Case(op, numbers[0], numbers[-1])


def is_prime(n: int) -> bool:
    if any(n % p == 0 for p in SMALL_PRIMES):
        return n in SMALL_PRIMES
    twos = ((n - 1) & (1 - n)).bit_length() - 1
    return all(
        pow(p, (n - 1) >> twos, n) == 1
        or any(pow(p, (n - 1) >> i, n) == n - 1 for i in range(1, twos + 1))
        for p in SMALL_PRIMES
    )


def is_power_of_two(x: int) -> bool:
    return x > 0 and x & (x - 1) == 0


def remainder_length(c: Case) -> int:
    rest, inverse = list(c.f), pow(c.g[-1], -1, c.n)
    while rest and (len(rest) >= len(c.g) or rest[-1] == 0):
        digit, start = rest[-1] * inverse % c.n, len(rest) - len(c.g)
        if digit:
            rest[start:] = [(x - digit * y) % c.n for x, y in zip(rest[start:], c.g)]
        rest.pop()
    return len(rest)


def quotient_has_x(c: Case) -> bool:
    """Q = x Q' just if the remainder by x B is as short as that by B."""
    if c.op != "poly_divrem":
        return bool(c.f) and c.f[0] == 0
    by_x_b = Case(c.op, n=c.n, polynomials=(c.f, [0] + c.g))
    return len(c.f) >= len(c.g) and remainder_length(by_x_b) < len(c.g)


TRAITS: dict[str, Callable[[Case], bool]] = {
    "a negative dividend": lambda c: c.a < 0,
    "a negative divisor": lambda c: c.b < 0,
    "operands of opposite signs": lambda c: (c.a < 0) != (c.b < 0),
    "operands of the same sign": lambda c: (c.a < 0) == (c.b < 0),
    "a negative dividend or divisor": lambda c: min(c.a, c.b) < 0,
    "operands that are not negative": lambda c: min(c.a, c.b) >= 0,
    "a dividend that is not negative": lambda c: c.a >= 0,
    "a divisor that is not negative": lambda c: c.b >= 0,
    "a divisor of zero": lambda c: c.b == 0,
    "a dividend of zero": lambda c: not (c.f if c.n else c.a),
    "an exact division": lambda c: not (remainder_length(c) if c.n else c.a % c.b),
    "a division that is not exact": lambda c: c.a % c.b != 0,
    "a tie": lambda c: 2 * (c.a % c.b) == c.b,
    "a dividend smaller than the divisor in magnitude": lambda c: abs(c.a) < abs(c.b),
    "operands of equal magnitude": lambda c: abs(c.a) == abs(c.b),
    "a divisor of 1 or -1": lambda c: abs(c.b) == 1,
    "a divisor whose magnitude is a power of two": lambda c: is_power_of_two(abs(c.b)),
    "a divisor whose magnitude is 2^k-1": lambda c: is_power_of_two(abs(c.b) + 1),
    "a dividend one short of a multiple of the divisor": lambda c: (abs(c.a) + 1) % c.b == 0,
    "a power of two": lambda c: is_power_of_two(c.a),
    "an operand of the form 2^k-1": lambda c: is_power_of_two(c.a + 1),
    "a perfect square": lambda c: math.isqrt(c.a) ** 2 == c.a,
    "one less than a square": lambda c: math.isqrt(c.a + 1) ** 2 == c.a + 1,
    "a composite modulus": lambda c: not is_prime(c.n),
    "the modulus 2": lambda c: c.n == 2,
    "an even modulus": lambda c: c.n % 2 == 0,
    "a modulus above 2": lambda c: c.n > 2,
    "a divisor that is not monic": lambda c: c.g[-1] != 1,
    "a dividend of lower degree than the divisor": lambda c: len(c.f) < len(c.g),
    "operands of equal degree": lambda c: len(c.f) == len(c.g),
    "a constant divisor": lambda c: len(c.g) == 1,
    "a divisor divisible by x": lambda c: c.g[0] == 0,
    "a quotient divisible by x": quotient_has_x,
    "a remainder whose top coefficient cancels": lambda c: remainder_length(c) < len(c.g) - 1,
    "a constant term other than 1": lambda c: c.g[0] != 1,
    "a divisor whose constant term is not 1": lambda c: c.g[0] != 1,
    "K = 1": lambda c: c.k == 1,
    "an odd K": lambda c: c.k % 2 == 1,
    "a K that is a power of two": lambda c: is_power_of_two(c.k),
    "a K that is not a power of two": lambda c: not is_power_of_two(c.k),
    "a K one above a power of two": lambda c: is_power_of_two(c.k - 1),
    "an operand of fewer than K terms": lambda c: len(c.g) < c.k,
    "a divisor of fewer than K terms": lambda c: len(c.g) < c.k,
    "an operand of more than K terms": lambda c: len(c.g) > c.k,
    "a divisor of more than K terms": lambda c: len(c.g) > c.k,
    "a dividend of more than K terms": lambda c: len(c.f) > c.k,
}


def corrects_twice(window: int, top: int, radix: int) -> bool:
    """Moller and Granlund's algorithms 4 and 5, by a divisor of one limb or two."""
    low = radix if top >= radix else 1
    if window >= top * radix:
        return False
    high, second = divmod(window // low, radix)
    digit, fraction = divmod((radix * radix * low - 1) // top * high + second, radix)
    rest = (window - (digit + 1) * top) % (radix * low)
    if rest > fraction if low == 1 else rest // low >= fraction:
        rest = (rest + top) % (radix * low)
    return rest >= top


def steps_met(c: Case, radix: int) -> Iterator[str]:
    """The phrases of all that Knuth's algorithm D meets, on the magnitudes."""
    a, b, unit = abs(c.a), abs(c.b), 1
    while unit * radix <= b:
        unit *= radix
    top = b // unit
    scale = radix >> top.bit_length() if is_power_of_two(radix) else radix // (top + 1)
    facts = {
        "a one-limb divisor": unit == 1,
        "a divisor that is already normalised": scale == 1,
        "the largest normalising shift": top == 1,
    }
    yield from (phrase for phrase, holds in facts.items() if holds)
    place = 1
    while unit * place * radix <= a:
        place *= radix
    a, b, below, first = a * scale, b * scale, max(unit // radix, 1), True
    while place and abs(c.a) >= unit:
        window = a // place
        digit, trial = window // b, min(window // unit // (b // unit), radix - 1)
        facts = {
            "the add-back step": min(window // below // (b // below), radix - 1) > digit,
            "equal top limbs": window // unit // radix == b // unit,
            "two equal top limbs": window // below // radix == b // below,
            "a trial digit that is too large": trial > digit,
            "a trial digit that is 2 too large": trial == digit + 2,
            "a zero limb in the quotient": digit == 0 and not first,
            "the second correction of a digit from a word reciprocal": is_power_of_two(radix)
            and corrects_twice(window // below, b // below, radix),
        }
        yield from (phrase for phrase, holds in facts.items() if holds)
        a, place, first = a - digit * b * place, place // radix, False


def reaches(c: Case, least: int, unit: str, part: str) -> bool:
    if unit == "terms":
        return c.k >= least
    if unit == "coefficients":
        lengths = {"dividend": len(c.f), "divisor": len(c.g), "quotient": len(c.f) - len(c.g) + 1}
        return lengths[part] >= least
    values = {"dividend": c.a, "operand": c.a, "divisor": c.b, "modulus": c.n or c.a}
    values |= {"quotient": abs(c.a) // (abs(c.b) or 1), "longer operand": max(abs(c.a), abs(c.b))}
    return bool(abs(values[part]) >= (2 if unit == "bits" else 10) ** (least - 1))


def read_size(claim: str) -> Optional[tuple[int, str, str]]:
    """The least size that a claim names, its unit, and what has it."""
    size = re.fullmatch(
        r"(?:needs at least|fails from) (\d+) (decimal digits|\w+)(?: up)?"
        r"(?: in the ([a-z ]+?))?(?: \((\d+) bits.*)?",
        claim,
    )
    if not size:
        return None
    return int(size[4] or size[1]), "bits" if size[4] else size[2], size[3]


def read_need(claim: str) -> Optional[Callable[[Case], bool]]:
    """What the claim says that every failing case meets; None if its words are unknown."""
    if size := read_size(claim):
        least, unit, part = size
        return lambda c: reaches(c, least, unit, part)
    phrase = re.sub(r"^needs | \(.*?\)", "", claim)
    if most := re.fullmatch(r"an? (?:dividend|operand) of at most (\d+) bits", phrase):
        bits = int(most[1])
        return lambda c: c.a.bit_length() <= bits
    if step := re.fullmatch(r"(.*) with (?:(\d+)-bit limbs|limbs of (\d+) decimal digits)", phrase):
        radix = 2 ** int(step[2]) if step[2] else 10 ** int(step[3])
        event = step[1]
        return lambda c: event in steps_met(c, radix)
    return TRAITS.get(phrase)


def uniform_case(op: str, scale: int, source: random.Random) -> str:
    """Uniform operands of up to `scale` bits or coefficients, in the wire's spelling."""
    lengths = sorted((source.randint(1, scale) for _ in range(2)), reverse=True)
    if op.startswith(("poly", "series")):
        n = source.getrandbits(source.randint(2, 64)) | 3
        lists = [[1] + [source.randrange(n) for _ in range(length)] + [1] for length in lengths]
        words = [hex(n)] + [hex(lengths[0])] * op.startswith("series")
        words += ["[" + ",".join(map(hex, x)) + "]" for x in lists[:2 if "div" in op else 1]]
    elif "div" in op:
        words = [hex(source.choice([1, -1]) * (source.getrandbits(x) | 1)) for x in lengths]
    else:
        words = [hex(source.getrandbits(lengths[0]) | 1)]
    return " ".join([op, *words])
