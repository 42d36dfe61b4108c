"""What the end-to-end tests share."""

import json
import os
import pathlib
import subprocess
import tempfile
import unittest
import unittest.mock
from typing import Any, Union

ROOT = pathlib.Path.cwd()
QUOREM = os.environ.get("QUOREM") or str(ROOT / "dist/bin/quorem")
CLANG = os.environ.get("CLANG", "clang-19")  # the one that built the fuzzers

Word = Union[str, pathlib.Path]


def data_path(path: str) -> str:
    """The absolute path of a test's `data` file, given from the repository's root."""
    return str(ROOT / path)


def llvm_tool(name: str) -> str:
    """The program of that name, such as llvm-cov or clang++, that belongs with CLANG."""
    return subprocess.check_output([CLANG, f"-print-prog-name={name}"], text=True).strip()


class QuoremTest(unittest.TestCase):
    """Each test runs quorem in an empty folder of its own, `self.folder`."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(dir=os.environ.get("TEST_TMPDIR"))
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def hurry(self, rate: int) -> None:
        """For the rest of the test, quorem counts each real second as `rate` seconds."""
        patch = unittest.mock.patch.dict(os.environ, QUOREM_CLOCK_RATE=str(rate))
        patch.start()
        self.addCleanup(patch.stop)

    def write(self, name: str, contents: Union[str, bytes]) -> pathlib.Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    def quorem(self, *words: Word, exits: int = 0,
               **options: Any) -> "subprocess.CompletedProcess[str]":
        """Runs quorem and asserts its exit code. The options are those of subprocess.run."""
        options = {"cwd": self.folder, "timeout": 300, **options}
        done = subprocess.run([QUOREM, *words], capture_output=True, encoding="utf-8", **options)
        self.assertEqual(done.returncode, exits,
                         f"quorem {words}\n{done.stdout[-4000:]}\n{done.stderr[-4000:]}")
        return done

    def summary(self, *words: Word, exits: int = 0, **options: Any) -> Any:
        """Runs quorem with --json, and returns what it printed."""
        return json.loads(self.quorem(*words, "--json", exits=exits, **options).stdout)
