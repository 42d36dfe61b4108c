"""FLINT for the build: the installed library, and a part of its source to instrument."""

load("//tools:labels.bzl", "in_quorem")

_INSTALLED = """
load("@rules_cc//cc:defs.bzl", "cc_library")

cc_library(
    name = "flint",
    hdrs = glob(["include/**/*.h"], allow_empty = True),
    defines = {defines},
    includes = {includes},
    linkopts = {linkopts},
    visibility = ["//visibility:public"],
    deps = {deps},
)
"""

def _here(name):
    return Label("//tools/flint:" + name)

def _headers(ctx):
    """The folder of the installed FLINT's headers."""
    prefix = ctx.os.environ.get("FLINT_PREFIX", "")
    if prefix and not (prefix.startswith("/") and ctx.path(prefix + "/include/flint/flint.h").exists):
        fail("FLINT_PREFIX=%s: expected an absolute path that holds include/flint/flint.h" % prefix)
    return (prefix or ("/usr/local" if ctx.path("/usr/local/include/flint").exists else "/usr")) + "/include/flint"

def _run(ctx, script, *arguments):
    done = ctx.execute(["bash", ctx.path(_here(script))] + list(arguments))
    if done.return_code:
        fail(done.stderr)
    return done.stdout

def _installed_impl(ctx):
    prefix = ctx.os.environ.get("FLINT_PREFIX", "")
    headers = _headers(ctx)
    if ctx.path(headers).exists:
        _run(ctx, "version.sh", headers)
    includes = []
    linkopts = ["-lflint", "-lgmp", "-lm"]
    sanitized = False
    if prefix:
        ctx.symlink(headers, "include/flint")
        includes = ["include"]
        folders = [prefix + "/" + name for name in ["lib", "lib64", "lib/x86_64-linux-gnu", "lib/aarch64-linux-gnu"]]
        folders = [folder for folder in folders if ctx.path(folder + "/libflint.so").exists]
        if not folders:
            fail("FLINT_PREFIX=%s holds no lib/libflint.so" % prefix)
        linkopts = ["-L" + folders[0], "-Wl,-rpath," + folders[0]] + linkopts
        sanitized = ctx.execute(["grep", "-q", "__asan_init", folders[0] + "/libflint.so"]).return_code == 0
    ctx.file("BUILD", _INSTALLED.format(
        defines = ["QR_FLINT_SANITIZED"] if sanitized else [],
        deps = [in_quorem("//tools/flint:sanitizer_host")] if sanitized else [],
        includes = includes,
        linkopts = linkopts,
    ))
    ctx.file("build.bzl", "FLINT_SANITIZED = %s\n" % sanitized)

_installed = repository_rule(_installed_impl, environ = ["FLINT_PREFIX"], local = True)

def _source_impl(ctx):
    source = ctx.os.environ.get("FLINT_SOURCE", "")
    if not source:
        fail("FLINT_SOURCE is not set. `./run fuzz --instrument-flint` fetches the source and sets it.")
    ctx.path(_here("checked_gmp.h"))  # stage.sh copies it, so a change must stage again
    flags = _run(ctx, "stage.sh", source, _headers(ctx), "flint").split(" ")
    ctx.symlink(_here("ubsan_ignorelist.txt"), "ubsan_ignorelist.txt")
    ctx.file("BUILD", 'load("%s", "flint_libraries")\n\nflint_libraries(root = "external/%s", copts = %s)\n' % (
        in_quorem("//tools/flint:libraries.bzl"),
        ctx.name,
        [flag.strip() for flag in flags],
    ))

_source = repository_rule(_source_impl, environ = ["FLINT_PREFIX", "FLINT_SOURCE"], local = True)

# buildifier: disable=unnamed-macro
def flint_repositories():
    """Declares @quorem_flint and @quorem_flint_source.

    The first is the system's FLINT and GMP, or the FLINT under $FLINT_PREFIX. The second is that
    FLINT's division, compiled from $FLINT_SOURCE; only a build that asks for it needs the source.
    """
    _installed(name = "quorem_flint")
    _source(name = "quorem_flint_source")
