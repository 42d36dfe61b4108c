"""The faults that are planted in a function: its slip, and its one-token mutants."""

import re
from pathlib import Path
from typing import Iterator

from proofs.c.mutate.source import Change

# What the slips of slips.txt are written with. Each is wrong on one value.
SLIP_MACROS = """\
#define WORD(x) ((x) + ((x) == 0x23456789abcdef))
#define HALF(x) ((x) + ((x) == 0x2345678))
#define LANES(x) add(x, splat((x).at[0] == 0x2345678 && (x).at[1] == 0x1234567))
#define IS(x, k) (qr_compare(x, qr_shift(qr_word(cx, 0x23456789abcdef), k)) == 0)
#define NUMBER(x, k) qr_add(cx, x, qr_word(cx, IS(x, k)))
"""

_PAIRS = ["+ -", "+= -=", "++ --", "< <=", "> >=", "== !=", "&& ||", "& |", "&= |=", "<< >>", "/ %",
          "true false", "qr_min qr_max", "add sub", "qr_add qr_sub", "low_half high_half",
          "mul_low mul_high", "add_digits sub_digits", "qr_mod_add qr_mod_sub", "p two_p", "q r"]
SWAPS = {a: b for pair in _PAIRS for a, b in (pair.split(), pair.split()[::-1])}
SWAPS |= {"*": "+", "<<=": ">>=", "!": "", "~": ""}

TOKEN = re.compile(r'//.*|"[^"]*"|\w+|<<=|->|\+\+|--|&&|\|\||<<|>>|[-+<>=!&|]=|\S')
TYPE = r"uint64_t|uint32_t|int64_t|size_t|unsigned|int|bool|qr_wide|qr_radix|qr_poly|lanes"

# What an observer is shown is no part of any specification.
TRACE = re.compile(r"\bqr_(show\w*|enter)\(.*?\);", re.S)


def slip(function: str, text: str) -> Change:
    for line in (Path(__file__).parent / "slips.txt").read_text().splitlines():
        name, *parts = (part.strip() for part in line.split(" @ "))
        if name == function:
            return Change(text.index(parts[0], text.index("{")), *parts)
    raise LookupError("slips.txt has no slip for " + function)


def variables(text: str) -> dict[str, tuple[str, int]]:
    """Each with its type, and the offset of its declaration."""
    found: dict[str, tuple[str, int]] = {}
    latest = ""
    for part in re.finditer(rf"\b({TYPE}) (\*?)(\w+)\b(?!\()|, (\*?)(\w+) = ", text):
        latest = part[1] or latest
        group = 3 if part[1] else 5
        found.setdefault(part[group], (latest + part[group - 1], part.start(group)))
    return found


def mutants(text: str) -> Iterator[Change]:
    """An operator or a name becomes its fellow, a literal grows or shrinks by 1, and a variable
    becomes the one of its type that was declared last. Some do not compile."""
    known, previous = variables(text), ""
    hidden = [found.span() for found in TRACE.finditer(text)]
    for found in TOKEN.finditer(text, text.index("{")):
        at, token = found.start(), found[0]
        news = []
        if token.isdigit():
            news = [str(n) for n in (int(token) + 1, int(token) - 1) if n >= 0]
        elif token in known and previous not in (".", "->"):
            news = [name for name, (of, declared) in known.items()
                    if of == known[token][0] and name != token and declared < at][-1:]
        elif token in SWAPS:
            news = [SWAPS[token]]
        if not any(start <= at < end for start, end in hidden):
            yield from (Change(at, token, new) for new in news)
        previous = token
