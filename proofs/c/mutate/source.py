"""Where a function's definition lies in the core's text."""

import re
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Definition:
    file: str
    start: int  # of its first line
    text: str


@dataclass(frozen=True)
class Change:
    """Replaces `old`, at an offset in a definition."""
    at: int
    old: str
    new: str

    def applied(self, text: str) -> str:
        return text[:self.at] + self.new + text[self.at + len(self.old):]


def find(function: str, unit_files: list[str]) -> Definition:
    """It relies on the layout that clang-format gives."""
    headers = sorted(str(path) for path in Path("core").rglob("*") if path.suffix in (".h", ".inc"))
    pattern = rf"^\w[\w *]*\b{function}\([^;{{]*\{{(?: .*\}}$|(?s:.*?)^\}})"
    for file in unit_files + headers:
        if found := re.search(pattern, Path(file).read_text(), re.M):
            return Definition(file, found.start(), found[0])
    raise LookupError("no definition of " + function)
