"""Checks one function's proof again, on a changed copy of the function.

The other theorems of its file are admitted, which saves most of the time and changes no verdict:
the functions that it calls are as they were, and its callers use nothing but its specification.
"""

import re
import shutil
import subprocess
import tempfile
from dataclasses import replace
from pathlib import Path

from proofs.c.mutate.changes import SLIP_MACROS
from proofs.c.mutate.source import Change, find
from proofs.c.specifications import Specification
from proofs.c.translator.program import Program, syntax_tree
from proofs.c.translator.tree import Refused

PROVED, INVALID = "still proved", "does not compile"


class Trial:
    def __init__(self, clang: str, original: Program, specification: Specification):
        self.clang, self.original, self.specification = clang, original, specification
        self.definition = find(specification.function, original.tree.unit.files)

    def translation(self, change: Change, folder: Path) -> str:
        function, unit, file = self.specification.function, self.original.tree.unit, self.definition
        shutil.copytree("core", folder / "core")
        text = Path(file.file).read_text()
        moved = replace(change, at=file.start + change.at)
        (folder / file.file).write_text(SLIP_MACROS + moved.applied(text))
        files = unit.files  # fewer are quicker to read
        if not file.file.endswith(".inc"):
            files = ["core/arith/field.c", file.file]
        program = Program(syntax_tree(self.clang, folder, replace(unit, files=files, functions=[])))
        program.signatures = {name: signature for name, signature
                              in self.original.signatures.items() if name != function}
        program.signature_of(function)
        return program.definitions[function]

    def script(self, translation: str) -> str:
        spec = self.specification
        text = Path(f"proofs/c/proofs/{spec.file}.v").read_text()
        start = text.index(f"Theorem {spec.function}_ok ")
        return "\n".join([
            # Not the indented ones: in a section, admitting a lemma changes its hypotheses.
            re.sub(r"^Proof\..*?\bQed\.", "Admitted.", text[:start], flags=re.M | re.S),
            f"Section Code. Import Quorem.c.{spec.unit}. Local Open Scope Z_scope.",
            self.original.tree.unit.context, translation, "End Code.",
            f"Definition {spec.function}_spec :={spec.text}.",
            text[start:text.index("Qed.", start)], "Qed.\n"])

    def verdict(self, change: Change) -> str:
        """PROVED, INVALID, or the last line of the failure."""
        with tempfile.TemporaryDirectory() as name:
            try:
                script = self.script(self.translation(change, Path(name)))
            except subprocess.CalledProcessError:
                return INVALID
            except Refused as reason:
                return f"no translation of {reason}"
            (Path(name) / "Mutant.v").write_text(script)
            proofs = Path("proofs").absolute()
            run = subprocess.run([proofs / "coqc.sh", "-Q", proofs, "Quorem", "Mutant.v"], cwd=name,
                                 stderr=subprocess.PIPE, text=True, check=False)
        if run.returncode == 0:
            return PROVED
        return run.stderr.splitlines()[-1] + ", for lack of time" * ("Timeout!" in run.stderr)
