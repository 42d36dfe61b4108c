"""drivers.py CLANG UNIT FOLDER: writes a C and a Coq program that call any function of a unit.

It also saves the functions' signatures, for the test.
"""

import pickle
import sys
from pathlib import Path

from proofs.c.compare.layout import (ARGUMENTS, FIELDS, WORDS, is_rational, leaves, outputs,
                                     region_of, size)
from proofs.c.translator import terms
from proofs.c.translator.signature import Signature
from proofs.c.translator.program import Program, includes, syntax_tree
from proofs.c.translator.tree import (BOOL, HANDLE, VOID, Array, Opaque, Pointer, Struct, Type,
                                      children, of_kind)
from proofs.c.translator.units import RADIX_OPERATIONS, UNITS


def kind(of: Type, c: str) -> str:
    """The name of the functions or macros of driver.h that read and print a scalar."""
    if of == HANDLE:
        return "observer" if c.endswith("on_step") else "string"
    if isinstance(of, Pointer):
        return "words" if region_of(of.target) == WORDS else "halves"
    return of.name if isinstance(of, Opaque) else "integer"


def c_read(of: Type, variable: str, start: str, depth: int = 0) -> list[str]:
    lines, offset = [], 0
    for leaf, c, _ in leaves(of, variable):
        at = f"{start} + {offset}"
        offset += size(leaf)
        if isinstance(leaf, Pointer) and region_of(leaf.target) == ARGUMENTS:
            count, copy = FIELDS if isinstance(leaf.target, Pointer) else 1, f"copy{depth}"
            lines += [f"{{ MUTABLE(*{c}) *{copy} = scratch(sizeof *{c} * {count});",
                      *c_read(Array(leaf.target, count), copy, f"cell({at})", depth + 1),
                      f"{c} = {copy}; }}"]
        else:
            lines.append(f"READ_{kind(leaf, c)}({c}, {at});")
    return lines


def c_case(program: Program, name: str, signature: Signature) -> str:
    declarations = of_kind("ParmVarDecl", children(program.tree.functions[name]))
    lines, start, arguments = [], ARGUMENTS + 1, []
    for i, (p, declaration) in enumerate(zip(signature.parameters, declarations)):
        spelling = declaration["type"]["qualType"]
        if p.is_reference and spelling == "qr_context *":
            lines.append(f"#define a{i} (*context)")
        elif p.is_reference and spelling == "qr_workspace *":
            lines.append(f"#define a{i} (context->ws)")
        else:
            value = "*" * p.is_reference + f"*(__typeof__({spelling}) *)0"
            lines.append(f"MUTABLE({value}) a{i} = {{0}};")
        lines += c_read(p.type, f"a{i}", str(start))
        start += size(p.type)
        arguments.append("&" * p.is_reference + f"a{i}")
    lines.append("__auto_type result = " * (signature.result != VOID) +
                 f"{name}({', '.join(arguments)});")
    lines += [f"PRINT_{kind(leaf, c)}({c});" for variable, of in outputs(signature)
              for leaf, c, _ in leaves(of, variable)]
    lines += [f"#undef a{i}" for i in range(len(arguments))]
    return "\n".join([f"static void call_{name}(void) {{", *lines, "}"])


def coq_read(of: Type, at: str) -> str:
    if isinstance(of, Struct):
        offsets = [sum(size(member) for _, member in of.members[:i])
                   for i in range(len(of.members))]
        return terms.record(of, [coq_read(member, f"({at} + {offset})")
                                 for (_, member), offset in zip(of.members, offsets)])
    if isinstance(of, Array):
        return f"(fun i => {coq_read(of.element, f'({at} + {size(of.element)} * i)')})"
    if isinstance(of, Opaque) and of != HANDLE:
        return f"(read_{of.coq} m {at})"
    return f"(m {at} =? 1)" if of == BOOL else f"(m {at})"


def coq_print(of: Type, x: str) -> str:
    if is_rational(of):
        return (f"Qnum {x} :: Zpos (Qden {x}) :: qr_radix_length {x} :: "
                f"Z.b2z (qr_radix_negative {x})")
    if isinstance(of, Opaque) and of != HANDLE:
        return f"print_{of.coq} {x}"
    return f"Z.b2z {x}" if of == BOOL else x


def coq_case(name: str, signature: Signature) -> str:
    starts = [ARGUMENTS + 1 + sum(size(p.type) for p in signature.parameters[:i])
              for i in range(len(signature.parameters))]
    call = " ".join([f"c_{name}", *(coq_read(p.type, str(start)) for p, start
                                    in zip(signature.parameters, starts))] +
                    ["m"] * signature.reads_memory)
    results = [variable for variable, _ in outputs(signature)] + ["m"] * signature.changes_memory
    printed = "".join(coq_print(leaf, coq) + " :: " for variable, of in outputs(signature)
                      for leaf, _, coq in leaves(of, "", variable))
    return (f"Definition call_{name} (m : memory) := let B : base := m {ARGUMENTS} in\n"
            f"bind ({call}) (fun {terms.binder(results)} => Some ({printed}@nil Z, m)).")


def main() -> None:
    clang, name, folder = sys.argv[1:]
    unit = UNITS[name]
    program = Program(syntax_tree(clang, Path("."), unit))
    compared = {function: signature for function, signature in program.signatures.items()
                if function in program.definitions or function in RADIX_OPERATIONS}
    (Path(folder) / f"{name}.pickle").write_bytes(pickle.dumps(compared))
    (Path(folder) / f"{name}_driver.c").write_text("\n".join([
        includes(unit), '#include "proofs/c/compare/driver.h"',
        *(c_case(program, *item) for item in compared.items()),
        f"void (*const calls[])(void) = {{{', '.join('call_' + f for f in compared)}}};\n"]))
    (Path(folder) / f"{name}Driver.v").write_text("\n".join([
        f"From Quorem Require Import c.compare.Driver c.{name}.", "Open Scope Z_scope.",
        'Set Warnings "-extraction-reserved-identifier".',
        *(coq_case(*item) for item in compared.items()),
        f"Definition calls := {''.join(f'call_{f} :: ' for f in compared)}nil.",
        'Extraction "extracted.ml" calls.\n']))


if __name__ == "__main__":
    main()
