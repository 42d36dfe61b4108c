# shellcheck shell=bash
# Finds a clang, checks the versions of the other tools, and fits Bazel's settings to them.

checkout=$(readlink -f "${BASH_SOURCE[0]%/*}/..")
USUAL_CLANG=19 # as in .bazelrc
OLDEST_CLANG=16
OLDEST_BAZEL=4.2
OLDEST_COQ=8.16
CLANG_VERSIONS=("$USUAL_CLANG" {30..16})

give_up() {
  echo "run: $*" >&2
  exit 3
}

# Sets CLANG, clang_version and llvm_root if that command is a recent clang.
try_clang() {
  local resources # ROOT/lib/clang/VERSION
  command -v "$1" >/dev/null && resources=$("$1" -print-resource-dir 2>/dev/null) &&
    [[ $resources =~ ^(.*)/[^/]+/clang/([0-9]+)[0-9.]*$ ]] && ((BASH_REMATCH[2] >= OLDEST_CLANG)) || return 1
  export CLANG=$1
  llvm_root=${BASH_REMATCH[1]} clang_version=${BASH_REMATCH[2]}
}

# Takes $CLANG, or else the usual version, or else the latest. Leaves llvm_root empty if there is none.
# shellcheck disable=SC2034 # packages.sh reads it
find_clang() {
  llvm_root='' clang_version=$USUAL_CLANG
  if [[ -n ${CLANG-} ]]; then
    try_clang "$CLANG" || give_up "CLANG=$CLANG is not a clang of version $OLDEST_CLANG or later"
    return
  fi
  local name
  for name in "${CLANG_VERSIONS[@]/#/clang-}" clang; do
    ! try_clang "$name" || break
  done
}

# Debian's Bazel 7 is set up to take its modules from packages, and so needs no network.
bazel_has_local_modules() {
  [[ $(type -P bazel) -ef /usr/bin/bazel && -f /etc/bazel/bazelrc &&
    $(</etc/bazel/bazelrc) == *--override_module=rules_cc=* ]]
}

flint_headers() {
  local prefix=/usr
  [[ ! -d /usr/local/include/flint ]] || prefix=/usr/local
  echo "${FLINT_PREFIX:-$prefix}/include/flint"
}

# is_older OLDEST TEXT: whether the first MAJOR.MINOR in the text, left in BASH_REMATCH, is before
# that one. A development build may have none.
is_older() {
  [[ $2 =~ ([0-9]+)\.([0-9]+) ]] && ((BASH_REMATCH[1] * 100 + 10#${BASH_REMATCH[2]} < ${1%.*} * 100 + ${1#*.}))
}

# require_version NAME OLDEST TEXT
require_version() {
  ! is_older "$2" "$3" ||
    give_up "quorem needs $1 $2 or later, and this one is ${BASH_REMATCH[0]}. docs/install.md lists what works."
}

# check_versions JOB...
check_versions() {
  "$checkout/tools/flint/version.sh" "$(flint_headers)" >/dev/null || exit 3
  require_version Bazel "$OLDEST_BAZEL" "$(cd "$checkout" && bazel --version)"
  [[ " $* " != *' test '* ]] || require_version Coq "$OLDEST_COQ" "$(coqc --version)"
}

# Prints the options that let Debian's Bazel 7 work offline. Bazel's own tools name modules that
# Debian does not supply and a C build does not use; empty ones stand in for them.
local_module_options() {
  local name folder
  echo "common --override_module=rules_shell=/usr/share/bazel/rules/shell"
  for name in apple_support buildozer protobuf zlib; do
    folder=${XDG_CACHE_HOME:-$HOME/.cache}/quorem/modules/$name
    [[ -f $folder/MODULE.bazel ]] || { mkdir -p "$folder" && echo "module(name = \"$name\")" >"$folder/MODULE.bazel"; }
    echo "common --override_module=$name=$folder"
  done
}

system_options() {
  echo "# Written by ./run, for this system."
  if [[ $CLANG != "clang-$USUAL_CLANG" ]]; then
    echo "build '--repo_env=CC=$CLANG' '--test_env=CLANG=$CLANG'"
    # Another version has other warnings, which must not stop a user's build.
    ((clang_version == USUAL_CLANG)) || echo "build --//tools:warnings=shown"
  fi
  ! bazel_has_local_modules || local_module_options
}

write_bazelrc() {
  local file=$checkout/.system.bazelrc options
  options=$(system_options)
  [[ -f $file && $(<"$file") == "$options" ]] || echo "$options" >"$file" || give_up "cannot write $file"
}
