load(":cli_test.bzl", "qr_cli_test")
load(":settings.bzl", "choice")

package(default_visibility = ["//visibility:public"])

choice(
    name = "sanitizer",
    values = [
        "none",
        "address",
        "memory",
        "coverage",
    ],
)

choice(
    name = "engine",
    values = [
        "none",
        "libfuzzer",
    ],
)

choice(
    name = "warnings",
    values = [
        "shown",
        "errors",
    ],
)

# The rooms. Each group holds a room and those above it, which alone may use it.
package_group(
    name = "bench_room",
    packages = [
        "//",
        "//bench/...",
        "//examples/...",
        "//proofs/...",
        "//tools/...",
    ],
)

package_group(
    name = "cli_room",
    includes = [":bench_room"],
    packages = ["//cli/..."],
)

package_group(
    name = "fuzz_room",
    includes = [":cli_room"],
    packages = ["//fuzz/..."],
)

package_group(
    name = "oracle_room",
    includes = [":fuzz_room"],
    packages = ["//oracle/..."],
)

package_group(
    name = "core_room",
    includes = [":oracle_room"],
    packages = ["//core/..."],
)

exports_files([
    "cli_testing.py",
    "criterion_msan.c",
    "quorem.pc.in",
    "relink_manual.sh",
    "unittest.sh",
])

qr_cli_test(
    name = "install_test",
    data = [
        "check_links.py",
        "make_deb.sh",
        "packages.sh",
        "toolchain.sh",
        "//:release",
        "//:run",
        "//tools/flint:scripts",
    ],
)
