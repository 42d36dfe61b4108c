"""FLINT for MODULE.bazel. It stands apart, since Bazel 4 cannot read a module extension."""

load(":repositories.bzl", "flint_repositories")

def _flint_impl(_ctx):
    flint_repositories()

flint = module_extension(_flint_impl)
