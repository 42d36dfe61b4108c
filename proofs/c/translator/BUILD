package(default_visibility = ["//proofs/c:__subpackages__"])

filegroup(
    name = "translator",
    srcs = glob(
        ["*.py"],
        exclude = ["*_test.py"],
    ),
)
