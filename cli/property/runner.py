"""Runs one trial against quorem, and follows up its findings."""

import json
import os
import pathlib
import random
import re
import shlex
import subprocess
import tempfile
from typing import Any, Iterator, NamedTuple, Optional

from cli.property.drawing import draw_case
from cli.property.operations import spell_case
from cli.property.properties import FOUND, PASSED, Violation, violations
from cli.property.server import serving
from cli.property.subject import Exchange, Subject
from cli.property.trial import Trial, draw_trial
from tools.cli_testing import CLANG, QUOREM, ROOT

RATE = 10  # how many times faster quorem's clock runs
PATIENCE = 300  # real seconds for one command
FOLLOWED_SHARE = 0.3  # of saved findings, which are also replayed in other ways

# The command runs to the next line of the report, so that one that is broken in two is run whole.
REPRODUCE_LINE = re.compile(r"^  reproduce  (.*?)\n(?=\n|  \S|PASS|FAIL|INCOMPLETE|\Z)",
                            re.MULTILINE | re.DOTALL)

Done = subprocess.CompletedProcess[str]


class Outcome(NamedTuple):
    trial: Trial
    exit_code: int
    exhaustive: bool
    reproduced: int  # how many `reproduce` lines were run
    violations: list[Violation]  # the first of each kind
    transcript: str


def build_subjects(folder: pathlib.Path) -> dict[str, list[str]]:
    """Returns the options that name the subject, for each way in."""
    def build(output: str, *sources: str, flags: tuple[str, ...] = ()) -> str:
        subprocess.run([CLANG, "-D_GNU_SOURCE", "-I.", "-Ioracle/subjects/plugin", *flags, "-o",
                        folder / output, *(f"cli/property/{each}" for each in sources)],
                       cwd=ROOT, check=True)
        return str(folder / output)
    command = build("command", "command.c", "relay.c")
    plugin = build("plugin.so", "plugin.c", "namesakes.c", "relay.c", flags=("-shared", "-fPIC"))
    return {"command": ["--exec", shlex.quote(command)], "plug-in": ["--plugin", plugin],
            "built-in": []}


class Shell:
    """Runs commands in a trial's folder, and keeps a transcript."""

    def __init__(self, folder: pathlib.Path, variables: dict[str, str]):
        self.folder, self.variables = folder, variables
        self.transcript = f"$ export {shlex.join(f'{k}={v}' for k, v in variables.items())}\n"

    def write(self, name: str, contents: str) -> None:
        (self.folder / name).write_bytes(contents.encode())
        self.transcript += f"$ cat {shlex.quote(name)}\n{contents}\n"

    def run(self, command: str) -> Done:
        done = subprocess.run(["sh", "-c", command], cwd=self.folder, stdin=subprocess.DEVNULL,
                              env=os.environ | self.variables, capture_output=True,
                              encoding="utf-8", timeout=PATIENCE)
        prose = done.stderr if done.stdout.startswith("{") else done.stdout + done.stderr
        self.transcript += f"$ {command}\n{prose[-3000:]}[exit {done.returncode}]\n"
        return done

    def quorem(self, *words: str, stdin: Optional[str] = None) -> Done:
        redirection = f" <{shlex.quote(stdin)}" if stdin else ""
        return self.run(shlex.join([QUOREM, *words]) + redirection)


def replay_otherwise(shell: Shell, subject: Subject, subject_words: list[str], op: str,
                     finding: Any) -> Iterator[Violation]:
    """A saved finding must not pass when the subject is not given, or now skips it.

    Cases of `op` are replayed beside it, so that something is compared."""
    path = finding["case_file"]
    if shell.quorem("replay", "-", stdin=path).returncode == PASSED:
        yield Violation("passed a piped finding without its subject", path)
    (case,) = subject.wrong_cases()
    subject.log[case] = Exchange(subject.log[case].due, None)
    contract = subject.contract_of(case)
    routine = [f"--routine={case.routine}"] if case.routine else []
    comment = " ".join(["#:", *routine, *contract.options()])
    others = [spell_case(draw_case(subject.rng, contract, op)) for _ in range(3)]
    shell.write("others.case", "".join(f"{other} {comment}\n" for other in others))
    if shell.quorem("replay", path, "others.case", *subject_words).returncode == PASSED:
        yield Violation("passed though replay skipped a finding", path)


def run_trial(seed: int, subjects: dict[str, list[str]], rate: float) -> Outcome:
    trial = draw_trial(seed, rate)
    subject = Subject(trial.contract_of, trial.habits, random.Random(seed))
    follows_up = subject.rng.random() < FOLLOWED_SHARE
    with tempfile.TemporaryDirectory() as folder, serving(subject) as socket:
        shell = Shell(pathlib.Path(folder), {**trial.environment, "PROPERTY_SOCKET": socket,
                                             "QUOREM_CLOCK_RATE": f"{rate:g}",
                                             "GITHUB_STEP_SUMMARY": ""})
        for name, contents in trial.files.items():
            shell.write(name, contents)
        done = shell.quorem(*trial.words, *subjects[trial.way], "--json")
        summary = json.loads(done.stdout or "{}")
        found = list(violations(trial, dict(subject.log), done.returncode, summary, done.stderr))

        commands = REPRODUCE_LINE.findall(done.stderr)
        findings = summary.get("findings", [])
        if len(commands) != sum(finding["reproduces"] for finding in findings):
            found.append(Violation("the JSON and the text differ on reproduce lines", ""))
        for command in commands:
            if shell.run(command).returncode != FOUND:
                found.append(Violation("a reproduce line did not fail", command))
        if follows_up and subject.wrong_cases() and findings and findings[0]["case_file"]:
            found += replay_otherwise(shell, subject, subjects[trial.way], trial.ops[0],
                                      findings[0])
    firsts = {each.kind: each for each in reversed(found)}
    return Outcome(trial, done.returncode, summary.get("exhaustive", False), len(commands),
                   list(firsts.values()), f"{trial.habits}\n{shell.transcript}")


def describe(seed: int, rate: float, outcome: Outcome) -> str:
    """What was violated, and the command that repeats the trial from the repository's root."""
    lines = [f"Seed {seed}: {kind}: {detail}" for kind, detail in outcome.violations]
    return "\n".join([*lines, f"  QUOREM={shlex.quote(os.path.realpath(QUOREM))} python3 -m "
                      f"cli.property.explore --seed {seed} --rate {rate:g}"])
