load("//tools:cli_test.bzl", "qr_cli_test")

# The files under release1/ are as that release wrote them. They never change.
qr_cli_test(
    name = "release1_test",
    data = [
        "adapter.py",
        "plugin.c",
        "program.c",
    ] + glob(["release1/**"]),
)
