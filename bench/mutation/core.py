"""Counts the mutants of the core that comparison catches, and those that the bounds catch."""

import argparse
import os
import signal
import subprocess
import tempfile
from concurrent.futures import Executor
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from bench.mutation.mutants import Mutant, Score, mutants_of, read_equivalents

HERE = Path("bench/mutation")
ROOT = Path(os.environ.get("BUILD_WORKSPACE_DIRECTORY", "."))
CLANG = os.environ.get("CLANG", "clang-19")

HEADINGS = ["mutants", "comparison", "bounds on", "and trace", "equivalent"]

# Each file, and the algorithms that run it.
ALGORITHMS = {
    "classical.c": "classical",
    "initial.c": "newton",
    "newton.c": "newton",
    "recover.c": "newton bisect",
    "ahu.c": "ahu",
    "bisect.c": "bisect",
    "binary_newton.c": "binary-newton",
    "crt.c": "crt",
    "residues.c": "crt",
    "heron.c": "classical",
    "integers.c": "classical ahu",
    "classical_poly.c": "classical",
    "doubling.c": "newton",
    "halving.c": "halving",
    "reversal.c": "halving",
    "series_heron.c": "halving",
    "euclid.c": "classical",
    "hensel.c": "classical",
}

# Each file, and the suites of arithmetic_trial.c that run it.
ARITHMETIC = {
    "arith/word.h": "integers products",
    "long_division.c": "integers",
    "arith/residues.inc": "portable",
    "arith/kernels.inc": "portable",
    "arith/lanes_portable.c": "portable",
    "arith/field.c": "products",
    "arith/transform.c": "products",
    "arith/digits.h": "integers products",
    "arith/digits.c": "integers products",
    "arith/digits_mul.c": "products integers",
    "arith/digits_cyclic.c": "products integers",
    "arith/modular.h": "polynomials products",
    "arith/modular.c": "polynomials",
    "arith/coeffs.c": "polynomials products",
    "arith/coeffs_mul.c": "products polynomials",
    "arith/coeffs_cyclic.c": "products polynomials",
    "fast/divide.c": "integers",
    "fast/reciprocal.c": "integers",
    "fast/series.c": "polynomials",
    "fast/plan.c": "integers polynomials",
}

FILES = {**ALGORITHMS, **ARITHMETIC}

# The files that are compiled to hold the mutant of a header.
HOSTS = {
    "arith/word.h": "long_division.c arith/digits.c arith/coeffs.c arith/transform.c",
    "arith/digits.h": "arith/digits.c",
    "arith/modular.h": "arith/coeffs.c fast/series.c",
    "arith/residues.inc": "arith/lanes_portable.c",
    "arith/kernels.inc": "arith/lanes_portable.c",
}

# It stands for libc's, so that one program serves with its ranges on and off.
ASSERT_H = """void trial_broken_range(const char *);
#define assert(holds) ((holds) ? (void)0 : trial_broken_range(#holds))
"""


@dataclass
class Fate:
    mutant: Mutant
    by_comparison: bool  # caught with the bounds off
    with_bounds: bool
    by_trace: bool  # right and within its bounds, but by other steps
    cause: str

    @property
    def survives(self) -> bool:
        return not (self.by_comparison or self.with_bounds or self.by_trace)


def trial_options(file: str) -> list[str]:
    if file in ARITHMETIC:
        return ["-DQR_ASSERT_RANGES", "-DUNREDUCED(x,bound)=(x)",
                str(HERE / "libwhole_arithmetic_trial.a")]
    prefix = os.environ.get("FLINT_PREFIX")
    libraries = [f"-L{prefix}/{lib}" for lib in ("lib", "lib64") if prefix]
    libraries += [f"-Wl,-rpath,{option[2:]}" for option in libraries]
    return [str(HERE / "libwhole_trial.a"), *libraries, "-lflint", "-lgmp", "-lm"]


def build(file: str, source: str, folder: Path) -> Optional[Path]:
    """Links a trial in which the source stands for the file. None if it does not compile."""
    (folder / "core" / file).parent.mkdir(parents=True)
    (folder / "core" / file).write_text(source)
    (folder / "assert.h").write_text(ASSERT_H)
    hosts = HOSTS.get(file, file).split()
    (folder / "mutant.c").write_text("".join(f"#include <core/{host}>\n" for host in hosts))
    done = subprocess.run([CLANG, "-std=c11", "-O0", "-w", f"-I{folder}", f"-I{ROOT}",
                           "-fuse-ld=lld", "-Wl,--threads=1", "-o", folder / "trial",
                           folder / "mutant.c", *trial_options(file)], capture_output=True)
    return folder / "trial" if done.returncode == 0 else None


def run(program: Path, bounds: str, file: str) -> tuple[bool, str]:
    """Whether the trial failed; then the cause, or else the digest of its trace."""
    done = subprocess.run([program, bounds, *FILES[file].split()], capture_output=True, text=True)
    stopped = "hang" if done.returncode == -signal.SIGPROF else "crash"
    return done.returncode != 0, done.stdout.strip() or stopped


def sound_digest(file: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        program = build(file, (ROOT / "core" / file).read_text(), Path(folder))
        if not program or run(program, "off", file)[0]:
            raise RuntimeError(f"the unmutated {file} fails")
        failed, digest = run(program, "on", file)
        if failed:
            raise RuntimeError(f"the unmutated {file} fails: {digest}")
        return digest


def try_mutant(mutant: Mutant, digest: str) -> Optional[Fate]:
    with tempfile.TemporaryDirectory() as folder:
        program = build(mutant.file, mutant.source, Path(folder))
        if not program:
            return None
        with_bounds, said = run(program, "on", mutant.file)
        # Bounds change no result, so only a run that they may have cut short is repeated.
        by_comparison = with_bounds and (said == "wrong result"
                                         or run(program, "off", mutant.file)[0])
    by_trace = not with_bounds and said != digest
    cause = said if with_bounds else "trace" if by_trace else "survives"
    return Fate(mutant, by_comparison, with_bounds, by_trace, cause)


def counts(fates: list[Fate], equivalents: set[str]) -> list[int]:
    return [len(fates),
            sum(fate.by_comparison for fate in fates),
            sum(fate.with_bounds for fate in fates),
            sum(not fate.survives for fate in fates),
            sum(fate.survives and fate.mutant.name in equivalents for fate in fates)]


def score(file: str, options: argparse.Namespace, pool: Executor) -> Score:
    equivalents = {name for name in read_equivalents(HERE / "equivalent.txt")
                   if name.split()[0] == file}
    digest = sound_digest(file)
    every_mutant = list(mutants_of(ROOT / "core", file))
    mutants = [mutant for mutant in every_mutant if options.match in mutant.name][::options.every]
    fates = list(filter(None, pool.map(try_mutant, mutants, [digest] * len(mutants))))
    survivors = {fate.mutant.name for fate in fates if fate.survives}
    notes = [f"{'caught' if fate.by_comparison else 'missed'} by comparison; {fate.cause:28} "
             + fate.mutant.name for fate in fates]
    stale = equivalents - survivors if len(mutants) == len(every_mutant) else set()
    # In the arithmetic many mutants only change the choice of a method, and none is accounted for.
    unexplained = survivors - equivalents if file in ALGORITHMS else set()
    return Score(counts(fates, equivalents), notes, unexplained, stale)
