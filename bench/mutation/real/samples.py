"""Operands drawn at random, and whether a command divides them all rightly."""

import os
import random
import select
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

SILENCE = 3  # seconds that make a hang
Draw = Callable[[random.Random, int], int]  # a number of exactly so many bits


def uniform(source: random.Random, bits: int) -> int:
    return source.getrandbits(bits) | 1 << bits - 1


def long_runs(source: random.Random, bits: int) -> int:
    """Of ones and zeros, with the distribution of GMP's mpz_rrandomb."""
    number, longest = 0, max(bits // source.randint(1, 4), 1)
    while bits > 0:
        number ^= (1 << bits) - 1
        bits -= source.randint(1, longest)
    return number


@dataclass
class Sample:
    cases: Path
    answers: bytes


def draw_sample(path: Path, draw: Draw, count: int, most_bits: int, base: int) -> Sample:
    """Each doubling of the size is 0.6 times as likely, so large cases get a little more time."""
    source, answers = random.Random(1), bytearray()
    with path.open("w") as cases:
        for _ in range(count):
            most = 64
            while most < most_bits and source.random() < 0.6:
                most *= 2
            bits = source.randint(1, most)
            a = draw(source, bits)
            b = draw(source, source.randint(1, bits if source.randrange(8) else most))
            cases.write(f"tdiv {a:#x} {b:#x}\n")
            answers += (b"%#x %#x\n" if base == 16 else b"%d %d\n") % divmod(a, b)
    return Sample(path, bytes(answers))


def fails(command: list[str], sample: Sample, seconds: float = float("inf")) -> bool:
    """Whether the command gives a wrong answer, dies or hangs within the time."""
    deadline, position = time.monotonic() + seconds, 0
    with sample.cases.open() as cases, subprocess.Popen(
            command, stdin=cases, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout
        try:
            while position < len(sample.answers) and time.monotonic() < deadline:
                if not select.select([process.stdout], [], [], SILENCE)[0]:
                    return True
                said = os.read(process.stdout.fileno(), 1 << 16)
                if not said or not sample.answers.startswith(said, position):
                    return True
                position += len(said)
            return False
        finally:
            process.kill()
