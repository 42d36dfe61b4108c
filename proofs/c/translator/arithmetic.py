"""C's conversions and arithmetic operators, with a check wherever they could be undefined."""

from proofs.c.translator import terms
from proofs.c.translator.output import MEMORY, Output
from proofs.c.translator.terms import Term, power
from proofs.c.translator.tree import BOOL, Integer, Pointer, Refused, Type


def integer(of: Type) -> Integer:
    if not isinstance(of, Integer):
        raise Refused(f"arithmetic on {of}")
    return of


def fitted(out: Output, exact: str, of: Integer) -> Term:
    if of.signed:
        return Term(out.temporary(f"signed {2**(of.bits - 1)} {exact}"))
    return Term(f"({exact} mod {power(of.bits)})")


def convert(out: Output, x: Term, source: Type, target: Type) -> Term:
    old, new = integer(source).values, integer(target).values
    if target == BOOL:
        return Term(x.truth, True)
    fits = int(x.text) in new if x.text.isdigit() else old[0] in new and old[-1] in new
    return x if fits or x.is_bool else fitted(out, x.text, integer(target))


def operate(out: Output, operator: str, left: Term, right: Term, of: Type) -> Term:
    a, b = left.number, right.number
    if isinstance(of, Pointer) and operator in ("+", "-"):
        out.effects.reads.add(MEMORY)
        distance = terms.scaled(b if operator == "+" else f"(- {b})", of.target)
        return Term(out.temporary(f"advance m {a} {distance}"))
    of = integer(of)
    if operator in ("+", "-", "*"):
        return fitted(out, f"({a} {operator} {b})", of)
    if operator in ("&", "|") and left.is_bool and right.is_bool:
        return Term(f"({left.text} {operator * 2} {right.text})", True)
    if operator in ("&", "|"):
        return Term(f"(Z.{'land' if operator == '&' else 'lor'} {a} {b})")
    if operator in ("/", "%") and not (of.signed and operator == "%"):
        out.require(f"(negb ({b} =? 0))")
        if of.signed:
            return fitted(out, f"(Z.quot {a} {b})", of)
        return Term(f"({a} {'/' if operator == '/' else 'mod'} {b})")
    if operator in ("<<", ">>"):
        out.require(f"((0 <=? {b}) && ({b} <? {of.bits}){f' && (0 <=? {a})' * of.signed})")
        unit = power(int(b)) if b.isdigit() and int(b) < of.bits else f"2 ^ {b}"
        return fitted(out, f"({a} * {unit})", of) if operator == "<<" else Term(f"({a} / {unit})")
    raise Refused(f"{operator} on {of}")
