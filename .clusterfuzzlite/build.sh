#!/bin/bash
# Builds every fuzzer into $OUT, as OSS-Fuzz and ClusterFuzzLite ask. It needs no Bazel.
set -euo pipefail
shopt -s nullglob
: "${CC:?}" "${CXX:?}" "${LIB_FUZZING_ENGINE:?}" "${OUT:?}" "${WORK:?}"
SANITIZER=${SANITIZER:-address}
mkdir -p "$OUT" "$WORK"
OUT=$(realpath "$OUT")
objects=$(mktemp -d "$(realpath "$WORK")/quorem.XXXXXX")
trap 'rm -rf "$objects"' EXIT

# In the image this script is a copy, and the working directory is the checkout.
[[ -d fuzz/targets ]] || cd "$(dirname "$0")/.."
[[ -d fuzz/targets ]] || cd "${SRC:?run this in the checkout of quorem}/quorem"

read -ra compiler <<<"$CC -std=c11 -D_GNU_SOURCE -I. -O2 ${CFLAGS-}"
read -ra linker <<<"$CXX ${CXXFLAGS-}"
read -ra engine <<<"$LIB_FUZZING_ENGINE"
# Digits wrap around on purpose.
[[ $SANITIZER != undefined ]] || compiler+=(-fno-sanitize=unsigned-integer-overflow)

# As in tools/cc.bzl: only the core's edges guide a fuzzer of arithmetic, and only the core is
# checked for uninitialised memory, since FLINT and GMP are not instrumented.
core_flags=(-fno-sanitize-coverage=trace-cmp -Wno-unused-command-line-argument)
outer_flags=(-fno-sanitize=fuzzer-no-link)
[[ $SANITIZER != memory ]] || outer_flags+=(-mllvm -msan-disable-checks=1)

# sources FOLDER...: the library code there, without tests, their helpers and programs.
sources() {
  find "$@" -name '*.c' ! -name '*_test.c' ! -name '*testing.c' ! -path '*/testdata/*' \
    ! -path '*/models/*' ! -name plugin_host.c \
    ! -exec grep -qE '<criterion/|^int main\(|LLVMFuzzerTestOneInput' {} ';' -print | sort
}

# archive NAME FLAG... <SOURCES
archive() {
  local folder=$objects/$1 source
  mkdir "$folder"
  while read -r source; do
    printf '%s\0' -o "$folder/${source//\//_}.o" "$source"
  done | xargs -0 -n 3 -P "$(nproc)" "${compiler[@]}" "${@:2}" -c
  ar rcs "$folder.a" "$folder"/*.o
}

# fuzzer NAME SEED_FOLDER MAX_LENGTH INPUT...
fuzzer() {
  # An RPATH, unlike a RUNPATH, also serves the libraries' own libraries.
  # shellcheck disable=SC2016 # the loader expands $ORIGIN
  "${linker[@]}" -o "$OUT/$1" "${engine[@]}" "${@:4}" "$objects/outer.a" "$objects/core.a" \
    -lflint -lgmp -lm -ldl -Wl,--disable-new-dtags -Wl,-rpath,'$ORIGIN/lib'
  rm -f "$OUT/$1_seed_corpus.zip"
  zip -qjr "$OUT/$1_seed_corpus.zip" "$2"
  printf '[libfuzzer]\nmax_len = %s\n' "$3" >"$OUT/$1.options"
  carry_libraries "$OUT/$1"
}

# The machines that run fuzzers promise only the C library.
carry_libraries() {
  mkdir -p "$OUT/lib"
  ldd "$1" | sed -n 's|^\s*\(\S*\) => \(/.*\) (0x.*|\1 \2|p' | while read -r name path; do
    case $name in
      libc.so* | libm.so* | libdl.so* | libpthread.so* | librt.so* | libresolv.so* | ld-linux*) ;;
      *) [[ -e $OUT/lib/$name ]] || cp -L "$path" "$OUT/lib/$name" ;;
    esac
  done
}

build_arithmetic_fuzzers() {
  local targets target
  read -ra targets < <(sed -n 's/^TARGETS = //p' fuzz/targets/targets.bzl | tr -d '[]",')
  for target in "${targets[@]}"; do
    "${compiler[@]}" "${outer_flags[@]}" "-DQR_TARGET=\"$target\"" -c fuzz/targets/entry.c \
      -o "$objects/$target.o"
    fuzzer "$target" "fuzz/corpus/$target" $((1 << 18)) "$objects/$target.o"
  done
}

build_parser_fuzzers() {
  local seeds name
  sources oracle/case/text fuzz/parsers | archive text "$(grep -o -- '-DQR_MAX_WORK=[^"]*' oracle/case/text/BUILD)"
  for seeds in fuzz/parsers/seeds/*; do
    name=${seeds##*/}
    "${compiler[@]}" -c "fuzz/parsers/$name.c" -o "$objects/$name.o"
    fuzzer "parse_$name" "$seeds" 4096 "$objects/$name.o" "$objects/text.a"
  done
}

rm -rf "${OUT:?}/lib"
sources core | archive core "${core_flags[@]}"
sources support oracle fuzz/generate fuzz/ops fuzz/input fuzz/targets | archive outer "${outer_flags[@]}"
build_arithmetic_fuzzers
# The parsers lie outside the core.
[[ $SANITIZER == memory ]] || build_parser_fuzzers
