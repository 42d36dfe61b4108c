#!/bin/bash
# Builds every fuzzer into $OUT, as OSS-Fuzz and ClusterFuzzLite ask. It needs no Bazel.
# With FLINT_SOURCE, FLINT's division is compiled from there, and so is instrumented too.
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

read -ra compiler <<<"$CC -std=c11 -D_GNU_SOURCE -I. ${CFLAGS-}"
# After CFLAGS, which has -O1. The introspector needs its -O0.
[[ $SANITIZER == introspector ]] || compiler+=(-O2)
read -ra linker <<<"$CXX ${CXXFLAGS-}"
read -ra engine <<<"$LIB_FUZZING_ENGINE"
# Digits wrap around on purpose.
[[ $SANITIZER != undefined ]] || compiler+=(-fno-sanitize=unsigned-integer-overflow)

# As in tools/cc.bzl: only the edges of the core and FLINT guide a fuzzer of arithmetic, and only the
# core is checked for uninitialised memory, since MSan would have to see all of FLINT and GMP.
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
  "${linker[@]}" -o "$OUT/$1" "${engine[@]}" "$objects/regressions.o" "${@:4}" "$objects/outer.a" "$objects/core.a" \
    -lflint -lgmp -ljansson -lm -ldl -Wl,--disable-new-dtags -Wl,-rpath,'$ORIGIN/lib'
  rm -f "$OUT/$1_seed_corpus.zip"
  zip -qjr "$OUT/$1_seed_corpus.zip" "$2"
  rm -rf "$OUT/$1_regressions"
  mkdir "$OUT/$1_regressions"
  find "$2" \( -name 'regression-*' -o -path 'fuzz/parsers/*' \) -type f -exec cp -t "$OUT/$1_regressions" {} +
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

# The staged source stays in WORK, where a coverage report looks for it.
build_flint() {
  local staged=$WORK/flint flags
  rm -rf "$staged"
  flags=$(tools/flint/stage.sh "$FLINT_SOURCE" /usr/include/flint "$staged")
  # shellcheck disable=SC2086 # the flags are to be split
  find "$staged" -name '*.c' | archive flint $flags "-I$staged/include" "${core_flags[@]}" \
    -DFLINT_WANT_ASSERT=1 -fsanitize-ignorelist=tools/flint/ubsan_ignorelist.txt
}

build_arithmetic_fuzzers() {
  local targets target
  read -ra targets < <(sed -n 's/^TARGETS = //p' fuzz/targets/targets.bzl | tr -d '[]",')
  for target in "${targets[@]}"; do
    "${compiler[@]}" "${outer_flags[@]}" "-DQR_TARGET=\"$target\"" -c fuzz/targets/entry.c \
      -DLLVMFuzzerCustomMutator=qr_own_mutator -o "$objects/$target.o"
    fuzzer "$target" "fuzz/corpus/$target" $((1 << 18)) "$objects/$target.o" "$objects"/flint/*.o
  done
}

build_parser_fuzzers() {
  local seeds name
  sources oracle/types/text oracle/case/text fuzz/parsers | archive text "$(grep -o -- '-DQR_MAX_WORK=[^"]*' oracle/case/text/BUILD)"
  for seeds in fuzz/parsers/seeds/*; do
    name=${seeds##*/}
    "${compiler[@]}" -c "fuzz/parsers/$name.c" -o "$objects/$name.o"
    fuzzer "parse_$name" "$seeds" 4096 "$objects/$name.o" "$objects/text.a"
  done
}

rm -rf "${OUT:?}/lib"
sources core | archive core "${core_flags[@]}"
sources support oracle fuzz/generate fuzz/ops fuzz/input fuzz/targets | archive outer "${outer_flags[@]}"
"${compiler[@]}" "${outer_flags[@]}" -c .clusterfuzzlite/regressions.c -o "$objects/regressions.o"
[[ -z ${FLINT_SOURCE-} || $SANITIZER == memory ]] || build_flint
build_arithmetic_fuzzers
# The parsers lie outside the core.
[[ $SANITIZER == memory ]] || build_parser_fuzzers
