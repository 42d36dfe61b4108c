package(default_visibility = ["//tools:bench_room"])

sh_binary(
    name = "throughput",
    srcs = ["throughput.py"],
    data = ["//examples:python_int.py"],
)
