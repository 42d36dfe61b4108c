"""What the tests of campaigns share."""

import hashlib
import os
import pathlib
import subprocess
import time
from typing import Any, Callable

from tools.cli_testing import CLANG, QUOREM, QuoremTest, Word, data_path

GUIDED = "-fsanitize=fuzzer-no-link"
SANITIZED = "-fsanitize=address,undefined"
SEEDS = pathlib.Path(QUOREM).parent.parent / "share/quorem/corpus"


def planted(fault: str) -> dict[str, str]:
    """An environment in which the planted divider has this fault."""
    return {**os.environ, "PLANTED_FAULT": fault}


def files_in(folder: pathlib.Path) -> dict[pathlib.Path, bytes]:
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


class CampaignTest(QuoremTest):
    def plugin(self, *flags: str) -> pathlib.Path:
        """Builds the planted divider."""
        library = self.folder / "planted.so"
        subprocess.run([CLANG, "-shared", "-fPIC", "-g", "-O1", *flags, "-o", library,
                        "-I", data_path("oracle/subjects/plugin"),
                        data_path("cli/testdata/planted_divider.c")], check=True)
        return library

    def start(self, *words: Word, **options: Any) -> "subprocess.Popen[str]":
        """Starts quorem with its scratch folders under `self.folder`, which marks its processes."""
        scratch = self.folder / "scratch"
        scratch.mkdir(exist_ok=True)
        process = subprocess.Popen([QUOREM, *words], cwd=self.folder, encoding="utf-8",
                                   env={**os.environ, "TMPDIR": str(scratch)},
                                   stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **options)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def started_processes(self) -> list[int]:
        """The living processes that descend from a call of `start`."""
        mark = f"TMPDIR={self.folder}/scratch\0".encode()
        found = []
        for entry in pathlib.Path("/proc").glob("[0-9]*"):
            try:
                if mark in (entry / "environ").read_bytes():
                    found.append(int(entry.name))
            except OSError:
                continue
        return found

    def wait_until(self, condition: Callable[[], object]) -> None:
        deadline = time.monotonic() + 120
        while not condition():
            self.assertLess(time.monotonic(), deadline, "waited in vain")
            time.sleep(0.05)

    def assert_whole(self, corpus: pathlib.Path) -> None:
        for path, contents in files_in(corpus).items():
            self.assertEqual(path.name.removeprefix("regression-"),
                             hashlib.sha1(contents).hexdigest())
