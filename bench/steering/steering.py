#!/usr/bin/env python3
"""Measures what libFuzzer gains from the bounds' slack, over coverage alone."""

import argparse
import math
import os
import statistics
import subprocess
import sys

WATCHED = "bench/steering/watched_coverage"
FIRST_CORRECTION = "inputs until a correction of 4"


def campaign(target: str, runs: int, seed: int, steered: bool) -> dict[str, float]:
    """One run from an empty corpus: each bound's closest approach, and FIRST_CORRECTION."""
    settings = {"TARGET": target, "RUNS": str(runs), **({"STEERED": "1"} if steered else {})}
    done = subprocess.run([WATCHED, f"-seed={seed}", "-max_len=262144", "-reduce_inputs=0",
                           "-print_funcs=0"], env={"LLVM_PROFILE_FILE": os.devnull, **settings},
                          check=True, capture_output=True, text=True)
    first, *lines = done.stdout.splitlines()
    figures = {FIRST_CORRECTION: int(first) or math.inf}
    figures.update((name, float(closest)) for name, closest in map(str.split, lines))
    return figures


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run bench steering", description=__doc__)
    parser.add_argument("--target", default="reciprocals")
    parser.add_argument("--runs", type=int, default=50_000, help="inputs in each run")
    parser.add_argument("--seeds", type=int, default=5)
    options = parser.parse_args()
    sides = [[campaign(options.target, options.runs, seed, steered)
              for seed in range(1, options.seeds + 1)] for steered in (False, True)]

    print(f"Medians of {options.seeds} runs of {options.runs:,} inputs of {options.target}, from "
          "an empty corpus.\nA bound's figure is its closest approach, where 1 is on the bound.\n")
    print(f"{'':<32}{'coverage alone':>16}{'steered':>12}")
    alike = 0
    for name in dict.fromkeys(name for side in sides for run in side for name in run):
        alone, steered = (statistics.median(run.get(name, 0) for run in side) for side in sides)
        if name == FIRST_CORRECTION:
            print(f"{name:<32}{alone:>16,.0f}{steered:>12,.0f}")
        elif abs(alone - steered) >= 0.005:
            print(f"{name:<32}{alone:>16.3f}{steered:>12.3f}")
        else:
            alike += 1
    print(f"\nThe other {alike} bounds differ by less than 0.005.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
