load("@rules_shell//shell:sh_test.bzl", "sh_test")
load("//proofs:coq.bzl", "coq_files", "coq_program")
load("//proofs/c:units.bzl", "UNITS", "from_c")
load("//tools:cc.bzl", "qr_binary", "qr_library")

# Where a translation gives a result, the C must do nothing undefined.
UNDEFINED = [
    "-fsanitize=undefined",
    "-fno-sanitize-recover=all",
]

coq_files(
    name = "coq",
    requires = {"Driver": [
        "//proofs/c/assumed:Events",
        "//proofs/c/assumed:RadixOperations",
        "//proofs/c/assumed:Workspace",
    ]},
)

qr_library(
    name = "driver",
    srcs = ["driver.c"],
    hdrs = ["driver.h"],
    # A unit's program includes its .c files, to reach their static functions.
    textual_hdrs = [
        "//core:sources",
        "//core/arith:sources",
    ],
    deps = [
        "//core",
        "//core:context",
    ],
)

[(
    from_c(
        name = unit + "_drivers",
        srcs = [
            "drivers.py",
            "layout.py",
        ],
        outs = [unit + suffix for suffix in [
            ".pickle",
            "_driver.c",
            "Driver.v",
        ]],
        arguments = unit + " $(RULEDIR)",
        module = "proofs.c.compare.drivers",
    ),
    qr_binary(
        name = unit + "_c",
        srcs = [unit + "_driver.c"],
        copts = UNDEFINED + [
            "-DQR_ASSERT_RANGES",
            "-w",
        ],
        linkopts = UNDEFINED,
        deps = [":driver"],
    ),
    coq_program(
        name = unit + "_coq",
        extraction = unit + "Driver.v",
        main = "driver.ml",
        deps = [
            ":Driver",
            "//proofs/c:" + unit,
        ],
    ),
) for unit in UNITS]

sh_test(
    name = "compare_test",
    size = "large",
    srcs = ["//tools:unittest.sh"],
    args = ["$(rootpath compare_test.py)"],
    data = [
        "compare_test.py",
        "layout.py",
        "operands.py",
        "//proofs/c/translator",
    ] + [unit + suffix for unit in UNITS for suffix in [
        ".pickle",
        "_c",
        "_coq",
    ]],
)
