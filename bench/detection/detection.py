#!/usr/bin/env python3
"""Times how long quorem and three baselines take to find each planted slip."""

import argparse
import json
import math
import os
import random
import resource
import shlex
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

sys.path.insert(0, os.getcwd())  # Bazel's runfiles
from bench.detection import explanations  # noqa: E402

BASELINES = ["uniform", "runs", "libFuzzer"]
PROGRAMS = Path("bench/detection").absolute()  # under `bazel run`
MEDIAN_TARGET = 0.1


@dataclass
class Divider:
    name: str
    batch: str
    interface: str
    twin: str  # the first divider that has the same one
    kind: str
    family: str
    radix: str
    threshold: str
    slip: str
    contract: str  # options of quorem


# For each method, the seconds that each seed took; infinite for a miss.
Times = dict[str, list[float]]
# For each baseline, the cases that it tried in each run that missed.
Effort = dict[str, list[int]]


def list_dividers(options: argparse.Namespace) -> list[Divider]:
    listing = subprocess.check_output([PROGRAMS / "divider", "--list"], text=True)
    dividers = [Divider(*line.split("\t")) for line in listing.splitlines()]
    unknown = set(options.dividers) - {divider.name for divider in dividers}
    if unknown:
        print(f"detection: no such divider: {', '.join(sorted(unknown))}", file=sys.stderr)
        sys.exit(2)
    return [
        divider
        for divider in dividers
        if options.batch in (None, divider.batch)
        and (not options.dividers or divider.name in options.dividers)
    ]


def summary(name: str, divider: Divider, seed: int, seconds: float, *words: str) -> Any:
    """What `quorem check` reports. It is told only the command and the contract."""
    if divider.interface == "plugin":
        subject = ["--plugin", str(PROGRAMS / "plugin.so")]
    else:
        subject = ["--exec", shlex.join(["exec", str(PROGRAMS / "divider"), name])]
    with tempfile.TemporaryDirectory() as out:
        run = subprocess.run(
            [os.environ["QUOREM"], "check", *subject, "--seed", str(seed), "--time", str(seconds)]
            + ["--json", "--out", out, *divider.contract.split(), *words],
            env={**os.environ, "PLANTED_DIVIDER": name},
            capture_output=True,
            text=True,
        )
    if run.returncode not in (0, 1):
        print(f"detection: quorem exited {run.returncode} on {name}", run.stderr, file=sys.stderr)
        sys.exit(3)
    return json.loads(run.stdout)


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def check(name: str, divider: Divider, seed: int, clock_seconds: float) -> float:
    """The CPU seconds of a whole run that finds a failure, the divider's own included."""
    before = children_seconds()
    findings = summary(name, divider, seed, clock_seconds, "--no-shrink")["findings"]
    return children_seconds() - before if findings else math.inf


def within(times: list[float], budget: float) -> list[float]:
    return [seconds if seconds <= budget else math.inf for seconds in times]


def race(method: str, divider: Divider, seed: int, budget: float) -> tuple[float, int]:
    """The CPU seconds until a baseline's first finding, and the cases that it tried."""
    environment = {**os.environ, "PLANTED_DIVIDER": divider.name, "PLANTED_BUDGET": str(budget)}
    with tempfile.TemporaryDirectory() as corpus:
        command = [str(PROGRAMS / "drawn"), method, divider.name, str(seed), str(budget)]
        if method == "libFuzzer":
            # Room for two operands past the threshold, and first inputs of every scale up to that.
            most = 4096 + 32 * int(divider.threshold)
            for halvings in range(most.bit_length() - 3):
                for share in (128, 170):  # of 255, for the dividend
                    operands = random.Random(seed).randbytes((most - 3) >> halvings)
                    Path(corpus, f"{halvings}-{share}").write_bytes(bytes([7, 4, share]) + operands)
            command = [str(PROGRAMS / "bytes_none"), f"-seed={seed}", f"-max_len={most}",
                       "-len_control=0", "-use_value_profile=1", "-verbosity=0", corpus]
        output = subprocess.check_output(command, env=environment, stderr=subprocess.DEVNULL)
    outcome, seconds, cases = output.decode().split()
    return float(seconds) if outcome == "found" else math.inf, int(cases)


def measure(options: argparse.Namespace, divider: Divider) -> tuple[Times, Effort]:
    seeds = range(options.first_seed, options.first_seed + options.seeds)
    own = [check(divider.name, divider, seed, options.time * options.load) for seed in seeds]
    times, effort = {"quorem": within(own, options.time)}, {}
    for method in BASELINES if options.baselines else []:
        races = [race(method, divider, seed, options.baselines) for seed in seeds]
        times[method] = within([seconds for seconds, _ in races], options.baselines)
        effort[method] = [cases for seconds, cases in races if math.isinf(seconds)]
    return times, effort


def show_seconds(seconds: float) -> str:
    return "-" if math.isinf(seconds) else f"{seconds:.3f}"


def show_times(times: list[float]) -> str:
    found = [seconds for seconds in times if math.isfinite(seconds)]
    if len(found) == len(times):
        return show_seconds(statistics.median(found))
    return f"{len(found)} of {len(times)}" if found else "-"


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_header(*cells: str) -> None:
    print_row(*cells)
    print("|---" * len(cells) + "|")


def median_time(results: list[Times], method: str) -> float:
    return statistics.median(seconds for times in results for seconds in times[method])


def print_score(results: list[Times], method: str, budget: float, misses: list[int]) -> None:
    rows = [within(times[method], budget) for times in results]
    always = sum(math.isfinite(max(row)) for row in rows)
    ever = sum(math.isfinite(min(row)) for row in rows)
    median = show_seconds(statistics.median(seconds for row in rows for seconds in row))
    cases = f", {statistics.median(misses):,.0f} cases" if misses else ""
    print_row(method, f"{budget:g} s{cases}", f"{always} of {len(rows)}", str(ever), median)


def print_summary(results: list[Times], effort: Effort, options: argparse.Namespace) -> None:
    print()
    print_header("Method", "Processor time", "Found on every seed", "On some seed", "Median, s")
    if options.baselines != options.time:
        print_score(results, "quorem", options.time, [])
    for method in results[0] if effort else []:
        print_score(results, method, options.baselines, effort.get(method, []))


def accused_twins(dividers: list[Divider], options: argparse.Namespace) -> list[str]:
    twins = {divider.twin + ":twin": divider for divider in dividers}
    accused = [
        name
        for name, divider in twins.items()
        if math.isfinite(check(name, divider, options.first_seed, options.twin_time))
    ]
    print(f"\n{len(twins) - len(accused)} of {len(twins)} sound twins pass", end=" ")
    print(f"{options.twin_time:g} s each.", *(f"Accused: {name}." for name in accused))
    return accused


def print_explanations(dividers: list[Divider], options: argparse.Namespace) -> None:
    print()
    print_header("Divider", "Explanation", "Judged")
    verdicts = []
    for divider in dividers:
        run = partial(summary, divider.name, divider, options.first_seed, options.time)
        words, verdict = explanations.judge(divider.name, run)
        print_row(divider.name, words, verdict)
        verdicts.append(verdict)
    true, false, untested = map(verdicts.count, ["true", "false", "untested"])
    print(f"\n{true + false + untested} of {len(dividers)} findings have an explanation:", end=" ")
    print(f"{true} true, {false} false, {untested} untested.")


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./run bench detection", description=__doc__)
    add = parser.add_argument
    add("dividers", nargs="*", metavar="DIVIDER", help="only these")
    add("--batch", choices=["1", "2", "3", "4"], help="only this batch")
    add("--seeds", type=int, default=5, help="how many (default 5)")
    add("--first-seed", type=int, default=1, help="default 1")
    add("--time", type=float, default=10, help="CPU seconds for a slip (default 10)")
    add("--jobs", type=int, default=1, help="dividers at once (default 1)")
    add("--load", type=float, default=1, help="clock seconds for each of those, on a busy machine")
    add("--twin-time", type=float, default=3, help="for a twin (default 3; 0 skips them)")
    add("--baselines", type=float, default=0.5, metavar="SECONDS",
        help="the budget on which all methods are compared (default 0.5; 0 skips that)")
    add("--explanations", choices=["yes", "no", "only"], default="yes", help="judge them too")
    options = parser.parse_args()
    if min(options.seeds, options.first_seed, options.jobs) < 1 or options.time <= 0:
        parser.error("--seeds, --first-seed, --jobs and --time must be positive")
    if not 0 <= options.baselines <= options.time or options.load < 1:
        parser.error("--baselines must be from 0 to --time, and --load at least 1")
    if "QUOREM" not in os.environ:
        parser.error("QUOREM must name the quorem program, as ./run arranges")
    return options


def main() -> int:
    options = parse_options()
    dividers = list_dividers(options)
    if options.explanations == "only":
        print_explanations(dividers, options)
        return 0
    effort: Effort = {method: [] for method in BASELINES if options.baselines}
    print_header("Divider", "Kind", "Slip", "quorem", "slowest", *effort)
    results = []
    with ProcessPoolExecutor(options.jobs) as pool:
        measured = pool.map(partial(measure, options), dividers)
        for divider, (times, misses) in zip(dividers, measured):
            results.append(times)
            for method, cases in misses.items():
                effort[method] += cases
            own, *others = (show_times(seconds) for seconds in times.values())
            slowest = show_seconds(max(times["quorem"]))
            print_row(divider.name, divider.kind, divider.slip, own, slowest, *others)
    if not results:
        return 3
    print_summary(results, effort, options)
    accused = accused_twins(dividers, options) if options.twin_time > 0 else []
    if options.explanations == "yes":
        print_explanations(dividers, options)
    missed = any(math.isinf(max(times["quorem"])) for times in results)
    return int(missed or bool(accused) or median_time(results, "quorem") >= MEDIAN_TARGET)


if __name__ == "__main__":
    sys.exit(main())
