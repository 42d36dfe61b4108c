"""Rules for Debian's Coq. The folder proofs/ is the logical path Quorem."""

CoqInfo = provider(
    "Compiled Coq files.",
    fields = {"objects": "the .vo files of a library and of all that it requires"},
)

# A small minor heap: with Coq's own, a third of a short run goes to page faults.
_ENVIRONMENT = {
    "HOME": "/nonexistent",
    "OCAMLRUNPARAM": "s=1M,o=200",
    "PATH": "/usr/local/bin:/usr/bin:/bin",
}

_COQC = attr.label(allow_single_file = True, default = "//proofs:coqc.sh")

def _objects(deps, direct = []):
    return depset(direct, transitive = [dep[CoqInfo].objects for dep in deps])

def _coqc(ctx):
    root = "/".join([part for part in [ctx.bin_dir.path, ctx.label.workspace_root, "proofs"] if part])
    return "$PWD/%s -Q $PWD/%s Quorem" % (ctx.file._coqc.path, root)

def _coq_file_impl(ctx):
    compiled = ctx.actions.declare_file(ctx.file.src.basename + "o", sibling = ctx.file.src)
    ctx.actions.run_shell(
        command = "%s -o %s %s" % (_coqc(ctx), compiled.path, ctx.file.src.path),
        inputs = _objects(ctx.attr.deps, [ctx.file.src, ctx.file._coqc]),
        outputs = [compiled],
        env = _ENVIRONMENT,
        mnemonic = "Coq",
        progress_message = "Checking " + ctx.file.src.short_path,
    )
    objects = _objects(ctx.attr.deps, [compiled])
    return [
        CoqInfo(objects = objects),
        DefaultInfo(
            files = depset([compiled]),
            runfiles = ctx.runfiles([ctx.file.src], transitive_files = objects),
        ),
    ]

_coq_file = rule(
    _coq_file_impl,
    attrs = {
        "deps": attr.label_list(providers = [CoqInfo]),
        "src": attr.label(allow_single_file = [".v"]),
        "_coqc": _COQC,
    },
)

def coq_files(name, requires):
    """Compiles each file in an action of its own.

    Args:
      name: a filegroup of them all.
      requires: for each file, named without `.v`, the files of this project that it requires.
    """
    for stem, deps in requires.items():
        _coq_file(name = stem, src = stem + ".v", deps = deps)
    native.filegroup(name = name, srcs = requires.keys(), data = requires.keys())

_EXTRACT = """
set -e
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp {extraction} {main} "$work"
coqc="{coqc}"
cd "$work"
$coqc *.v
ocamlopt -O3 -w -a extracted.mli extracted.ml {main_name} -o "$root/{program}"
"""

def _coq_program_impl(ctx):
    program = ctx.actions.declare_file(ctx.label.name)
    ctx.actions.run_shell(
        command = _EXTRACT.format(
            coqc = _coqc(ctx),
            extraction = ctx.file.extraction.path,
            main = ctx.file.main.path,
            main_name = ctx.file.main.basename,
            program = program.path,
        ),
        inputs = _objects(ctx.attr.deps, [ctx.file.extraction, ctx.file.main, ctx.file._coqc]),
        outputs = [program],
        env = _ENVIRONMENT,
        mnemonic = "CoqExtract",
    )
    return [DefaultInfo(executable = program)]

coq_program = rule(
    _coq_program_impl,
    doc = "A program from Coq functions, by the OCaml compiler that Debian's coq depends on.",
    attrs = {
        "deps": attr.label_list(providers = [CoqInfo]),
        "extraction": attr.label(allow_single_file = [".v"], doc = "Writes extracted.ml."),
        "main": attr.label(allow_single_file = [".ml"]),
        "_coqc": _COQC,
    },
    executable = True,
)
