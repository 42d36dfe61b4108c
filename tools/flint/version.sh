#!/usr/bin/env bash
# version.sh HEADERS [SOURCE]: prints the version of the FLINT whose headers are in that folder.
# Exits with 3 and a sentence if it is too old for quorem, or if SOURCE is of another version.
set -euo pipefail

refuse() {
  echo "$*" >&2
  exit 3
}

version_in() {
  local file version=
  for file in "$1"/{VERSION,flint.h,src/flint.h.in,src/flint.h}; do
    [[ -z $version && -f $file ]] || continue
    version=$(sed -nE 's/^# *define +__FLINT_VERSION(_MINOR|_PATCHLEVEL)? +([0-9]+).*/\2/p; t
      1s/^([0-9.]+).*/\1/p' "$file" | paste -sd.)
  done
  [[ $version =~ ^[0-9]+\.[0-9]+\.[0-9]+$ ]] || refuse "$1 holds neither FLINT's headers nor its source."
  echo "$version"
}

version=$(version_in "$1")
IFS=. read -r major minor _ <<<"$version"
((major * 100 + minor >= 209)) ||
  refuse "quorem needs FLINT 2.9 or later, and $1 is FLINT $version." \
    "Install a later one under a folder DIR, and set FLINT_PREFIX=DIR."
if (($# > 1)); then
  other=$(version_in "$2")
  [[ $other == "$version" ]] ||
    refuse "The source in $2 is FLINT $other, but the installed library is FLINT $version."
fi
echo "$version"
