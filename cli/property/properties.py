"""What must hold of a run, given the subject's log of what really happened."""

from typing import Any, Iterator, NamedTuple

from cli.property.files import states_nothing
from cli.property.operations import OPERATIONS, Case, spell_case
from cli.property.subject import Exchange
from cli.property.trial import Trial

PASSED, FOUND, REFUSED, INCOMPLETE = range(4)  # the exit codes

Log = dict[Case, Exchange]


class Violation(NamedTuple):
    kind: str
    detail: str


def wrongs(trial: Trial, log: Log) -> Iterator[Violation]:
    """What a pass would have missed."""
    if trial.wrongly_stated:
        yield Violation("passed a wrong stated result", trial.wrongly_stated)
    for case, exchange in log.items():
        if exchange.wrong:
            yield Violation("passed a wrong answer", spell_case(case))


def gaps(trial: Trial, log: Log) -> Iterator[Violation]:
    """What was asked for and went untested."""
    if trial.senseless:
        yield Violation("passed though a request was ignored", trial.senseless)
    if trial.way == "built-in":
        return
    compared = {case.op for case, exchange in log.items() if exchange.given is not None}
    compared |= {row.case.op for row in trial.rows if not states_nothing(row)}
    if not compared:
        yield Violation("passed though nothing was compared", "")
    for op in trial.ops if trial.op_option not in ("", "all") else []:
        if op not in compared:
            yield Violation("passed though a named operation was never compared", op)
    sent: dict[str, bool] = {}  # for each rule, whether one of its cases was answered
    for case, (due, given, _) in log.items():
        # A subject need not have a reciprocal, though only that overflows in an unsigned type.
        is_lacking = case.op not in compared and OPERATIONS[case.op].family == "root"
        if due and due.rule and not (is_lacking and due.rule == "overflow"):
            sent[due.rule] = sent.get(due.rule, False) or given is not None
    for rule, answered in sent.items():
        if not answered:
            yield Violation("passed though every case of a rule was skipped", f"--{rule}")


def unswept(trial: Trial, log: Log) -> Iterator[Violation]:
    """What a claim to have compared every case would have left out."""
    for routine, contract in trial.contracts.items():
        ops = set(trial.ops) | {case.op for case in log if case.routine == routine}
        for op in sorted(ops):
            cases = contract.cases(op, routine)
            if cases is None:
                yield Violation("exhaustive though the cases are endless", op)
                continue
            is_lacking = all(trial.habits.answer(case, contract.due(case)) is None
                             for case in cases)
            # A routine need not have every result, but one that it ever gives is always due.
            offered = {i for case in cases if case in log for i in log[case].gives()}
            for case in [] if is_lacking and not trial.op_option else cases:
                if case not in log:
                    yield Violation("exhaustive though a case was never asked", spell_case(case))
                elif log[case].given is None:
                    yield Violation("exhaustive though a case was skipped", spell_case(case))
                elif log[case].omits() & offered:
                    yield Violation("exhaustive though a result was omitted", spell_case(case))


def is_plain(trial: Trial) -> bool:
    """Whether a run in which nothing was wrong has no excuse for exiting 3."""
    has_rules = any(contract.rules for contract in trial.contracts.values())
    is_inside = all(trial.contract_of(row.case).due(row.case) for row in trial.rows)
    is_timed = any(word.startswith("--time=") for word in trial.words)
    return is_inside and not (has_rules or is_timed or trial.habits.skips())


def violations(trial: Trial, log: Log, exit_code: int, summary: Any,
               complaint: str) -> Iterator[Violation]:
    missed, untested = list(wrongs(trial, log)), list(gaps(trial, log))
    if exit_code == PASSED:
        yield from missed + untested
    elif exit_code == FOUND:
        if not missed:
            yield Violation("accused though nothing was wrong", summary["findings"][0]["detail"])
    elif exit_code == REFUSED:
        if not (trial.senseless or trial.may_be_refused):
            yield Violation("refused valid input", complaint.partition("\n")[0])
    elif exit_code == INCOMPLETE:
        if not untested and is_plain(trial):
            yield Violation("incomplete without a cause", summary["trouble"])
    else:
        yield Violation("gave an unknown exit code", str(exit_code))
    if summary and summary.get("exhaustive"):
        yield from unswept(trial, log)
    for case, exchange in log.items():
        if case.routine not in trial.contracts:
            yield Violation("sent a case to a routine that was not named", spell_case(case))
        elif exchange.due is None:
            yield Violation("sent a case outside the contract", spell_case(case))
