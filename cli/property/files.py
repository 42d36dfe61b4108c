"""Writes cases and their stated results in each format, with the quirks of real files."""

import csv
import io
import json
import random
from typing import Any, Callable, NamedTuple, Optional

from cli.property.drawing import chance
from cli.property.operations import OPERATIONS, Case, Results, spell

NOTES = ("plain", "see #12", "https://example.org/a", "a (b", "[0, n", '5" disk', "it's",
         "two\nlines", "a, b; c", "x = y", "\u201ccurly\u201d", "")


class Row(NamedTuple):
    case: Case
    stated: Results


class Text(NamedTuple):
    contents: str
    may_be_refused: bool = False  # the manual does not promise that it is read


def states_nothing(row: Row) -> bool:
    return all(value is None for value in row.stated)


def case_file(rng: random.Random, rows: list[Row]) -> Text:
    lines = []
    for row in rows:
        number = ("{:#x}" if chance(rng, 0.3) else "{}").format
        words = [row.case.op, *(spell(value, number) for value in row.case.operands)]
        if not states_nothing(row):
            words += ["=", *(spell(value, number) for value in row.stated)]
        if chance(rng, 0.3):
            words += [rng.choice(["#", "//"]), rng.choice(NOTES).replace("\n", " ")]
        lines.append(" ".join(words) + rng.choice(["\n", "\r\n", "\n\n"]))
    return Text("".join(lines))


def table(rng: random.Random, rows: list[Row]) -> Text:
    """For rows of one operation."""
    operation = OPERATIONS[rows[0].case.op]
    columns = ["op", *operation.operands, *operation.results]
    columns += ["note"] if chance(rng, 0.6) else []
    rng.shuffle(columns)
    id_column = rng.choice(["", "", "id", "#"])
    columns = [id_column, *columns] if id_column else columns
    id_prefix, unstated = rng.choice(["", "#"]), rng.choice(["", "_"])
    text = io.StringIO()
    text.write(rng.choice(["", "", "Division vectors\n", "Vectors with a = q b + r\n"]))
    writer = csv.DictWriter(text, columns, extrasaction="ignore", delimiter=rng.choice(",,;\t"),
                            quoting=csv.QUOTE_ALL if chance(rng, 0.2) else csv.QUOTE_MINIMAL)
    writer.writeheader()
    for number, row in enumerate(rows, 1):
        values = zip([*operation.operands, *operation.results], row.case.operands + row.stated)
        cells = {name: unstated if value is None else spell(value) for name, value in values}
        writer.writerow({"op": row.case.op, "note": rng.choice(NOTES),
                         id_column: f"{id_prefix}{number}", **cells})
    return Text(text.getvalue())


def json_file(rng: random.Random, rows: list[Row]) -> Text:
    key = rng.choice(["results", "results", "results", "result", "expected"])
    objects = []
    for row in rows:
        members: dict[str, Any] = {"op": row.case.op,
                                   "operands": list(map(spell, row.case.operands))}
        if not states_nothing(row):
            members[key] = [None if value is None else spell(value) for value in row.stated]
        if chance(rng, 0.3):
            members["note"] = rng.choice([*NOTES, 10 ** 30])
        objects.append(json.dumps(members, ensure_ascii=False, indent=rng.choice([None, 1])))
    contents = f"[{','.join(objects)}]" if chance(rng, 0.5) else "\n".join(objects)
    return Text(contents, may_be_refused=key != "results")


def stanza(pairs: list[tuple[str, Any]], number: Callable[[int], str]) -> str:
    return "".join(f"{key} = {spell(value, number)}\n" for key, value in pairs) + "\n"


OPENSSL_KEYS = {"tdiv": ("A", "B", "Quotient", "Remainder"), "invmod": ("M", "A", "ModInv")}
OPENSSL_OTHERS = ("Title = Tests\n\n", "# A comment\n", "Product = 6\nA = 2\nB = 3\n\n",
                  "ModInv = 0\nA = 5\nM = 1\n\n")


def openssl(rng: random.Random, rows: list[Row]) -> Text:
    parts = []
    for row in rows:
        pairs = list(zip(OPENSSL_KEYS[row.case.op], row.case.operands + row.stated))
        rng.shuffle(pairs)
        parts += [rng.choice(OPENSSL_OTHERS)] if chance(rng, 0.3) else []
        parts.append(stanza(pairs, "{:x}".format))
    return Text("".join(parts))


def botan(rng: random.Random, rows: list[Row]) -> Text:
    parts = []
    for row in rows:
        q, r = row.stated
        parts += ["[Addition]\nIn1 = 1\nIn2 = 2\nOutput = 3\n\n"] if chance(rng, 0.2) else []
        parts.append("[Modulo]\n" if q is None else "[Division]\n")
        values = (*row.case.operands, r if q is None else q)
        parts.append(stanza(list(zip(("In1", "In2", "Output"), values)), str))
    return Text("".join(parts))


class Format(NamedTuple):
    weight: int
    suffix: str
    write: Callable[[random.Random, list[Row]], Text]
    ops: tuple[str, ...] = tuple(OPERATIONS)
    one_op: bool = False
    results_stated: Optional[int] = None  # at most so many, and no fewer if the case has them


CASE_FILE = Format(3, "case", case_file)
FORMATS = [
    CASE_FILE,
    Format(4, "csv", table, one_op=True),
    Format(3, "json", json_file),
    Format(2, "txt", openssl, tuple(OPENSSL_KEYS), results_stated=2),
    Format(1, "vec", botan, ("ediv",), results_stated=1),
]
