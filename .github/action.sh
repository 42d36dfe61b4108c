#!/usr/bin/env bash
# The step of action.yml, which passes each of its inputs as INPUT_NAME.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

refuse() {
  echo "::error::quorem: $1"
  exit 2
}

[[ $INPUT_VERB == check || $INPUT_VERB == fuzz ]] || refuse "verb must be check or fuzz"
if [[ -n $INPUT_EXEC && -z $INPUT_PLUGIN ]]; then
  subject=--exec=$INPUT_EXEC
elif [[ -n $INPUT_PLUGIN && -z $INPUT_EXEC ]]; then
  subject=--plugin=$INPUT_PLUGIN
else
  refuse "give either exec or plugin"
fi
read -rd '' -a arguments <<<"$INPUT_ARGUMENTS" || true # it ends at the end of the text

if [[ -n $INPUT_BUILD ]]; then
  "$root/run" --version # installs the compilers
  include=$(mktemp -d)
  cp "$root/oracle/subjects/plugin/quorem_plugin.h" "$include"
  CPATH=$include${CPATH:+:$CPATH} bash -eo pipefail -c "$INPUT_BUILD"
fi

# What a subject prints must not be read as commands to the runner.
token=$(od -An -N16 -tx1 /dev/urandom | tr -d ' ')
echo "::stop-commands::$token"
trap 'echo "::$token::"' EXIT
"$root/run" "$INPUT_VERB" "$subject" "--time=$INPUT_TIME" "--out=$INPUT_OUT" "${arguments[@]}"
