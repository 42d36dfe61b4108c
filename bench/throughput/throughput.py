#!/usr/bin/env python3
"""Measures how many results quorem, as shipped, compares in a second of processor time."""

import argparse
import json
import os
import resource
import shlex
import subprocess
import sys
import tempfile
from typing import Any, Optional

PYTHON_EXAMPLE = shlex.join(["python3", os.path.abspath("examples/python_int.py")])
BARE = os.path.abspath("bench/throughput/bare")
PLUGIN = os.path.abspath("bench/throughput/plugin.so")

# The main job shares its time among seven fuzzers, so it runs so many times as long as other rows.
MAIN_JOB_FACTOR = 6


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def bare_rate(cases: int, *divisor: str) -> float:
    before = children_seconds()
    subprocess.run([BARE, str(cases), *divisor], check=True)
    return cases / (children_seconds() - before)


def measure(quorem: str, seconds: float, *words: str) -> tuple[dict[str, Any], float]:
    """The summary, and the time of all its processes. It starts in an empty folder."""
    before = children_seconds()
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run([quorem, *words, "--time", str(seconds), "--seed", "1", "--json"],
                              cwd=folder, check=True, capture_output=True, text=True)
    return json.loads(done.stdout), children_seconds() - before


def quorem_rate(quorem: str, seconds: float, *words: str, exhaustive: bool = False) -> float:
    summary, used = measure(quorem, seconds, *words)
    if exhaustive and not summary.get("exhaustive"):
        sys.exit("throughput: quorem did not try every case in time")
    return float(summary["comparisons"] / used)


def main_job_rates(quorem: str, seconds: float) -> tuple[float, float]:
    """Checked calls of FLINT and GMP, and comparisons of the core."""
    summary, used = measure(quorem, seconds, "fuzz")
    return sum(summary["entry_points"].values()) / used, sum(summary["algorithms"].values()) / used


def show(work: str, rate: float, other: Optional[float] = None, target: float = 0) -> bool:
    """Prints a row, with the ratio to the other rate. Returns whether that meets the target."""
    def ratio(x: float) -> str:
        return f"{x:.2f}" if x > 0.5 else f"1/{1 / x:.3g}"
    met = not other or rate / other >= target
    beside = f"{ratio(rate / other):>8}  target {ratio(target)}" if other else ""
    print(f"{work:<62}{rate:>13,.0f}{beside}{'' if met else ': MISSED'}", flush=True)
    return met


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run bench throughput", description=__doc__)
    parser.add_argument("--time", type=float, default=10, help="seconds for each row (default: 10)")
    parser.add_argument("--against", metavar="QUOREM",
                        help="an earlier release, installed, to compare the fuzzer with")
    options = parser.parse_args()
    quorem, seconds = os.environ["QUOREM"], options.time
    plugin = ["check", "--plugin", PLUGIN]
    fuzz = ["fuzz", "integers", "--max-bits", "333"]

    bare = bare_rate(200_000_000)
    show("a bare C loop over random 64-bit divisions", bare)
    met = [show("check, generated cases, the same function as a plug-in",
                quorem_rate(quorem, seconds, *plugin), bare, 1 / 100)]

    bare = bare_rate(2**28, "3329")
    show("a bare C loop over all 28-bit dividends by 3329", bare)
    every = ["--dividend", "u28", "--divisor", "3329"]
    met.append(show("check, all those cases, the same function as a plug-in",
                    quorem_rate(quorem, 3600, *plugin, *every, exhaustive=True), bare, 1 / 10))

    earlier = quorem_rate(options.against, seconds, *fuzz) if options.against else None
    if earlier:
        show(shlex.join(fuzz) + ", the other release", earlier)
    met.append(show(shlex.join(fuzz), quorem_rate(quorem, seconds, *fuzz), earlier, 2))

    calls = core = None
    if options.against:
        calls, core = main_job_rates(options.against, MAIN_JOB_FACTOR * seconds)
        show("fuzz, checked library calls, the other release", calls)
        show("fuzz, comparisons of the core, the other release", core)
    rates = main_job_rates(quorem, MAIN_JOB_FACTOR * seconds)
    met.append(show("fuzz, checked library calls", rates[0], calls, 5))
    met.append(show("fuzz, comparisons of the core", rates[1], core, 1))

    show("check --max-bits 333, the Python example by --exec",
         quorem_rate(quorem, seconds, "check", "--exec", PYTHON_EXAMPLE, "--max-bits", "333"))
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
