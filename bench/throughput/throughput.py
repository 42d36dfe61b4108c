#!/usr/bin/env python3
"""Measures how many results quorem compares in a second."""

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
HUNDRED_DIGITS = 332


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def quorem_rates(seconds: float, *words: str) -> tuple[float, float]:
    """Comparisons for each second of the clock, and of all the processes' processor time."""
    before = children_seconds()
    done = subprocess.run([os.environ["QUOREM"], *words, "--time", str(seconds), "--seed", "1",
                           "--json"], check=True, capture_output=True, text=True)
    summary: dict[str, Any] = json.loads(done.stdout)
    return (summary["comparisons"] / summary["seconds"],
            summary["comparisons"] / (children_seconds() - before))


def show(work: str, rate: float, target: Optional[int] = None) -> None:
    verdict = f"  target {target:,}: {'met' if rate >= target else 'MISSED'}" if target else ""
    print(f"  {work:<62}{rate:>10,.0f}{verdict}", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run bench throughput", description=__doc__)
    parser.add_argument("--time", type=float, default=5, help="seconds for each row (default: 5)")
    seconds = parser.parse_args().time
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print("Divisions compared with FLINT and GMP for each second of one core, under ASan and\n"
              "UBSan, with libFuzzer running and the bounds on:")
        small = ["--max-bits", str(HUNDRED_DIGITS)]
        show("quorem fuzz integers, to 100 digits, every algorithm and base",
             quorem_rates(seconds, "fuzz", "integers", *small)[1])
        print("Cases for each second through the Python example, by quorem check --exec:")
        by_clock, by_processor = quorem_rates(seconds, "check", "--exec", PYTHON_EXAMPLE, *small)
        show("to 100 digits, by the clock", by_clock, 20_000)
        show("to 100 digits, by the processor time of both programs", by_processor)
    return 0


if __name__ == "__main__":
    sys.exit(main())
