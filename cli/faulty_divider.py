"""A subject for reproduce_test.py. It answers fdiv and ediv, and its arguments plant faults.

wrong     the quotient of an exact fdiv by a long divisor is 1 too large
crash     an exact ediv by a long divisor aborts
hang      a divisor of more than 300 bits is never answered
garbled   a negative dividend gets an answer that is no number
error     an operand past 64 bits gets an error
cache     keeps divisors by their low 32 bits
third     every third case of a process is wrong
shift     the remainder is not shifted back if the divisor has 33, 65, 97... bits
once      one case is wrong, unless the file `failed` exists, which it then makes
"""

import os
import pathlib
import sys

faults = sys.argv[1:]
cache: dict[int, int] = {}


def answer(op: str, a: int, b: int, calls: int) -> str:
    q = a // b if op == "fdiv" or b > 0 else -(a // -b)
    exact_and_long = a == q * b and b.bit_length() > 80
    if "wrong" in faults and op == "fdiv" and exact_and_long:
        q += 1
    if "crash" in faults and op == "ediv" and exact_and_long:
        os.abort()
    while "hang" in faults and b.bit_length() > 300:
        pass
    if "garbled" in faults and a < 0:
        return "0x1 what"
    if "error" in faults and max(a.bit_length(), b.bit_length()) > 64:
        return "error too long"
    if "cache" in faults and op == "fdiv":
        q = a // cache.setdefault(b % 2**32, b)
    if "third" in faults and calls % 3 == 0:
        q += 1
    if "once" in faults and calls == 20 and not os.path.exists("failed"):
        pathlib.Path("failed").touch()
        q += 1
    r = a - q * b
    if "shift" in faults and b.bit_length() > 32 and b.bit_length() % 32 == 1:
        r <<= 31
    return f"{q:#x} {r:#x}"


for number, line in enumerate(sys.stdin, 1):
    name, *words = line.split()
    known = name in ("fdiv", "ediv")
    print(answer(name, int(words[0], 16), int(words[1], 16), number) if known else "skip",
          flush=True)
