"""Real dividers, from Debian's packages: which functions to mutate, and how to run a mutant.

Java and Go are compiled once. Each mutant is a copy of its function under another name, and the
original calls the copy that the environment variable MUTANT names.
"""

import json
import os
import re
import subprocess
import zipfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterator

from bench.mutation.mutants import OPERATORS, Mutant, mutated, replacements

ADAPTERS = Path("bench/mutation/real").absolute()
TOKEN = re.compile(r"""//.*|/\*(?s:.*?)\*/|(?<!\$)\#.*|"[^"]*"|[$@]?\w+|->|\+\+|--|<<|>>>?|&&|"""
                   r"""\|\||[-+*/<>=!:]=|\S""")
REPLACEMENTS = {**OPERATORS, "++": "--", "--": "++", ">>>": ">>"}

# For each mutant that compiles, by its name, the command that runs it. "" names the sound divider.
Commands = dict[str, list[str]]


@dataclass
class Divider:
    name: str
    read: Callable[[], str]
    header: str  # a pattern for a function's text up to its brace; % stands for its name
    functions: str
    build: Callable[[Path, str, dict[str, Mutant]], Commands]
    most_bits: int  # of the operands that are drawn at random
    base: int = 16  # of its answers

    def definitions(self, source: str) -> Iterator[tuple[str, str]]:
        for name in self.functions.split():
            headers = list(re.finditer(self.header.replace("%", name), source, re.MULTILINE))
            if not headers:
                raise RuntimeError(f"this version of {self.name} has no function {name}")
            start = headers[-1].start()  # of overloads, the last does the work
            closing = "\n" + re.sub(r"(?s)\S.*", "", headers[-1][0]) + "}"
            yield name, source[start:source.index(closing, start) + len(closing)]

    def mutants(self) -> dict[str, Mutant]:
        """A mutant's source is its function alone. Lines that recur are numbered."""
        found: dict[str, Mutant] = {}
        seen: Counter[str] = Counter()
        for function, text in self.definitions(self.read()):
            for token in TOKEN.finditer(text, text.index("{")):
                for replacement in replacements(token, REPLACEMENTS):
                    mutant = mutated(self.name, function, token, replacement)
                    name = re.sub(r"\s+", " ", re.sub(r" # .*", "", mutant.name)).strip()
                    seen[name] += 1
                    found[name + (f" ({seen[name]})" if seen[name] > 1 else "")] = mutant
        return found


def compile_all(path: Path, source: str, mutants: dict[str, Mutant], command: list[str],
                add_calls: Callable[[str, str, list[int]], str], end: str = "") -> dict[str, int]:
    """Returns the number of each mutant that compiles. `end` is what follows the copies."""
    numbers = {name: number for number, name in enumerate(mutants, 1)}
    while True:
        text = source
        for function in {mutant.function for mutant in mutants.values()}:
            text = add_calls(text, function, [number for name, number in numbers.items()
                                              if mutants[name].function == function])
        owners = [""] * (text.count("\n") + 1)  # of each line
        for name, number in numbers.items():
            copy = mutants[name].source.replace(f" {mutants[name].function}(",
                                                f" mutant{number}(", 1) + "\n"
            text += copy
            owners += [name] * copy.count("\n")
        path.write_text(text + end)
        done = subprocess.run(command, capture_output=True, text=True)
        if done.returncode == 0:
            return numbers
        lines = re.findall(re.escape(path.name) + r":(\d+):(?! warning)", done.stderr)
        broken = {"".join(owners[int(line):int(line) + 1]) for line in lines}
        if not broken or "" in broken:
            raise RuntimeError(f"{path.name} does not compile:\n{done.stderr[:2000]}")
        numbers = {name: number for name, number in numbers.items() if name not in broken}


def numbered(numbers: dict[str, int], *command: str) -> Commands:
    return {name: ["env", f"MUTANT={number}", *command]
            for name, number in {"": 0, **numbers}.items()}


JAVA_HEADER = r"^    (?:private |static )*[\w\[\]]+ %\(([^)]*)\) \{"
JAVA_FILE = "java.base/java/math/MutableBigInteger.java"


def read_java() -> str:
    with zipfile.ZipFile("/usr/lib/jvm/default-java/lib/src.zip") as archive:
        return archive.read(JAVA_FILE).decode()


def build_java(folder: Path, source: str, mutants: dict[str, Mutant]) -> Commands:
    def add_calls(text: str, function: str, numbers: list[int]) -> str:
        header = list(re.finditer(JAVA_HEADER.replace("%", function), text, re.MULTILINE))[-1]
        arguments = ", ".join(parameter.split()[-1] for parameter in header[1].split(","))
        call = "{}; return;" if " void " in header[0] else "return {};"
        cases = "".join(f"case {n}: " + call.format(f"mutant{n}({arguments})") for n in numbers)
        return f"{text[:header.end()]} switch (MUTANT) {{{cases}}}{text[header.end():]}"

    path = folder / JAVA_FILE
    path.parent.mkdir(parents=True)
    numbers = compile_all(
        path, source[:source.rindex("}")], mutants,
        ["javac", "-nowarn", "-Xmaxerrs", "9999", f"--patch-module=java.base={folder}/java.base",
         "-d", f"{folder}/classes", str(path)], add_calls,
        'static final int MUTANT = Integer.parseInt(System.getenv("MUTANT")); }')
    subprocess.run(["javac", "-d", folder, ADAPTERS / "Adapter.java"], check=True)
    return numbered(numbers, "java", "-Xlog:disable", "-XX:-UsePerfData", "-XX:+UseSerialGC",
                    "-XX:TieredStopAtLevel=1", "-Xmx512m", "-cp", str(folder),
                    f"--patch-module=java.base={folder}/classes", "Adapter")


GO_HEADER = r"^func (?:\((\w+) nat\) )?%\(([^)]*)\)(.*)\{$"


def go_file() -> Path:
    root = subprocess.check_output(["go", "env", "GOROOT"], text=True).strip()
    return Path(root, "src/math/big/natdiv.go")


def build_go(folder: Path, source: str, mutants: dict[str, Mutant]) -> Commands:
    def add_calls(text: str, function: str, numbers: list[int]) -> str:
        header, = re.finditer(GO_HEADER.replace("%", function), text, re.MULTILINE)
        arguments = ", ".join(parameter.split()[0] for parameter in header[2].split(","))
        call = "return {};" if header[3].strip() else "{}; return;"
        receiver = header[1] + "." if header[1] else ""
        cases = "".join(f"case {n}: " + call.format(f"{receiver}mutant{n}({arguments})")
                        for n in numbers)
        return f"{text[:header.end()]} switch Mutant {{{cases}}};{text[header.end():]}"

    path, overlay, program = folder / "natdiv.go", folder / "overlay.json", str(folder / "adapter")
    overlay.write_text(json.dumps({"Replace": {str(go_file()): str(path)}}))
    command = ["go", "build", "-gcflags=math/big=-e", f"-overlay={overlay}", "-o", program,
               os.path.realpath(ADAPTERS / "adapter.go")]
    return numbered(compile_all(path, source, mutants, command, add_calls, "var Mutant int\n"),
                    "GOMAXPROCS=1", program)


def read_perl() -> str:
    return Path(subprocess.check_output(
        ["perl", "-MMath::BigInt::Calc", "-e", 'print $INC{"Math/BigInt/Calc.pm"}'],
        text=True)).read_text()


def build_perl(folder: Path, source: str, mutants: dict[str, Mutant]) -> Commands:
    sound = dict(PERL.definitions(source))
    texts = {name: source.replace(sound[m.function], m.source) for name, m in mutants.items()}
    commands = {}
    for number, (name, text) in enumerate({"": source, **texts}.items()):
        path = folder / str(number) / "Math/BigInt/Calc.pm"
        path.parent.mkdir(parents=True)
        path.write_text(text)
        if subprocess.run(["perl", "-c", path], capture_output=True).returncode == 0:
            commands[name] = ["perl", f"-I{folder / str(number)}", str(ADAPTERS / "adapter.pl")]
    return commands


OPENJDK = Divider(
    "openjdk", read_java, JAVA_HEADER,
    "divideOneWord divideKnuth divideMagnitude divWord divadd mulsub mulsubBorrow "
    "divideAndRemainderBurnikelZiegler divide2n1n divide3n2n getBlock", build_java, 2**15)
GO = Divider("go", lambda: go_file().read_text(), GO_HEADER,
             "div divW divWVW divLarge divBasic greaterThan divRecursive divRecursiveStep",
             build_go, 2**16)
PERL = Divider("perl", read_perl, r"^sub % \{", "_div_use_int", build_perl, 2**11, base=10)
DIVIDERS = {divider.name: divider for divider in [OPENJDK, GO, PERL]}
