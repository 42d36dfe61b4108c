"""A command written against the first release's protocol, which refuses all that came later."""

import sys

INTEGER_OPERATIONS = "tdiv fdiv cdiv ediv ndiv recip sqrtrem".split()
POLYNOMIAL_OPERATIONS = "poly_divrem series_inv series_div series_sqrt".split()


def answer(op: str, words: list[str]) -> str:
    if op == "fdiv":
        return "%#x %#x" % divmod(int(words[0], 16), int(words[1], 16))
    if op in INTEGER_OPERATIONS or (op in POLYNOMIAL_OPERATIONS and int(words[0], 16) < 2**64):
        return "skip"
    return "error a new kind of case"


for line in sys.stdin:
    print(answer(line.split()[0], line.split()[1:]), flush=True)
