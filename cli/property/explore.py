"""Runs trials from any seed: one, with its transcript, or as many as fit in a given time."""

import argparse
import collections
import pathlib
import random
import sys
import tempfile
import time

from cli.property.runner import RATE, build_subjects, describe, run_trial


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=random.randrange(10 ** 9),
                        help="the first trial's; each further one has the next")
    parser.add_argument("--time", type=float, default=0, help="seconds; by default, one trial")
    parser.add_argument("--rate", type=float, default=RATE,
                        help="how many times faster quorem's clock runs")
    options = parser.parse_args()
    seed, deadline = options.seed, time.monotonic() + options.time
    exits: collections.Counter[int] = collections.Counter()
    kinds: collections.Counter[str] = collections.Counter()
    with tempfile.TemporaryDirectory() as folder:
        subjects = build_subjects(pathlib.Path(folder))
        while seed == options.seed or time.monotonic() < deadline:
            outcome = run_trial(seed, subjects, options.rate)
            exits[outcome.exit_code] += 1
            kinds.update(violation.kind for violation in outcome.violations)
            if not options.time:
                print(outcome.transcript)
            if outcome.violations:
                print(describe(seed, options.rate, outcome), flush=True)
            seed += 1
    print(f"Seeds {options.seed} to {seed - 1}:",
          ", ".join(f"{count} exited {code}" for code, count in sorted(exits.items())))
    for kind, count in kinds.most_common():
        print(f"{count:6} {kind}")
    return 1 if kinds else 0


if __name__ == "__main__":
    sys.exit(main())
