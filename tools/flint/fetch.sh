#!/usr/bin/env bash
# Prints a folder that holds the source of the installed libflint-dev, with the distribution's patches.
# The first call takes it through apt, with a private state, and keeps it in the user's cache.
# Exits with 3 and the reason if it cannot be had.
set -euo pipefail

give_up() {
  echo "FLINT cannot be instrumented without its source: $1." >&2
  [[ ! -s ${work-/nonexistent}/log ]] || tail -n 3 "$work/log" | sed 's/^/  /' >&2
  echo "Set FLINT_SOURCE to a folder that holds it, or leave out --instrument-flint." >&2
  exit 3
}

command -v apt-get >/dev/null || give_up "there is no apt here"
# shellcheck disable=SC2016 # dpkg-query expands these
package=$(dpkg-query -Wf '${source:Package}=${source:Version}' libflint-dev 2>/dev/null) ||
  give_up "the package libflint-dev is not installed"
cache=${XDG_CACHE_HOME:-$HOME/.cache}/quorem
folder=$cache/${package//[=:]/-}

download() {
  local options=(-o "Dir::Etc::SourceList=$work/sources.list" -o "Dir::Etc::SourceParts=$work/parts"
    -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache" -o "APT::Sandbox::User=$(id -un)")
  mkdir -p "$work"/{parts,lists/partial,cache}
  # The system's own sources, each turned into its source twin, with its keys and options.
  local list='' parts='' file twin='s/^deb[[:space:]]/deb-src /; s/^Types:.*/Types: deb-src/I'
  eval "$(apt-config shell list Dir::Etc::SourceList/f parts Dir::Etc::SourceParts/d)"
  : >"$work/sources.list"
  for file in "$list" "$parts"/*.list "$parts"/*.sources; do
    [[ ! -f $file ]] || sed -E "$twin" "$file" >"$work/parts/${file##*/}"
  done
  cd "$work"
  apt-get "${options[@]}" update -qq || true # one dead source need not stop the rest
  apt-get "${options[@]}" source -qq --only-source --download-only "$package" &&
    dpkg-source --extract ./*.dsc source
}

if [[ ! -d $folder ]]; then
  work=$(mkdir -p "$cache" && mktemp -d "$cache/fetch.XXXXXX") || give_up "$cache cannot be written"
  trap 'rm -rf "$work"' EXIT
  echo "Fetching the source package $package into $folder" >&2
  (download) >"$work/log" 2>&1 </dev/null || give_up "apt could not fetch the source package $package"
  mv -T "$work/source" "$folder" 2>/dev/null || [[ -d $folder ]] # another run may have been first
fi
echo "$folder"
