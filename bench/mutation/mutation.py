#!/usr/bin/env python3
"""Changes one token at a time in real dividers and in the core, and counts the mutants caught."""

import argparse
import os
import subprocess
import sys
from concurrent.futures import Executor, ThreadPoolExecutor
from typing import Callable

sys.dont_write_bytecode = True
sys.path.insert(0, os.getcwd())  # Bazel's runfiles
from bench.mutation import core  # noqa: E402
from bench.mutation.mutants import Score  # noqa: E402
from bench.mutation.real import score as real  # noqa: E402
from bench.mutation.real.dividers import DIVIDERS  # noqa: E402

GROUPS = {"real": list(DIVIDERS), "algorithms": list(core.ALGORITHMS),
          "arithmetic": list(core.ARITHMETIC)}


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./run bench mutation", description=__doc__)
    add, known = parser.add_argument, [*GROUPS, *DIVIDERS, *core.FILES]
    add("names", nargs="*", metavar="NAME", help="groups, dividers or files: " + ", ".join(known))
    add("--list", action="store_true", help="give each mutant's fate")
    add("--match", default="", metavar="TEXT", help="try only mutants with this in their name")
    add("--every", type=int, default=1, metavar="N", help="try only every Nth mutant of each")
    add("--jobs", type=int, default=len(os.sched_getaffinity(0)), metavar="N")
    add("--time", type=float, default=10, help="seconds for a real divider's mutant (default 10)")
    add("--seed", type=int, default=1, help="for those (default 1)")
    add("--no-baseline", action="store_true", help="do not try long runs of ones and zeros on them")
    options = parser.parse_args()
    if not set(options.names) <= set(known) or min(options.jobs, options.every, options.time) <= 0:
        parser.error("give positive numbers, and names from " + ", ".join(known))
    return options


def print_row(name: str, cells: list[int] | list[str]) -> None:
    print(f"| {name:22} |", *(f"{cell:>10} |" for cell in cells), flush=True)


def print_table(names: list[str], headings: list[str], options: argparse.Namespace,
                score: Callable[[str, argparse.Namespace, Executor], Score]) -> bool:
    """Returns whether every survivor is accounted for."""
    print_row("", headings)
    print(f"|{'-' * 24}|" + f"{'-' * 11}:|" * len(headings))
    scores = []
    with ThreadPoolExecutor(options.jobs) as pool:
        for name in names:
            scores.append(score(name, options, pool))
            print_row(name, scores[-1].counts)
    print_row("all", [sum(column) for column in zip(*(each.counts for each in scores))])
    for each in scores:
        for line in each.fates if options.list else []:
            print(line)
        for name in sorted(each.unexplained):
            print("Survives, and is not in equivalent.txt:", name)
        for name in sorted(each.stale):
            print("Is in equivalent.txt, but is no survivor:", name)
    print()
    return not any(each.unexplained or each.stale for each in scores)


def main() -> int:
    options = parse_options()
    chosen = {name for word in options.names or GROUPS for name in GROUPS.get(word, [word])}
    accounted = True
    for group, members in GROUPS.items():
        headings, score = (real.HEADINGS, real.score) if group == "real" else (core.HEADINGS,
                                                                               core.score)
        if names := [name for name in members if name in chosen]:
            accounted &= print_table(names, headings, options, score)
    return 0 if accounted else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (RuntimeError, OSError, subprocess.CalledProcessError) as error:
        print("mutation:", error, file=sys.stderr)
        sys.exit(3)
