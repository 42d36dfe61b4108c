load("//tools:cc.bzl", "qr_test")

qr_test(
    name = "derived_cases_test",
    deps = [
        "//fuzz/input:mutator",
        "//fuzz/triage",
        "//oracle/exec",
    ],
)
