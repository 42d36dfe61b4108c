"""translate.py CLANG UNIT: prints a unit in Coq. Run it in the folder that holds core/."""

import sys
from pathlib import Path

from proofs.c.translator.program import Program, syntax_tree
from proofs.c.translator.tree import Refused
from proofs.c.translator.units import UNITS


def main() -> None:
    clang, name = sys.argv[1:]
    try:
        print(Program(syntax_tree(clang, Path("."), UNITS[name])).coq())
    except Refused as reason:
        sys.exit(f"This C has no translation, so it cannot be proved: {reason}")


if __name__ == "__main__":
    main()
