load("//tools:cli_test.bzl", "qr_cli_test")

# The files under release1/ and release2/ are as those releases wrote them. They never change.
qr_cli_test(
    name = "release1_test",
    data = [
        "adapter.py",
        "plugin.c",
        "program.c",
    ] + glob(["release1/**"]),
)

qr_cli_test(
    name = "release2_test",
    data = [
        "program2.c",
        "routines.c",
    ] + glob(["release2/**"]),
)
