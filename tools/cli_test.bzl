"""End-to-end tests: Python unittest files that run the installed tree."""

load("@rules_shell//shell:sh_test.bzl", "sh_test")

def qr_cli_test(name, srcs = None, data = [], env = {}, size = "large", tags = [], **arguments):
    """Runs NAME.py, which imports tools.cli_testing.

    Args:
      name: the target.
      srcs: the one test file, if it is not NAME.py.
      data: further files; tools.cli_testing.data_path finds them.
      env: environment variables.
      size: as for any test.
      tags: as for any test.
      **arguments: as for sh_test.
    """
    main = (srcs or [name + ".py"])[0]
    sh_test(
        name = name,
        size = size,
        srcs = ["//tools:unittest.sh"],
        args = ["$(rootpath %s)" % main],
        data = [main, "//:dist", "//tools:cli_testing.py"] + data,
        env = env,
        tags = tags + ["end-to-end", "no-msan"],
        **arguments
    )
