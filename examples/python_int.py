"""Python's int as a subject:  quorem check --exec 'python3 python_int.py'"""

import math
import sys


def answer(op: str, a: int, b: int = 0) -> tuple[int, int] | None:
    if op == "fdiv":
        return divmod(a, b)
    if op == "tdiv":
        q, r = divmod(a, b)
        return (q + 1, r - b) if q < 0 and r != 0 else (q, r)
    if op == "sqrtrem":
        root = math.isqrt(a)
        return root, a - root * root
    return None


for line in sys.stdin:
    op, *operands = line.split()
    results = None
    if not op.startswith(("poly", "series")):
        results = answer(op, *[int(word, 16) for word in operands])
    # Hex, because Python writes decimal in quadratic time, and by default only 4,300 digits.
    sys.stdout.write("%#x %#x\n" % results if results else "skip\n")
    sys.stdout.flush()
