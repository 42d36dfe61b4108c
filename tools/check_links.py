#!/usr/bin/env python3
"""check_links.py PAGE...: lists the links in Markdown pages that lead to no file or heading."""

import pathlib
import re
import sys
from typing import Iterator


def prose(page: pathlib.Path) -> str:
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


def anchors(page: pathlib.Path) -> set[str]:
    """The names that GitHub gives to the page's headings."""
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
            for heading in re.findall(r"(?m)^#+ (.*)", prose(page))}


def dead_links(page: pathlib.Path) -> Iterator[str]:
    for link in re.findall(r"\]\(([^():\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page))):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and target.suffix == ".md"
                                   and anchor not in anchors(target)):
            yield f"{page}: the link to {link} is dead"


if __name__ == "__main__":
    dead = [line for name in sys.argv[1:] for line in dead_links(pathlib.Path(name))]
    sys.exit("\n".join(dead) or 0)
