# shellcheck shell=bash
# What the check_ scripts share. It moves to a scratch folder, which is removed at the end.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit

# The failures that a check plants must not reach the summary of a real job.
unset GITHUB_ACTIONS GITHUB_OUTPUT GITHUB_STEP_SUMMARY

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

# expect STATUS COMMAND...: leaves the command's output in the file `log`.
expect() {
  local status=0
  "${@:2}" >log 2>&1 || status=$?
  ((status == $1)) || fail "exit $status, not $1, from: ${*:2}"$'\n'"$(tail -n 40 log)"
}
