"""Mechanical mutants of a C file: each changes one token of an algorithm."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

TOKEN = re.compile(r"""//.*|\#.*|"[^"]*"|\w+|->|\+\+|--|<<|>>|&&|\|\||[-+*/<>=!]=|\S""")


def both_ways(*pairs: tuple[str, str]) -> dict[str, str]:
    return {**dict(pairs), **{new: old for old, new in pairs}}


OPERATORS = {**both_ways(("+", "-"), ("<", "<="), (">", ">="), ("==", "!="), ("&&", "||"),
                         ("<<", ">>"), ("+=", "-="), ("/", "%"), ("true", "false")),
             "!": "", "*=": "+="}
# UNREDUCED(x, bound) is x: it leaves out one of the transform's lazy reductions.
REPLACEMENTS = {
    **OPERATORS, "qr_negate": "qr_abs", "qr_abs": "", "qr_integer_part": "", "reduce": "UNREDUCED",
    **both_ways(("QR_ONE", "QR_ZERO"), ("qr_min", "qr_max"), ("qr_add", "qr_sub"),
                ("qr_poly_add", "qr_poly_sub"), ("qr_mod_add", "qr_mod_sub"),
                ("qr_digits_add", "qr_digits_sub"), ("qr_digits_addmul_1", "qr_digits_submul_1"),
                ("qr_coeffs_add", "qr_coeffs_sub"), ("add", "sub"))}

# Assertions, traces and contracts are not the algorithm; the sizes of arrays are ASan's concern.
EXEMPT_CALL = re.compile(r"QR_((WORD_)?BOUND|RANGE)|check(_\w+)?|take_residues|"
                         r"qr_(show\w*|enter|require|reserve|count_product|take(_zeros)?)")
EXEMPT_FUNCTION = re.compile(r"check(_\w+)?|sharp_line|worst_error_of_entry|saturated|all_below|"
                             r"multiplied_back|primes_hold|column_times|qr_plan_scratch")


@dataclass
class Mutant:
    file: str
    function: str
    line: str  # as mutated
    source: str

    @property
    def name(self) -> str:
        """It holds no line number, so it outlasts edits elsewhere in the file."""
        return f"{self.file} {self.function}: {self.line}"


@dataclass
class Score:
    counts: list[int]
    fates: list[str]  # a line for each mutant
    unexplained: set[str]  # survivors that are not listed as equivalent
    stale: set[str]  # listed, but no survivors


def algorithm_tokens(source: str) -> Iterator[tuple[str, re.Match[str]]]:
    """The tokens in the bodies of functions that may be mutated, each with its function."""
    function = previous = ""
    braces = parentheses = 0
    exempt_from = None
    for token in TOKEN.finditer(source):
        text = token[0]
        if text == "(":
            if braces == 0 and parentheses == 0:
                function = previous
            elif exempt_from is None and EXEMPT_CALL.fullmatch(previous):
                exempt_from = parentheses
        elif text == ";" and braces == 0:
            function = ""
        braces += (text == "{") - (text == "}")
        parentheses += (text == "(") - (text == ")")
        if text == "}" and braces == 0:
            function = ""
        if exempt_from == parentheses and text == ")":
            exempt_from = None
        if braces and function and exempt_from is None and not EXEMPT_FUNCTION.fullmatch(function):
            yield function, token
        previous = text


def replacements(token: re.Match[str], table: dict[str, str]) -> list[str]:
    text, before, after = token[0], token.string[:token.start()], token.string[token.end():]
    if text.isdigit():
        sizes_an_array = re.search(r"uint64_t ([^;]*, )?\w+\[$", before.rsplit("\n", 1)[-1])
        return [] if sizes_an_array else [str(int(text) + 1), str(int(text) - 1)]
    if text == "*":
        return ["+"] if after.startswith(" ") else []  # otherwise a pointer
    return [table[text]] if text in table else []


def mutated(file: str, function: str, token: re.Match[str], replacement: str) -> Mutant:
    head, tail = token.string[:token.start()] + replacement, token.string[token.end():]
    line = head.rsplit("\n", 1)[-1] + tail.split("\n", 1)[0]
    return Mutant(file, function, line.split("//")[0].strip(), head + tail)


def mutants_of(folder: Path, file: str) -> Iterator[Mutant]:
    for function, token in algorithm_tokens((folder / file).read_text()):
        for replacement in replacements(token, REPLACEMENTS):
            yield mutated(file, function, token, replacement)


def read_equivalents(path: Path) -> set[str]:
    """The names of the mutants that change no result. The file's comments say why."""
    return {line for line in path.read_text().splitlines() if line and not line.startswith("#")}
