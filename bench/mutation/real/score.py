"""Scores quorem, and a baseline, on the mutants of a real divider that uniform operands miss."""

import argparse
import functools
import hashlib
import json
import os
import shlex
import subprocess
import tempfile
import time
from concurrent.futures import Executor
from pathlib import Path

from bench.mutation.mutants import Score, read_equivalents
from bench.mutation.real import samples
from bench.mutation.real.dividers import ADAPTERS, DIVIDERS, Commands, Divider

UNIFORM_CASES = 3000
EQUIVALENT_SHARE = 0.15  # of the time, for a mutant that is said to be equivalent
HEADINGS = ["mutants", "set aside", "equivalent", "the rest", "quorem", "long runs"]


def missed_by_uniform(divider: Divider, commands: Commands, sample: samples.Sample,
                      pool: Executor) -> list[str]:
    """This takes longest and does not depend on quorem, so its outcome is kept between runs."""
    key = hashlib.sha256(repr([divider.read(), list(commands), sample.answers]).encode())
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    path = cache / "quorem/mutation" / key.hexdigest()
    if not path.exists():
        killed = pool.map(lambda name: not name or samples.fails(commands[name], sample), commands)
        missed = [name for name, dead in zip(commands, killed) if not dead]
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("\n".join(missed))
    return path.read_text().splitlines()


def check(command: list[str], seconds: float, seed: int) -> str:
    """What quorem finds, and when; empty if the command passes."""
    with tempfile.TemporaryDirectory() as out:
        done = subprocess.run(
            [os.environ["QUOREM"], "check", "--exec", "exec " + shlex.join(command), "--unsigned",
             "--op", "tdiv", "--time", str(seconds), "--seed", str(seed), "--no-shrink", "--json",
             "--out", out], capture_output=True, text=True)
    if not done.stdout:
        raise RuntimeError(f"quorem exited {done.returncode}: {done.stderr}")
    findings = json.loads(done.stdout)["findings"]
    return f"{findings[0]['kind']} after {findings[0]['seconds']:.2f} s" if findings else ""


def score(library: str, options: argparse.Namespace, pool: Executor) -> Score:
    divider = DIVIDERS[library]
    equivalents = {name for name in read_equivalents(ADAPTERS / "equivalent.txt")
                   if name.split()[0] == divider.name}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        commands = divider.build(folder, divider.read(), divider.mutants())
        draw = functools.partial(samples.draw_sample, most_bits=divider.most_bits,
                                 base=divider.base)
        uniform = draw(folder / "uniform", samples.uniform, UNIFORM_CASES)
        if samples.fails(commands[""], uniform):
            raise RuntimeError(f"the unmutated {divider.name} fails")
        missed = missed_by_uniform(divider, commands, uniform, pool)
        tried = [name for name in missed if options.match in name][::options.every]

        def search(name: str) -> str:
            share = EQUIVALENT_SHARE if name in equivalents else 1
            return check(commands[name], options.time * share, options.seed)

        found = dict(zip(tried, pool.map(search, tried)))
        rest = [name for name in tried if name not in equivalents]
        by_runs = {}
        if not options.no_baseline:
            for doublings in range(2, 12):  # until the sound divider cannot finish in the time
                runs = draw(folder / "runs", samples.long_runs, UNIFORM_CASES << doublings)
                started = time.monotonic()
                if samples.fails(commands[""], runs, options.time):
                    raise RuntimeError(f"the unmutated {divider.name} fails")
                if time.monotonic() - started >= options.time:
                    break
            by_runs = dict(zip(rest, pool.map(
                lambda name: samples.fails(commands[name], runs, options.time), rest)))

    count = len(commands) - 1
    return Score(
        [count, count - len(missed), len(tried) - len(rest), len(rest),
         sum(bool(found[name]) for name in rest), sum(by_runs.values())],
        [f"{found[name] or 'survives':28} {'also by runs' if by_runs.get(name) else '':12} {name}"
         for name in rest],
        {name for name in rest if not found[name]},
        {name for name in equivalents if found.get(name) or name not in missed})
