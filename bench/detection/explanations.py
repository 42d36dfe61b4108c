"""Judges the explanations of findings, on cases that the explainer has not seen."""

import random
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any, Callable, Optional

from bench.detection.claims import Case, reaches, read_case, read_need, read_size, uniform_case

PROGRAMS = Path("bench/detection").absolute()
ROUNDINGS = ["tdiv", "fdiv", "cdiv", "ediv", "ndiv"]
UNIFORM_CASES = 100
SEARCH_SECONDS = 1.0

# Runs `quorem check` on one divider with these words, and returns its summary.
Check = Callable[..., Any]


def failures(name: str, op: str, bits: int, seconds: float) -> list[Case]:
    command = [str(PROGRAMS / "failures"), name, op, str(bits), str(seconds)]
    return [read_case(line) for line in subprocess.check_output(command, text=True).splitlines()]


def most_uniform_cases_fail(check: Check, op: str, size: tuple[int, str, str]) -> Optional[bool]:
    """Whether nine in ten fail, of uniform cases from the size to a few times more."""
    source = random.Random(1)
    scale = size[0] * (10 if size[1] == "decimal digits" else 3)
    lines = (uniform_case(op, scale, source) for _ in range(20 * UNIFORM_CASES))
    cases = [line for line in lines if reaches(read_case(line), *size)][:UNIFORM_CASES]
    with tempfile.NamedTemporaryFile("w", suffix=".case") as file:
        print(*cases, sep="\n", file=file, flush=True)
        summary = check(file.name, "--keep-going", "--no-shrink")
    failed = sum(1 + finding["repeats"] for finding in summary["findings"])
    return bool(failed >= 0.9 * summary["comparisons"]) if summary["comparisons"] else None


def judge_claim(claim: str, failing: list[Case], name: str, op: str, check: Check,
                bits: int) -> Optional[bool]:
    if re.fullmatch(r"of the roundings tried, only \w+ fails", claim):
        others = [other for other in ROUNDINGS if other != op]
        return not any(failures(name, other, bits, SEARCH_SECONDS / 4) for other in others)
    meets = read_need(claim)
    if not meets or not failing:
        return None
    try:
        if not all(map(meets, failing)):
            return False
    except ZeroDivisionError:  # a zero divisor has no remainder to meet the need with
        return False
    size = read_size(claim)
    return most_uniform_cases_fail(check, op, size) if size and claim[0] == "f" else True


def judge(name: str, check: Check) -> tuple[str, str]:
    """A divider's explanation, and whether it is "true", "false", "untested" or "none".

    A need is false if the divider fails in any way on a case without it. An explanation is true if
    each of its claims is.
    """
    findings = check()["findings"]
    if not findings or not findings[0]["explanation"]:
        return "", "none"
    op, words = findings[0]["case"].split()[0], findings[0]["explanation"]
    # Far past any size that it names.
    factor = 64 if op.startswith(("poly", "series")) else 1
    bits = max([8192] + [8 * factor * int(size) for size in re.findall(r"\d+", words)])
    failing = failures(name, op, bits, SEARCH_SECONDS)
    verdicts = [judge_claim(claim, failing, name, op, check, bits) for claim in words.split("; ")]
    return words, "false" if False in verdicts else "untested" if None in verdicts else "true"
