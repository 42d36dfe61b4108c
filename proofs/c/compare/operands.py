"""Operands for any translated function, chosen by the types and names of its parameters.

They need not meet the function's contract. Wherever the translation gives a result, the C must
give the same.
"""

import random
from abc import ABC, abstractmethod
from itertools import islice
from typing import Callable, Iterator, Sequence

from proofs.c.compare.layout import (ARGUMENTS, FIELDS, HALVES, NUMBER_DIGITS, WORDS, is_rational,
                                     region_of, size)
from proofs.c.translator.signature import Signature
from proofs.c.translator.tree import BOOL, Array, Integer, Opaque, Pointer, Struct, Type

W = 2**64
NEXT_FREE = -W  # stands for the address after the words, until that is known
BASES = [2, 3, 10, 2**32, 2**63, 2**63 + 1, W - 59, W - 1, W, W, W, W]
PRIMES = [998244353, 1053818881, 1051721729, 1045430273, 1012924417, 1007681537]


def prepared(d: int) -> list[int]:
    shift = 64 - d.bit_length()
    return [0, 0, 0] if d == W else [d, (W * W - 1) // (d << shift) - W, shift]


def constant(p: int, w: int) -> list[int]:
    return [w, (w << 32) // p]


class Call(ABC):
    """The cells of one call. A subclass says how each value is chosen."""

    def __init__(self, signature: Signature, base: int, prime: int):
        self.signature, self.base, self.prime = signature, base, prime
        self.regions: dict[int, list[int]] = {
            ARGUMENTS: [base] + [0] * sum(size(p.type) for p in signature.parameters),
            HALVES: [], WORDS: []}
        self.arrays: list[tuple[Type, int]] = []
        self.bits = 0  # of the AHU recursion's operand
        self.on_rationals = any(is_rational(p.type) for p in signature.parameters)
        cells = [x for p in signature.parameters
                 for x in self.value(p.type, p.name[:-1], p.spelling)]
        top = WORDS + len(self.regions[WORDS])
        self.regions[ARGUMENTS][1:1 + len(cells)] = [top if x == NEXT_FREE else x for x in cells]

    @abstractmethod
    def pick(self, options: Sequence[int]) -> int:
        """Any one of them."""

    @abstractmethod
    def counts(self) -> Sequence[int]:
        """The lengths that a number or a polynomial may have."""

    @abstractmethod
    def integer(self, of: Integer, is_count: bool) -> int:
        """A count is kept small."""

    @abstractmethod
    def digits(self, length: int) -> list[int]:
        """Values below the base."""

    @abstractmethod
    def residues(self, length: int, multiples: Sequence[int]) -> list[int]:
        """Values below one of these multiples of the prime."""

    @abstractmethod
    def array(self, target: Type, name: str) -> int:
        """The address of an array for the named parameter."""

    def placed(self, region: int, cells: list[int]) -> int:
        self.regions[region] += cells
        return region + len(self.regions[region]) - len(cells)

    def number(self, name: str) -> tuple[int, int, list[int]]:
        """A sign, an exponent and digits with no zero at the top."""
        digits = self.digits(self.pick(self.counts()))
        while digits and not digits[-1]:
            digits.pop()
        if not digits and name != "P":
            return 0, 0, []
        if name == "P":
            self.bits = 1 << self.pick(self.counts())
            whole = sum(d * self.base**i for i, d in enumerate(digits)) % 2**self.bits
            whole |= 1 << self.bits - 1
            return 0, 0, [whole % self.base, whole // self.base]
        if name in ("v", "y", "mu"):
            return 0, -len(digits), digits
        if name in ("alpha", "beta", "p"):
            return 0, self.pick([0, 1]), digits
        return self.pick([0, 1]), self.pick([0, -1]) * self.pick(self.counts()[1:]), digits

    def field(self, p: int) -> list[int]:
        inverses = [x for q in PRIMES for x in constant(p, pow(q, -1, p) if q != p else 0)]
        return [p, (2 - p) % 2**32, *constant(p, 2**32 % p), *inverses] + [0] * 102

    def struct(self, of: Struct, name: str) -> list[int]:
        p = self.prime
        if of.name == "qr_word_divisor":
            return prepared(self.base if name in ("base", "radix") else min(self.base, W - 59))
        if of.name == "progress":
            return [self.pick([0, 1]), self.base, *prepared(self.base - 1), 0, 0, 0, 0]
        if of.name == "qr_radix":
            negative, exponent, digits = self.number(name)
            while digits and not digits[0]:
                digits.pop(0)
            return [self.placed(WORDS, digits) if digits else 0, len(digits), exponent, negative]
        if of.name == "qr_poly":
            digits = self.digits(self.pick(self.counts()))
            return [self.placed(WORDS, digits), len(digits)]
        if of.name == "modulus":
            return [p] * 8 + [2 * p] * 8 + [(2 - p) % 2**32] * 8
        if of.name == "lanes":
            return self.residues(8, [1, 2, 2, 4, 5])
        if of.name in ("multiplier", "qr_twiddle"):
            values = self.residues(8, [1])
            return values + [constant(p, w)[1] for w in values]
        if of.name == "qr_constant":
            return constant(p, self.residues(1, [1])[0])
        if of.name == "qr_field":
            return self.field(p)
        if of.name == "qr_roots":
            roots = [x for w in self.residues(25, [1]) for x in constant(p, w)]
            return roots + [self.placed(HALVES, self.residues(128, [1]))]
        return [x for member, part in of.members for x in self.value(part, member, "")]

    def value(self, of: Type, name: str, spelling: str) -> list[int]:
        if isinstance(of, Struct):
            return self.struct(of, name)
        if isinstance(of, Array):
            high, low = self.residues(of.length, [5]), self.residues(of.length, [5])
            return [x << 32 | y for x, y in zip(high, low)]
        if isinstance(of, Pointer) and region_of(of.target) == ARGUMENTS:
            fields = [self.placed(ARGUMENTS, self.field(p)) for p in PRIMES[:FIELDS]]
            return [self.placed(ARGUMENTS, fields)]
        if isinstance(of, Pointer):
            return [self.array(of.target, name)]
        if is_rational(of):
            negative, exponent, digits = self.number(name)
            return [negative, exponent] + (digits + [0] * NUMBER_DIGITS)[:NUMBER_DIGITS]
        if isinstance(of, Opaque):
            return [NEXT_FREE if of.name == "qr_workspace" else 1 if name == "stage" else
                    self.pick([0, 1, 2] if of.name == "qr_bound_id" else [0, 1])]
        fixed = {"radix": self.base % 2**of.bits, "words": self.base == W, "step": 0}
        fixed |= {"n": self.bits} if self.bits else {}
        if name in fixed:
            return [int(fixed[name])]
        if of == BOOL or name == "guard":
            return [self.pick([0, 1] if of == BOOL else [2, 3])]
        in_loops = self.signature.reads_memory or self.on_rationals or of.signed
        return [self.integer(of, in_loops and spelling in ("size_t", "int64_t", "unsigned int"))]

    def line(self, index: int) -> str:
        return "|".join([str(index), *(" ".join(f"{x:x}" for x in cells)
                                       for cells in self.regions.values())])


class SeededCall(Call):
    def __init__(self, signature: Signature, source: random.Random, bases: Sequence[int]):
        self.source = source
        super().__init__(signature, source.choice(bases), source.choice(PRIMES))

    def pick(self, options: Sequence[int]) -> int:
        return self.source.choice(options)

    def counts(self) -> Sequence[int]:
        return range(4 if self.on_rationals else 7)

    def below(self, limit: int) -> int:
        near = self.pick([0, 1, limit // 2, limit - 2, limit - 1]) % limit
        return self.pick([near, self.source.randrange(limit)])

    def integer(self, of: Integer, is_count: bool) -> int:
        if is_count:
            return self.pick(range(-3 * of.signed, 9))
        limit = self.pick([2, self.base, self.base, self.base**2, self.prime, 2**of.bits])
        return self.below(min(limit, of.values.stop))

    def digits(self, length: int) -> list[int]:
        return [self.below(self.base) for _ in range(length)]

    def residues(self, length: int, multiples: Sequence[int]) -> list[int]:
        limit = min(self.pick(multiples) * self.prime, 2**32)
        return [self.below(limit) for _ in range(length)]

    def array(self, target: Type, name: str) -> int:
        """Now and then it overlaps an earlier one."""
        earlier = [address for of, address in self.arrays if of == target]
        if earlier and self.pick(range(5)) == 0:
            return self.pick(earlier) + self.pick([0, 0, size(target)])
        if region_of(target) == HALVES:
            cells = self.residues(64, [1] if name == "b" else [1, 2])
        else:
            cells = self.digits(10) if size(target) == 1 else [0] * 3 * size(target)
        self.arrays.append((target, self.placed(region_of(target), cells)))
        return self.arrays[-1][1]


class SmallCall(Call):
    """With integers up to 2 and arrays of two bits and then ones."""

    def __init__(self, signature: Signature, base: int, choose: Callable[[Sequence[int]], int]):
        self.choose = choose
        super().__init__(signature, base, PRIMES[0])

    def pick(self, options: Sequence[int]) -> int:
        return self.choose(options)

    def counts(self) -> Sequence[int]:
        return range(3)

    def integer(self, of: Integer, is_count: bool) -> int:
        return self.pick(range(3))

    def digits(self, length: int) -> list[int]:
        return [self.pick([0, 1]) for _ in range(length)]

    def residues(self, length: int, multiples: Sequence[int]) -> list[int]:
        first = self.pick(range(3))
        return [(first + i) % 3 for i in range(length)]

    def array(self, target: Type, name: str) -> int:
        if region_of(target) == HALVES:
            return self.placed(HALVES, self.residues(64, [1]))
        return self.placed(WORDS, self.digits(2) + [1] * 6 if size(target) == 1
                           else [0] * 3 * size(target))


def every_small_call(signature: Signature, base: int) -> Iterator[Call]:
    """Counts through the choices that SmallCall makes, as an odometer does."""
    chosen: list[int] = []
    while True:
        limits: list[int] = []

        def choose(options: Sequence[int]) -> int:
            limits.append(len(options))
            if len(chosen) < len(limits):
                chosen.append(0)
            return options[chosen[len(limits) - 1]]

        yield SmallCall(signature, base, choose)
        while chosen and chosen[-1] == limits[len(chosen) - 1] - 1:
            chosen.pop()
        if not chosen:
            return
        chosen[-1] += 1


def small_calls(signature: Signature, base: int, source: random.Random, most: int) -> list[Call]:
    """All of them, or a sample if there are more than `most`."""
    calls = list(islice(every_small_call(signature, base), most + 1))
    if len(calls) <= most:
        return calls
    return [SmallCall(signature, base, source.choice) for _ in range(most)]
