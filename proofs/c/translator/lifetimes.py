"""The check that no number is used after its release, where Coq sees numbers as rationals.

Each variable that holds numbers has the set of marks whose release may free their digits. A result
may share its operands' digits, or lie after every mark so far if the context went into it. A
function releases to its own marks only, so it frees nothing of its caller's and is checked alone.
"""

from proofs.c.translator.expressions import bare
from proofs.c.translator.tree import (Array, Node, Opaque, Pointer, Refused, Struct, Tree, Type,
                                      children, descendants, of_kind)

RELEASED = "released"  # in a variable's set, once one of its marks has been
Marks = frozenset[str]
State = dict[str, Marks]  # by clang's id; a mark has a set too, as an earlier one's release ends it


def holds(of: Type, name: str) -> bool:
    """Whether the named opaque type can be reached from this one."""
    if isinstance(of, Struct):
        return any(holds(member, name) for _, member in of.members)
    if isinstance(of, (Pointer, Array)):
        return holds(of.target if isinstance(of, Pointer) else of.element, name)
    return isinstance(of, Opaque) and of.name == name


def has_pointer(of: Type) -> bool:
    if isinstance(of, Struct):
        return any(has_pointer(member) for _, member in of.members)
    return has_pointer(of.element) if isinstance(of, Array) else isinstance(of, Pointer)


def mentioned(node: Node) -> list[Node]:
    """The declarations of the variables in an expression."""
    return [part["referencedDecl"] for part in of_kind("DeclRefExpr", list(descendants(node)))
            if part["referencedDecl"]["kind"] in ("VarDecl", "ParmVarDecl")]


def variable(node: Node) -> str:
    """The variable that an expression is, or else nothing."""
    node = bare(children(node)[0] if node.get("castKind") == "LValueToRValue" else node)
    return str(node.get("referencedDecl", {}).get("id", ""))


def callee(node: Node) -> str:
    called = bare(children(bare(node))[0]) if bare(node)["kind"] == "CallExpr" else {}
    return str(called.get("referencedDecl", {}).get("name", ""))


def either(a: State, b: State) -> State:
    return {key: a.get(key, Marks()) | b.get(key, Marks()) for key in a | b}


class Lifetimes:
    """Follows every path through a function that the translator has accepted."""

    def __init__(self, tree: Tree, function: Node):
        self.tree = tree
        self.marks: set[str] = set()
        parameters = [p for p in of_kind("ParmVarDecl", children(function))
                      if holds(tree.type_of(p), "qr_radix")]
        self.state: State = {p["id"]: Marks() for p in parameters}
        self.each(of_kind("CompoundStmt", children(function)))
        for p in parameters:  # the caller goes on using what these point to
            if has_pointer(tree.type_of(p)):
                self.use(p)

    def use(self, declaration: Node) -> Marks:
        marks = self.state.get(declaration["id"], Marks())
        if RELEASED in marks:
            raise Refused(f"a use of {declaration['name']} after its release")
        return marks

    def value(self, node: Node) -> Marks:
        """The marks of an expression. Whatever it may change gains them."""
        marks, changed = Marks(), []
        for declaration in mentioned(node):
            of = self.tree.type_of(declaration)
            if holds(of, "qr_mark"):
                raise Refused(f"a use of the mark {declaration['name']} that is no plain release")
            marks |= self.marks if holds(of, "qr_workspace") else self.use(declaration)
            if has_pointer(of) and not declaration["type"]["qualType"].startswith("const "):
                changed.append(declaration)
        for part in descendants(node):
            if (part.get("kind"), part.get("opcode")) in (("UnaryOperator", "&"),
                                                          ("BinaryOperator", "=")):
                changed += mentioned(children(part)[0])
        for key in {declaration["id"] for declaration in changed} & self.state.keys():
            self.state[key] |= marks
        return marks

    def declare(self, node: Node) -> None:
        key, of, initialiser = node["id"], self.tree.type_of(node), children(node)
        if initialiser and callee(initialiser[0]) == "qr_workspace_mark":
            self.state = {other: marks - {key} for other, marks in self.state.items()}
            self.state[key] = Marks(self.marks - {key})
            self.marks.add(key)
            return
        marks = self.value(initialiser[0]) if initialiser else Marks()
        if holds(of, "qr_radix"):
            if has_pointer(of):
                raise Refused(f"{node['name']}, a second name for a number")
            self.state[key] = marks

    def kept(self, numbers: Node) -> list[str]:
        """The variables in the list that QR_KEEP makes."""
        lists = of_kind("InitListExpr", list(descendants(numbers)))
        entries = [bare(entry) for entry in children(lists[0])] if len(lists) == 1 else []
        keys = [variable(children(entry)[0]) if entry.get("opcode") == "&" else ""
                for entry in entries[:-1]]
        if not entries or mentioned(entries[-1]) or not self.state.keys() >= set(keys):
            raise Refused("QR_KEEP of anything but the addresses of variables")
        for declaration in mentioned(numbers):
            self.use(declaration)
        return keys

    def release(self, mark: Node, kept: list[str]) -> None:
        key = variable(mark)
        if key not in self.marks:
            raise Refused("a release to a mark that this function did not make")
        earlier = self.use(mentioned(mark)[0])
        self.state = {other: marks | {RELEASED} if key in marks else marks
                      for other, marks in self.state.items()}
        self.state |= dict.fromkeys(kept, earlier | {key})

    def maybe(self, statements: list[Node]) -> State:
        """The state after statements that need not be run."""
        before = dict(self.state)
        self.each(statements)
        after, self.state = self.state, before
        return after

    def loop(self, test: Node, body: list[Node]) -> None:
        before = None
        while self.state != before:
            before = dict(self.state)
            self.value(test)
            self.state = either(self.maybe(body), self.state)

    def each(self, statements: list[Node]) -> None:
        for node in filter(None, statements):
            kind, inner = node["kind"], children(node)
            if kind == "DeclStmt":
                for declaration in inner:
                    self.declare(declaration)
            elif kind == "IfStmt":
                self.value(inner[0])
                self.state = either(self.maybe(inner[1:2]), self.maybe(inner[2:]))
            elif kind == "ForStmt":
                self.each(inner[:1])
                self.loop(inner[2], [inner[4], inner[3]])
            elif kind == "WhileStmt":
                self.loop(inner[0], inner[1:])
            elif "type" not in node:  # a block, `do ... while (0)`, or a return, as if it went on
                self.each(inner)
            elif callee(node) in ("qr_keep", "qr_release"):
                _, _, mark, *numbers = children(bare(node))
                self.release(mark, self.kept(numbers[0]) if numbers else [])
            elif node.get("opcode") == "=" and variable(inner[0]) in self.state.keys() - self.marks:
                marks = self.value(inner[1])
                self.state[variable(inner[0])] = marks
            else:
                self.value(node)
