"""A command for unsigned tdiv, fdiv and invmod, whose habits its argument gives.

That is a Python expression in op, routine, a, b and the count n of cases before. If it is true, it
is written in place of the right answer. For invmod, a is the modulus.
"""

import sys
import time

habit = compile(sys.argv[1], "habit", "eval")
for n, line in enumerate(sys.stdin):
    word, *operands = line.split()
    op, _, routine = word.partition(".")
    reply = "skip"
    if op in ("tdiv", "fdiv", "invmod"):
        a, b = (int(x, 16) for x in operands)
        try:
            right = f"{pow(b, -1, a)}" if op == "invmod" else f"{a // b} {a % b}"
        except (ValueError, ZeroDivisionError):
            right = "error"
        reply = eval(habit, {"op": op, "routine": routine, "a": a, "b": b, "n": n,
                             "sleep": time.sleep}) or right
    print(reply, flush=True)
