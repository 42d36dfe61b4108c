"""Draws a trial: what quorem is asked, by which way in, and how the subject behaves."""

import random
from dataclasses import dataclass, field

from cli.property.contracts import ERROR, Contract
from cli.property.drawing import DIVISIONS, THEMES, Theme, chance, draw_case, spoil
from cli.property.files import CASE_FILE, FORMATS, Format, Row, states_nothing
from cli.property.operations import OPERATIONS, USUAL_DIVISIONS, Case, Results, spell_case
from cli.property.subject import Habits

ROUTINES = ("first", "second")  # those that plugin.c has
NAMESAKES = ("__udivmodti4", "mpz_tdiv_qr", "drem")
MAX_BITS = 256  # beyond every drawn set; it keeps polynomials short

# In quorem's seconds. No habit comes near the timeout, so a hang is always a false accusation.
START_DELAY, PAUSE, TIMEOUT = 1.2, 1.0, 600
SWEEP_TIMES, FUZZ_TIME = (10, 40), 3


@dataclass
class Trial:
    ops: list[str]
    op_option: str  # the value of --op, if it is given
    contracts: dict[str, Contract]  # by routine; the unnamed one is ""
    way: str  # "command", "plug-in" or "built-in"
    habits: Habits
    words: list[str] = field(default_factory=list)  # quorem's arguments, less the subject
    environment: dict[str, str] = field(default_factory=dict)
    files: dict[str, str] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    wrongly_stated: str = ""  # the case
    senseless: str = ""  # a request that no run can honour
    may_be_refused: bool = False

    def contract_of(self, case: Case) -> Contract:
        return self.contracts.get(case.routine, Contract())


def draw_habits(rng: random.Random, ops: list[str], rules: list[str], rate: float) -> Habits:
    habits = Habits()
    if chance(rng, 0.15):
        habits.start_delay = START_DELAY / rate
    if chance(rng, 0.15):
        habits.pause, habits.pause_at = PAUSE / rate, int(2 ** rng.uniform(0, 12))
    if chance(rng, 0.15):
        habits.skipped_share = rng.choice([0.01, 0.3, 0.95])
    if chance(rng, 0.15):
        habits.skipped_op, habits.skipped_op_share = rng.choice(ops), rng.choice([1, 1, 0.9])
    if rules and chance(rng, 0.25):
        habits.skipped_rule = rng.choice(rules)
    if chance(rng, 0.2):
        habits.omitted_share, habits.omitted_result = rng.choice([0.02, 0.3, 1]), rng.randrange(2)
    return habits


def draw_request(rng: random.Random, theme: Theme, ops: list[str], small: bool, ways: list[str],
                 most_routines: int, rate: float) -> Trial:
    way = rng.choice(ways)
    routines = [""]
    if way != "built-in" and chance(rng, 0.25):
        routines = list(ROUTINES[:rng.randint(1, most_routines)])
    contracts = {name: theme.contract(rng, small) for name in routines}
    rules = sorted({rule for contract in contracts.values() for rule in contract.rules})
    habits = Habits() if way == "built-in" else draw_habits(rng, ops, rules, rate)
    return Trial(ops, ",".join(ops), contracts, way, habits)


def state_request(rng: random.Random, trial: Trial) -> None:
    """Puts the operations and the contracts into options, or into the plug-in's set-up."""
    trial.words += [f"--timeout={TIMEOUT}"]
    trial.words += [f"--op={trial.op_option}"] if trial.op_option else []
    trial.words += ["--keep-going"] if chance(rng, 0.15) else []
    setup = []
    for name, contract in trial.contracts.items():
        trial.words += [f"--routine={name}"] if name else []
        if trial.way == "plug-in" and name:
            setup += [word for op in trial.ops for word in (f"{name}={op}", *contract.clauses())]
        elif trial.way == "plug-in" and chance(rng, 0.5):
            setup += contract.clauses()
        else:
            trial.words += contract.options()
    trial.environment["PROPERTY_SETUP"] = " ".join(setup)
    if trial.way == "plug-in" and chance(rng, 0.2):
        trial.environment["PROPERTY_NAMESAKE"] = rng.choice(NAMESAKES)


def plan_wrong_answer(rng: random.Random, habits: Habits, among: int) -> None:
    habits.wrong_at = rng.choice([1, rng.randint(1, among), int(among ** rng.random())])
    habits.wrong_is_error = chance(rng, 0.15)


def some_of(rng: random.Random, ops: list[str]) -> list[str]:
    return rng.sample(ops, rng.randint(1, min(len(ops), 3)))


def draw_generated(rng: random.Random, rate: float) -> Trial:
    """quorem makes the cases: so many, all of them, or by fuzzing."""
    (theme,) = rng.choices(THEMES, [each.weight for each in THEMES])
    (mode,) = rng.choices(["count", "sweep", "fuzz"], [10, 8 * theme.countable, 1])
    implied = theme.implied and chance(rng, 0.3)
    ops = list(USUAL_DIVISIONS) if implied else some_of(rng, theme.ops)
    small = mode == "sweep" or chance(rng, 0.3)
    trial = draw_request(rng, theme, ops, small, ["command", "plug-in"], len(ROUTINES), rate)
    if implied:
        trial.op_option = "all" if mode == "count" and chance(rng, 0.3) else ""
    if implied and mode == "sweep" and chance(rng, 0.3):  # it may seem to lack an operation
        trial.habits = Habits(START_DELAY / rate, skipped_op=rng.choice(ops), skipped_op_share=0.9)
    count = rng.choice([30, 100, 300])
    trial.words = {"count": ["check", f"--count={count}"],
                   "sweep": ["check", f"--time={rng.choice(SWEEP_TIMES)}"],
                   "fuzz": ["fuzz", f"--time={FUZZ_TIME}"]}[mode]
    trial.words += [f"--seed={rng.randrange(1000)}", f"--max-bits={MAX_BITS}"]
    trial.words += ["--no-shrink"] if chance(rng, 0.85) else []
    trial.words += ["--jobs=2"] if mode != "fuzz" and chance(rng, 0.15) else []
    if OPERATIONS[ops[0]].family == "polynomial" and chance(rng, 0.15) and ops != ["series_sqrt"]:
        trial.senseless = "--divisor=0x104C11DB7"
        trial.words.append(trial.senseless)
    if chance(rng, 0.35):
        plan_wrong_answer(rng, trial.habits, count)
    state_request(rng, trial)
    return trial


def draw_row(rng: random.Random, form: Format, contract: Contract, op: str, routine: str) -> Row:
    while True:
        case = draw_case(rng, contract, op, routine)
        due = contract.due(case)
        assert due
        places = range(len(OPERATIONS[op].results))
        if form.results_stated is None:
            kept = [i for i in places if due.results != ERROR and chance(rng, 0.8)]
        elif due.rule:  # a library's vectors know no rules
            continue
        else:
            kept = rng.sample(places, min(form.results_stated, len(places)))
        stated: Results = tuple(due.results[i] if i in kept else None for i in places)
        return Row(case, stated)


def draw_rows(rng: random.Random, trial: Trial, form: Format, theme: Theme) -> None:
    ((routine, contract),) = trial.contracts.items()
    ops = trial.ops + rng.choices(trial.ops, k=rng.randint(1, 5))
    trial.rows = [draw_row(rng, form, contract, op, routine) for op in ops]
    suspects = [i for i, row in enumerate(trial.rows) if not states_nothing(row)]
    if theme is DIVISIONS and chance(rng, 0.2):
        row = draw_row(rng, form, Contract(), ops[0], routine)
        if not contract.due(row.case) and not states_nothing(row):
            suspects = [len(trial.rows)]
            trial.rows.append(row)
    if suspects and chance(rng, 0.4):
        at = rng.choice(suspects)
        case, stated = trial.rows[at]
        spoilt, true = spoil(rng, case, stated), Contract().due(case)
        # A file may state the true quotient, also where a rule asks the subject for another.
        if not true or any(x not in (None, y) for x, y in zip(spoilt, true.results)):
            trial.rows[at] = Row(case, spoilt)
            trial.wrongly_stated = spell_case(case)
    rng.shuffle(trial.rows)


def draw_filed(rng: random.Random, rate: float) -> Trial:
    """The cases come from a file."""
    (form,) = rng.choices(FORMATS, [each.weight for each in FORMATS])
    themes = [each for each in THEMES if set(each.ops) & set(form.ops)]
    (theme,) = rng.choices(themes, [each.weight for each in themes])
    ops = some_of(rng, [op for op in theme.ops if op in form.ops])[:1 if form.one_op else None]
    ways = ["command", "plug-in", "built-in"]
    trial = draw_request(rng, theme, ops, chance(rng, 0.3), ways, 1, rate)
    draw_rows(rng, trial, form, theme)
    if not trial.wrongly_stated and trial.way != "built-in" and chance(rng, 0.3):
        plan_wrong_answer(rng, trial.habits, len(trial.rows))
    contents, trial.may_be_refused = form.write(rng, trial.rows)
    if form is CASE_FILE and chance(rng, 0.1):
        trial.senseless = "#: --overflw=wrap"
        contents += f"tdiv 1 1 {trial.senseless}\n"
    name = rng.choice(["vectors", "vectors", "it's two words", "two\nlines"]) + f".{form.suffix}"
    trial.files[name] = contents
    replays = form is CASE_FILE and chance(rng, 0.3)
    trial.words = ["replay", name] if replays else ["check", name, "--no-shrink"]
    state_request(rng, trial)
    if "zero=" in trial.environment["PROPERTY_SETUP"]:  # files are read before a plug-in is loaded
        dues = [trial.contract_of(row.case).due(row.case) for row in trial.rows]
        trial.may_be_refused |= any(due and due.rule == "zero" for due in dues)
    return trial


def draw_trial(seed: int, rate: float) -> Trial:
    """quorem is to count each real second as `rate` seconds."""
    rng = random.Random(seed)
    return draw_generated(rng, rate) if chance(rng, 0.5) else draw_filed(rng, rate)
