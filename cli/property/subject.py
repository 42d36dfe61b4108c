"""The subject: it answers with its habits, and logs what it was asked and what it gave."""

import random
import time
import zlib
from dataclasses import dataclass, field
from typing import Callable, NamedTuple, Optional

from cli.property.contracts import ERROR, Contract, Due
from cli.property.drawing import spoil
from cli.property.operations import Case, Results, read_case, spell


def is_among(share: float, case: Case, purpose: str) -> bool:
    return share > 0 and zlib.crc32(f"{purpose}{case}".encode()) < share * 2 ** 32


@dataclass
class Habits:
    """Times are in real seconds. A share picks the same cases whenever they are asked."""
    start_delay: float = 0
    pause: float = 0
    pause_at: int = 0  # counts the cases asked
    skipped_share: float = 0
    skipped_op: str = ""
    skipped_op_share: float = 1
    skipped_rule: str = ""
    omitted_share: float = 0
    omitted_result: int = 0
    wrong_at: Optional[int] = None  # counts the distinct cases answered
    wrong_is_error: bool = False

    def skips(self) -> bool:
        return bool(self.skipped_share or self.skipped_op or self.skipped_rule
                    or self.omitted_share)

    def answer(self, case: Case, due: Optional[Due]) -> Optional[Results]:
        """As much of the right answer as is given. None skips the case."""
        if (due is None or (due.rule and due.rule == self.skipped_rule)
                or (case.op == self.skipped_op and is_among(self.skipped_op_share, case, "op"))
                or is_among(self.skipped_share, case, "skip")):
            return None
        given = due.results
        if is_among(self.omitted_share, case, "omit"):
            given = tuple(None if i == self.omitted_result else value
                          for i, value in enumerate(given))
        return given if given == ERROR or any(value is not None for value in given) else None


class Exchange(NamedTuple):
    due: Optional[Due]
    given: Optional[Results]  # None if the case was skipped
    wrong: bool = False

    def gives(self) -> set[int]:
        """The places of the results that were given."""
        return {i for i, value in enumerate(self.given or ()) if value is not None}

    def omits(self) -> set[int]:
        """The places of the results that the contract fixes, and that were not given."""
        due = self.due.results if self.due and not self.wrong else ()
        return {i for i, value in enumerate(due) if value is not None} - self.gives()


@dataclass
class Subject:
    """A case gets the same answer each time, so that a finding can be reproduced."""
    contract_of: Callable[[Case], Contract]
    habits: Habits
    rng: random.Random
    log: dict[Case, Exchange] = field(default_factory=dict)
    asked: int = 0
    answered: int = 0

    def reply(self, line: str) -> str:
        self.asked += 1
        if self.asked == self.habits.pause_at:
            time.sleep(self.habits.pause)
        case = read_case(line)
        if case not in self.log:
            self.log[case] = self._decide(case)
        given = self.log[case].given
        if given is None:
            return "skip"
        if given == ERROR:
            return "error refused"
        return " ".join(spell(value, hex) for value in given)

    def wrong_cases(self) -> list[Case]:
        return [case for case, exchange in self.log.items() if exchange.wrong]

    def _decide(self, case: Case) -> Exchange:
        habits, due = self.habits, self.contract_of(case).due(case)
        given = habits.answer(case, due)
        if given is None:
            return Exchange(due, None)
        self.answered += 1
        if self.answered != habits.wrong_at:
            return Exchange(due, given)
        if habits.wrong_is_error and given != ERROR:
            return Exchange(due, ERROR, wrong=True)
        return Exchange(due, spoil(self.rng, case, given), wrong=True)
