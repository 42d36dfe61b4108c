package(default_visibility = ["//visibility:public"])

exports_files(["summary.schema.json"])

filegroup(
    name = "docs",
    srcs = glob(
        ["*"],
        exclude = ["BUILD"],
    ),
)
