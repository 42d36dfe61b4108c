#!/usr/bin/env python3
"""Checks real libraries, as Debian and npm package them: some with a known fault, others sound."""

import argparse
import dataclasses
import json
import os
import pathlib
import shlex
import subprocess
import sys
import tempfile
from typing import Any

ADAPTERS = pathlib.Path("bench/libraries/adapters").resolve()
EXAMPLES = pathlib.Path("examples").resolve()
NPM_VERSIONS = {"long": "5.3.2", "jsbn": "1.1.0", "@uniswap/sdk-core": "7.22.0", "jsbi": "3.2.5",
                "bn.js": "5.2.5"}


@dataclasses.dataclass
class Library:
    name: str
    package: str  # of npm if it is in NPM_VERSIONS, else of Debian
    subject: list[str]  # the options that name the subject, and its contract
    build: list[str] = dataclasses.field(default_factory=list)
    known_case: str = ""  # on which it fails; empty for a sound library


def command(name: str, package: str, *words: object, contract: str = "", case: str = "") -> Library:
    return Library(name, package, ["--exec", shlex.join(map(str, words)), *contract.split()],
                   known_case=case)


def npm(name: str, package: str, contract: str = "", case: str = "") -> Library:
    return command(name, package, "node", ADAPTERS / "npm.js", package, contract=contract,
                   case=case)


def plugin(name: str, package: str, source: pathlib.Path, *flags: str, case: str = "") -> Library:
    include = pathlib.Path(os.environ["QUOREM"]).parent.parent / "include"
    built = source.stem + ".so"
    return Library(name, package, ["--plugin", built],
                   ["c++" if source.suffix == ".cpp" else "cc", "-O2", "-shared", "-fPIC",
                    f"-I{include}", "-o", built, str(source), *flags], case)


def libraries() -> list[Library]:
    python, java = "/usr/bin/python3", ["java", "-Xlog:disable"]
    return [
        command("Tcl isqrt", "tcl8.6", "tclsh8.6", ADAPTERS / "tcl.tcl", case="sqrtrem 2^52+2^27"),
        plugin("Crypto++ by a word", "libcrypto++-dev", ADAPTERS / "cryptopp.cpp", "-lcryptopp",
               case="ediv -7 2"),
        plugin("Mbed TLS mod_int", "libmbedtls-dev", ADAPTERS / "mbedtls.c", "-lmbedcrypto",
               case="ediv 2^64+1 2^33-1"),
        command("phpseclib PHP64", "php-phpseclib3", "php", ADAPTERS / "phpseclib.php",
                contract="--unsigned", case="tdiv 2^62+2^31 2^31"),
        npm("long", "long", contract="--type i64", case="tdiv -2^63+1 -1"),
        npm("jsbn", "jsbn", case="tdiv 0xe1ffff1effffff 3791650817"),
        npm("Uniswap sqrt", "@uniswap/sdk-core", case="sqrtrem 2^52+2^27"),
        Library("GMP mpz_sqrt", "libgmp-dev", ["--subject", "gmp", "--op", "sqrtrem"],
                known_case="sqrtrem 2^894+2^672-2^384-2^225"),
        command("Python int", "python3", python, EXAMPLES / "python_int.py"),
        command("Python decimal", "python3", python, EXAMPLES / "python_decimal.py",
                contract="--op all"),
        command("Node BigInt", "nodejs", "node", EXAMPLES / "node_bigint.js"),
        command("Java BigInteger", "default-jdk-headless", *java, EXAMPLES / "JavaBigInteger.java"),
        command("Java BigDecimal", "default-jdk-headless", *java, EXAMPLES / "JavaBigDecimal.java",
                contract="--op all"),
        command("Perl Math::BigInt", "perl", "perl", ADAPTERS / "perl.pl"),
        Library("Go math/big", "golang-go", ["--exec", "./adapter"],
                ["sh", "-c", '"$QUOREM" init go && go build -o adapter adapter.go']),
        npm("bn.js", "bn.js"),
        plugin("OpenSSL", "libssl-dev", EXAMPLES / "openssl.c", "-lcrypto"),
        plugin("LibTomMath", "libtommath-dev", EXAMPLES / "libtommath.c", "-ltommath"),
        plugin("Boost cpp_int", "libboost-dev", ADAPTERS / "boost.cpp"),
        plugin("libdivide", "libdivide-dev", EXAMPLES / "libdivide.c"),
    ]


def install_npm_packages() -> None:
    cache = pathlib.Path(os.environ.get("XDG_CACHE_HOME") or pathlib.Path.home() / ".cache")
    folder = cache / "quorem/libraries"
    subprocess.run(["npm", "install", "--silent", "--ignore-scripts", "--prefer-offline",
                    "--prefix", folder, *map("@".join, NPM_VERSIONS.items())], check=True)
    os.environ["NODE_PATH"] = str(folder / "node_modules")


def version_of(package: str) -> str:
    return NPM_VERSIONS.get(package) or subprocess.run(
        ["dpkg-query", "--show", "--showformat=${Version}", package], capture_output=True,
        text=True).stdout or "?"


def check(library: Library, *words: str, cases: str = "") -> Any:
    done = subprocess.run([os.environ["QUOREM"], "check", *library.subject, *words, "--json"],
                          input=cases, capture_output=True, text=True)
    if not done.stdout:
        sys.exit(f"{library.name}: {done.stderr}")
    return json.loads(done.stdout)


def outcome(library: Library, summary: Any) -> tuple[str, bool]:
    """A cell of the table, and whether the verdict is the right one."""
    if summary["status"] == "INCOMPLETE":
        print(f"{library.name}: {summary['trouble']}", file=sys.stderr)
        return "INCOMPLETE", False
    if not summary["findings"]:
        return ("MISSED", False) if library.known_case else (f"{summary['comparisons']:,}", True)
    finding = summary["findings"][0]
    if library.known_case and finding["kind"] == "wrong result":
        return f"{finding['seconds']:.2f} s", True
    print(f"{library.name}: {finding['kind']} on {finding['case']:.200}", file=sys.stderr)
    return "ACCUSED", False


def measure(library: Library, seeds: int, seconds: float) -> bool:
    """Prints the library's row. Returns whether every verdict was right."""
    if library.build:
        subprocess.run(library.build, check=True, stdout=subprocess.DEVNULL)
    if library.known_case and check(library, "-", cases=library.known_case)["status"] == "PASS":
        cells = [("this version has mended the fault", True)]
    else:
        cells = [outcome(library, check(library, "--seed", str(seed), "--time", str(seconds)))
                 for seed in range(1, seeds + 1)]
    print(f"  {library.name:<20}{version_of(library.package):<26.25}"
          + "".join(f"{text:>11}" for text, _ in cells), flush=True)
    return all(right for _, right in cells)


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run bench libraries", description=__doc__)
    parser.add_argument("names", nargs="*", help="keep to libraries with one of these in the name")
    parser.add_argument("--seeds", type=int, default=5, help="runs of each (default: 5)")
    parser.add_argument("--time", type=float, default=10, help="seconds for a run (default: 10)")
    options = parser.parse_args()
    chosen = [library for library in libraries()
              if any(name.lower() in library.name.lower() for name in options.names or [""])]
    if not chosen or options.seeds < 1:
        parser.error("nothing to run; the libraries are "
                     + ", ".join(library.name for library in libraries()))
    if any(library.package in NPM_VERSIONS for library in chosen):
        install_npm_packages()
    right = 0
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for faulty, title in [(True, "Known faults: the time to the finding"),
                              (False, f"Sound libraries: comparisons in {options.time:g} s")]:
            group = [library for library in chosen if bool(library.known_case) == faulty]
            if group:
                print(f"{title}, for seeds 1 to {options.seeds}", flush=True)
            right += sum(measure(library, options.seeds, options.time) for library in group)
    print(f"The verdict was right on every seed for {right} of {len(chosen)} libraries.")
    return 0 if right == len(chosen) else 1


if __name__ == "__main__":
    sys.exit(main())
