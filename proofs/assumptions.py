"""Asks Coq what compiled theorems rest on."""

import subprocess
import tempfile
from pathlib import Path

CLOSED = "Closed under the global context"


def assumptions(preamble: str, names: list[str]) -> str:
    """What the named terms, taken together, rest on. A name may be followed by `: TYPE`."""
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder) / "Audit.v"
        terms = ", ".join(f"(@{name})" for name in names)
        source.write_text(f"{preamble}\nDefinition all := ({terms}).\nPrint Assumptions all.\n")
        command = ["coqc", "-q", "-noglob", "-Q", "proofs", "Quorem", str(source)]
        return subprocess.check_output(command, text=True, timeout=600).strip()
