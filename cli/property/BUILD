load("//tools:cli_test.bzl", "qr_cli_test")

qr_cli_test(
    name = "property_test",
    data = glob(
        [
            "*.c",
            "*.h",
            "*.py",
        ],
        exclude = ["property_test.py"],
    ) + [
        "//oracle/subjects/plugin:quorem_convert.h",
        "//oracle/subjects/plugin:quorem_plugin.h",
    ],
)
