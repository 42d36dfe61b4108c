#!/usr/bin/env bash
# action.sh prepare|build|run: the steps of action.yml, which passes each of its inputs as INPUT_NAME.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=tools/packages.sh
source "$root/tools/packages.sh"
package_folder=$RUNNER_TEMP/quorem-package

refuse() {
  echo "::error::quorem: $1"
  exit 2
}

# The compilers are installed even when the package is cached, so that `build` always finds them.
# The cache's key is a digest of quorem's source and of what it is built with.
prepare() {
  require_packages build
  local digest
  digest=$({
    (cd "$root" && find BUILD README.md ./*.bzl cli core docs examples fuzz oracle support tools -type f -print0 |
      LC_ALL=C sort -z | xargs -0 sha256sum)
    cat /etc/os-release
    "$CLANG" --version
    "$root/tools/flint/version.sh" "$(flint_headers)"
  } | sha256sum)
  printf '%s\n' "key=quorem-${digest%% *}" "folder=$package_folder" >>"$GITHUB_OUTPUT"
}

build() {
  mkdir -p "$package_folder"
  cd "$package_folder"
  "$root/run" package
}

run() {
  local subject name variable arguments contract=() prefix token path
  [[ $INPUT_VERB == check || $INPUT_VERB == fuzz ]] || refuse "verb must be check or fuzz"
  if [[ -n $INPUT_EXEC && -z $INPUT_PLUGIN ]]; then
    subject=--exec=$INPUT_EXEC
  elif [[ -n $INPUT_PLUGIN && -z $INPUT_EXEC ]]; then
    subject=--plugin=$INPUT_PLUGIN
  else
    refuse "give either exec or plugin"
  fi
  for name in type dividend divisor quotient modulus overflow zero; do
    variable=INPUT_${name^^}
    [[ -z ${!variable-} ]] || contract+=("--$name=${!variable}")
  done
  case ${INPUT_PRIME:-false} in
    true) contract+=(--prime) ;;
    false) ;;
    *) refuse "prime must be true or false" ;;
  esac
  while read -r path; do
    [[ -z $path ]] || contract+=("--known=$path")
  done <<<"${INPUT_KNOWN-}"
  read -rd '' -a arguments <<<"$INPUT_ARGUMENTS" || true # it ends at the end of the text

  prefix=$RUNNER_TEMP/quorem/usr
  dpkg-deb -x "$package_folder"/*.deb "$RUNNER_TEMP/quorem"
  [[ -z $INPUT_BUILD ]] || CPATH=$prefix/include${CPATH:+:$CPATH} bash -eo pipefail -c "$INPUT_BUILD"

  # What a subject prints must not be read as commands to the runner.
  token=$(od -An -N16 -tx1 /dev/urandom | tr -d ' ')
  echo "::stop-commands::$token"
  # shellcheck disable=SC2064 # the token is to be fixed now
  trap "echo '::$token::'" EXIT
  PATH=$prefix/bin:$PATH quorem "$INPUT_VERB" "$subject" "--time=$INPUT_TIME" "--out=$INPUT_OUT" \
    "${contract[@]}" "${arguments[@]}"
}

case ${1-} in
  prepare) prepare ;;
  build) build ;;
  run) run ;;
  *) refuse "action.sh takes prepare, build or run" ;;
esac
