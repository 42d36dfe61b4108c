"""A command for the tests of contracts: tdiv as RISC-V does it, in the type that a routine's name
or else the first argument gives. It refuses operands outside that type.

With a second argument, it has a fault: `signed` gives the true quotient where that does not fit,
`picky` skips one case, and `remainder` gives only a remainder, which is wrong for one case.
"""

import sys


def answer(kind: str, a: int, b: int, fault: str) -> str:
    bits = int(kind[1:])
    low = -2 ** (bits - 1) if kind[0] == "i" else 0
    if not (low <= a < low + 2 ** bits and low <= b < low + 2 ** bits):
        return "error outside the contract"
    q = abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1) if b else -1
    r = a - q * b
    if fault == "picky" and (a, b) == (13, 5):
        return "skip"
    if fault == "remainder":
        return f"_ {r + ((a, b) == (13, 5))}"
    return f"{q if fault == 'signed' and low else (q - low) % 2 ** bits + low} {r}"


for line in sys.stdin:
    word, *operands = line.split()
    op, _, routine = word.partition(".")
    reply = "skip"
    if op == "tdiv":
        reply = answer(routine or sys.argv[1], int(operands[0], 16), int(operands[1], 16),
                       "".join(sys.argv[2:]))
    print(reply, flush=True)
