"""Python's decimal as a subject, in its seven roundings:
    quorem check --exec 'python3 python_decimal.py' --op all"""

import decimal
import sys

ROUNDINGS = {
    "tdiv": decimal.ROUND_DOWN,
    "adiv": decimal.ROUND_UP,
    "fdiv": decimal.ROUND_FLOOR,
    "cdiv": decimal.ROUND_CEILING,
    "ndiv": decimal.ROUND_HALF_DOWN,
    "ndiv_even": decimal.ROUND_HALF_EVEN,
    "ndiv_away": decimal.ROUND_HALF_UP,
}


def quotient(a: decimal.Decimal, b: decimal.Decimal, rounding: str) -> decimal.Decimal:
    # A context rounds to so many digits, not to a place, unless the result is subnormal. So scale
    # the units down to the smallest exponent, and the division rounds there, once.
    places = a.adjusted() + 1
    context = decimal.Context(places + 1, rounding, Emin=0, Emax=decimal.MAX_EMAX)
    return context.divide(a.scaleb(-places, context), b).scaleb(places, context)


if hasattr(sys, "set_int_max_str_digits"):  # a Python without the C module goes by way of int
    sys.set_int_max_str_digits(0)
for line in sys.stdin:
    op, *operands = line.split()
    if op in ROUNDINGS:
        a, b = (decimal.Decimal(int(word, 16)) for word in operands)
        print(f"{quotient(a, b, ROUNDINGS[op]):zf} _", flush=True)  # z: a decimal zero has a sign
    else:
        print("skip", flush=True)
