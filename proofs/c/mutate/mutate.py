"""Plants faults in the proved C, one at a time, and says which of them break a proof."""

import argparse
import random
import sys
from collections import Counter
from functools import cache
from os import environ
from pathlib import Path

from proofs.c.mutate.changes import mutants, slip
from proofs.c.mutate.source import Change
from proofs.c.mutate.trial import INVALID, PROVED, Trial
from proofs.c.specifications import specifications
from proofs.c.translator.program import Program, syntax_tree
from proofs.c.translator.units import UNITS


def trials(functions: list[str]) -> list[Trial]:
    """Of these functions, or of all."""
    clang = environ.get("CLANG", "clang-19")
    chosen = [spec for spec in specifications() if spec.function in functions or not functions]
    if unknown := set(functions) - {spec.function for spec in chosen}:
        sys.exit("no proved function is called " + ", ".join(sorted(unknown)))
    programs = {unit: Program(syntax_tree(clang, Path("."), UNITS[unit]))
                for unit in {spec.unit for spec in chosen}}
    return [Trial(clang, programs[spec.unit], spec) for spec in chosen]


@cache
def control(trial: Trial) -> None:
    """A failure means nothing unless the function is proved with no fault in it."""
    verdict = trial.verdict(Change(0, "", ""))
    if verdict != PROVED:
        sys.exit(f"{trial.specification.function} fails with no fault in it: {verdict}")


def tried(trial: Trial, change: Change) -> str:
    control(trial)
    verdict, text = trial.verdict(change), trial.definition.text
    marked = Change(change.at, change.old, f"[[{change.old} => {change.new}]]").applied(text)
    line = marked.splitlines()[text.count("\n", 0, change.at)].strip()
    print(trial.specification.function, verdict, line, sep="\t", flush=True)
    return verdict


def slip_is_caught(trial: Trial) -> bool:
    function = trial.specification.function
    return tried(trial, slip(function, trial.definition.text)) == f"Coq rejects {function}_ok"


def main() -> None:
    parser = argparse.ArgumentParser(prog="mutate", description=__doc__)
    parser.add_argument("faults", choices=["slips", "mutants"])
    parser.add_argument("functions", nargs="*", help="by default, all")
    parser.add_argument("--start", type=int, default=0, help="in a fixed, shuffled order")
    parser.add_argument("--stop", type=int, help="likewise")
    options = parser.parse_args()
    chosen = trials(options.functions)
    if options.faults == "slips":
        caught = sum(map(slip_is_caught, chosen))
        print(f"{caught} of {len(chosen)} slips break the proof of their function")
        sys.exit(caught < len(chosen))
    every = [(trial, change) for trial in chosen for change in mutants(trial.definition.text)]
    random.Random(0).shuffle(every)
    counts = Counter(tried(*mutant) for mutant in every[options.start:options.stop])
    total, invalid, proved = sum(counts.values()), counts[INVALID], counts[PROVED]
    print(f"{total} of {len(every)} mutants tried: {total - invalid - proved} break a proof, "
          f"{proved} are still proved, {invalid} do not compile")


if __name__ == "__main__":
    main()
