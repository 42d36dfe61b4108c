"""The specifications of specs/, as text. Run from the folder that holds proofs/."""

import re
from pathlib import Path
from typing import NamedTuple

from proofs.c.translator.units import UNITS

FOLDER = Path("proofs/c/specs")


class Specification(NamedTuple):
    unit: str
    file: str  # without .v; its proof is in the file of that name in proofs/
    function: str
    text: str


def unit_of(file: str) -> str:
    """The unit that a file speaks of, or "" for none."""
    text = (FOLDER / f"{file}.v").read_text()
    required = " ".join(re.findall(r"^From Quorem Require Export (.*)\.$", text, re.M))
    found = [unit for unit in UNITS if f"c.{unit}" in required.split()]
    found += map(unit_of, re.findall(r"c\.specs\.(\w+)", required))
    return max(found, default="")


def specifications() -> list[Specification]:
    return [Specification(unit_of(path.stem), path.stem, *found)
            for path in sorted(FOLDER.glob("*.v"))
            for found in re.findall(r"^Definition (\w+)_spec :=(.*?)\.$", path.read_text(),
                                    re.M | re.S)]
