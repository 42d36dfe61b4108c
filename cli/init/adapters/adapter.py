"""Tests a division in Python with quorem:
    quorem check --exec 'python3 adapter.py'
For a routine of fixed width, add --type u256 or the like."""

import sys

OPERATION = "fdiv"  # fdiv rounds the quotient down, tdiv toward zero


def divide(a: int, b: int) -> tuple[int, int]:
    return a // b, a % b  # REPLACE this line with a call of your routine


# One line of answer for each case. Print _ for a result that the routine does not give, and
# anything else on standard error.
for line in sys.stdin:
    operation, *operands = line.split()
    if operation != OPERATION:
        print("skip", flush=True)
        continue
    try:
        q, r = divide(int(operands[0], 16), int(operands[1], 16))
        print(hex(q), hex(r), flush=True)
    except ArithmeticError as error:
        print("error", repr(error), flush=True)
