"""Rules that lay out an installation."""

load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")

def _destination(folder, file):
    if "{sanitizer}" in folder:
        target, sanitizer = file.basename.rsplit("_", 1)
        return folder.format(sanitizer = sanitizer) + target
    if folder.endswith("//"):
        return folder[:-1] + file.short_path[len(file.owner.package):].lstrip("/")
    return folder + file.basename if folder.endswith("/") else folder

def _tree_impl(ctx):
    tree = ctx.actions.declare_directory(ctx.label.name)
    inputs = []
    lines = []
    for target, folder in ctx.attr.contents.items():
        for file in target[DefaultInfo].files.to_list():
            inputs.append(file)
            lines.append("%s\t%s/%s\n" % (file.path, tree.path, _destination(folder, file)))
    listing = ctx.actions.declare_file(ctx.label.name + ".listing")
    ctx.actions.write(listing, "".join(lines))
    ctx.actions.run_shell(
        inputs = inputs + [listing] + ctx.files.finish,
        outputs = [tree],
        command = """while IFS=$'\\t' read -r from to; do install -D "$from" "$to" || exit; done <"$1"
            [ $# = 2 ] || bash "$3" "$2" """,
        arguments = [listing.path, tree.path] + [file.path for file in ctx.files.finish],
        execution_requirements = {"no-cache": ""},
        progress_message = "Laying out %s" % ctx.label.name,
    )
    return [DefaultInfo(files = depset([tree]), runfiles = ctx.runfiles([tree]))]

tree = rule(
    _tree_impl,
    doc = "A folder of real files, so that a program in it finds the others beside itself.",
    attrs = {
        "contents": attr.label_keyed_string_dict(
            allow_files = True,
            doc = "Where each target's files go: to `a/file`; into `a/folder/`; into `a/folder//` " +
                  "with their paths in their package; or, named TARGET_SANITIZER, into `a/{sanitizer}/`.",
        ),
        "finish": attr.label(allow_single_file = True, doc = "A script to run on the folder at the end."),
    },
)

def _archive_impl(ctx):
    parts = [
        library.pic_static_library or library.static_library
        for linker_input in ctx.attr.library[CcInfo].linking_context.linker_inputs.to_list()
        for library in linker_input.libraries
    ]
    archive = ctx.actions.declare_file("lib%s.a" % ctx.attr.stem)
    script = ["CREATE " + archive.path] + ["ADDLIB " + part.path for part in parts] + ["SAVE", "END"]
    ctx.actions.run_shell(
        inputs = parts,
        outputs = [archive],
        command = """printf '%s\\n' "$@" | ar -D -M""",
        arguments = script,
        use_default_shell_env = True,
    )
    return [DefaultInfo(files = depset([archive]))]

whole_archive = rule(
    _archive_impl,
    doc = "libSTEM.a, holding a library and all that it depends on.",
    attrs = {"library": attr.label(providers = [CcInfo]), "stem": attr.string()},
)
