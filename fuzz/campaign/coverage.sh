#!/bin/sh
# coverage.sh FUZZER VERSION: the report of `quorem fuzz --coverage`, from the file core.profraw.
# LLVM's tools must be of the compiler's version, which Debian puts in their names.
set -e
fuzzer=$1 version=$2
tool() { command -v "$1-$version" || command -v "$1" || echo "$1"; }
cov() { "$(tool llvm-cov)" "$@" -instr-profile=core.profdata "$fuzzer"; }

"$(tool llvm-profdata)" merge -o core.profdata core.profraw
cov report -show-region-summary=false '-ignore-filename-regex=(^|/)flint/'
cov export -format=lcov >lcov.txt

# FLINT's division, if the fuzzer holds it. A branch inside a macro counts at the macro's line.
awk -F '[:,]' '
  /^SF:/ { file = match($2, /(^|\/)flint\/.*\.c$/) ? substr($2, RSTART) : ""; sub(/^\/?flint\//, "", file)
           reached = count = last = 0; lines = "" }
  file && /^BRDA:/ { count++; if ($5 > 0 && $5 != "-") reached++; else if ($2 != last) lines = lines " " (last = $2) }
  file && /^end_of_record/ && count {
    if (!total) printf "\n%-42s %9s  %s\n", "Branches of FLINT'\''s division", "Reached", "Lines with a branch that was not reached"
    printf "%-42s %9s %s\n", file, reached "/" count, lines
    total += count; all_reached += reached
  }
  END { if (total) printf "%-42s %9s  %.1f%%\n", "TOTAL", all_reached "/" total, 100 * all_reached / total }
' lcov.txt
