"""A subject for the tests here. It answers tdiv, and its arguments plant faults in it.

sign    the remainder of a negative dividend comes out positive
big     the quotient is 1 too large when the divisor has 200 bits or more
error   dividing by 7 gives an error whose text is in $MESSAGE
tiny    (no fault) it skips operands above 8 bits
"""

import os
import sys


def answer(a: int, b: int, faults: list[str]) -> bytes:
    if "error" in faults and b == 7:
        return b"error " + os.environb[b"MESSAGE"]
    if "tiny" in faults and max(abs(a), abs(b)) > 255:
        return b"skip"
    q = abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)
    r = a - q * b
    if "sign" in faults:
        r = abs(r)
    if "big" in faults and b.bit_length() >= 200:
        q += 1 if q >= 0 else -1
    return f"{q:#x} {r:#x}".encode()


for line in sys.stdin:
    op, *operands = line.split()
    reply = b"skip"
    if op == "tdiv":
        reply = answer(int(operands[0], 16), int(operands[1], 16), sys.argv[1:])
    sys.stdout.buffer.write(reply + b"\n")
    sys.stdout.flush()
