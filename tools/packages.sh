# shellcheck shell=bash
# The Debian packages that each job needs, and their installation.
# shellcheck source=tools/toolchain.sh
source "${BASH_SOURCE[0]%/*}/toolchain.sh"

# JOBS PACKAGE PROBE: the probe is a command, a header, a file pattern or a has_ function that shows
# it is there. In a package's name, @ stands for clang's version; a probe may be a file of its LLVM.
PACKAGES='
build       bazel-bootstrap       bazel
build       bazel-rules-shell     has_shell_rules
build       default-jdk-headless  javac
build       clang-@               LLVM/bin/clang
build       libclang-rt-@-dev     LLVM/lib*/clang/*/lib/*/libclang_rt.fuzzer*.a
build       lld-@                 LLVM/bin/ld.lld
build       llvm-@                LLVM/bin/llvm-cov
build       binutils              ar
build       libflint-dev          flint/flint.h
build       libgmp-dev            gmp.h
build       libmpfr-dev           mpfr.h
build       libjansson-dev        jansson.h
build       libmd-dev             sha1.h
build       gnuplot-nox           gnuplot
test,bench  python3               python3
test        libcriterion-dev      criterion/criterion.h
test        coq                   coqc
test        libcoq-stdlib         has_coq_library
test,libraries nodejs             node
test,libraries g++                g++
test,libraries,mutation golang-go go
test        rustc                 rustc
test,libraries libdivide-dev      libdivide.h
test,libraries libssl-dev         openssl/bn.h
test,libraries libtommath-dev     tommath.h
test        chromium              chromium
test        pkgconf               pkg-config
test        git                   git
test        zip                   zip
test        unzip                 unzip
test        python3-jsonschema    /usr/lib/python3*/*-packages/jsonschema
test        python3-yaml          /usr/lib/python3*/*-packages/yaml
test        lintian               lintian
test,package,flint dpkg-dev       dpkg-shlibdeps
test,package patchelf             patchelf
systems     debootstrap           debootstrap
systems     qemu-user             qemu-aarch64
libraries   tcl8.6                tclsh8.6
libraries   libcrypto++-dev       cryptopp/integer.h
lint,libraries libmbedtls-dev     mbedtls/bignum.h
libraries   libboost-dev          /usr/include/boost/multiprecision/cpp_int.hpp
libraries   php-cli               php
libraries   php-phpseclib3        /usr/share/php/phpseclib3/autoload.php
libraries,mutation perl           /usr/share/perl/*/Math/BigInt.pm
mutation    openjdk-17-source     /usr/lib/jvm/openjdk-*/src.zip
lint        clang-format-19       clang-format-19
lint        clang-tidy-19         clang-tidy-19
lint        shellcheck            shellcheck
lint        flake8                flake8
lint        mypy                  mypy
lint,libraries npm                npm
'

# Debian's Bazel 7 takes its rules from packages, and does not bring this one with it.
has_shell_rules() { [[ -d /usr/share/bazel/rules/shell ]] || ! bazel_has_local_modules; }

has_coq_library() {
  local root
  root=$(coqc -where 2>/dev/null) || return
  [[ -f $root/theories/ZArith/ZArith.vo || -f $root/user-contrib/Stdlib/ZArith/ZArith.vo ]]
}

is_present() {
  case $1 in
    has_*) "$1" ;;
    LLVM/*) [[ -n $llvm_root ]] && compgen -G "$llvm_root/${1#LLVM/}" >/dev/null ;;
    /*) compgen -G "$1" >/dev/null ;;
    *.h)
      [[ -f /usr/include/$1 || -f /usr/local/include/$1 || -f ${FLINT_PREFIX-/usr}/include/$1 ]] ||
        compgen -G "/usr/include/*-linux-gnu/$1" >/dev/null
      ;;
    # Bazel's actions see the system's folders alone, so a Python from pyenv does not count.
    python3 | node | go | rustc) command -p -v "$1" >/dev/null || [[ -x /usr/local/bin/$1 ]] ;;
    *) command -v "$1" >/dev/null ;;
  esac
}

# Sets `missing` to the packages that the given jobs lack.
list_missing() {
  local jobs package probe job
  missing=()
  while read -r jobs package probe; do
    for job in "$@"; do
      if [[ ,$jobs, == *,$job,* ]] && ! is_present "$probe"; then
        missing+=("${package/@/$clang_version}")
        break
      fi
    done
  done <<<"$PACKAGES"
}

# Sets clang_version to the usual one if apt has it, or else to apt's latest. False if it has none.
choose_clang_package() {
  local version
  for version in "${CLANG_VERSIONS[@]}"; do
    if apt-cache show "libclang-rt-$version-dev" 2>/dev/null | grep -q .; then
      clang_version=$version
      return
    fi
  done
  return 1
}

# Exits with 3 and says what works, if apt has any of these packages only in a version that is too old.
refuse_old_packages() {
  local package name oldest remedy advice=''
  while read -r package name oldest remedy; do
    if [[ " $* " == *" $package "* ]] &&
      is_older "$oldest" "$(apt-cache show "$package" 2>/dev/null | grep '^Version:')"; then
      advice+=$'\n'"  $name ${oldest%.0} or later, and apt has ${BASH_REMATCH[0]%.0}. $remedy"
    fi
  done <<END
clang           clang $OLDEST_CLANG.0 Install one, with its lld and libFuzzer, and set CLANG=COMMAND.
libflint-dev    FLINT 2.9             Install one under a folder, from its source or conda-forge's libflint, and set FLINT_PREFIX=DIR.
bazel-bootstrap Bazel $OLDEST_BAZEL   Put one on PATH.
coq             Coq   $OLDEST_COQ     Put one on PATH.
END
  [[ -z $advice ]] || give_up "this system's packages are too old, so nothing was installed. quorem needs$advice
Debian 12 and 13 have all that it needs, and a container of either will do."
}

# Installs what the given jobs lack, and sets CLANG. Exits with 3 if it cannot.
require_packages() {
  local missing as_root=() tried=' ' package default_clang=''
  find_clang
  list_missing "$@"
  ((${#missing[@]})) || return 0

  if ! command -v apt-get >/dev/null; then
    echo "run: there is no apt here. Install these Debian packages, or their like, and try again:"
    printf '  %s\n' "${missing[@]}"
    exit 3
  fi >&2
  (($(id -u) == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2 </dev/null || true # one dead source need not stop the rest
  [[ -n $llvm_root ]] || choose_clang_package || default_clang=clang
  refuse_old_packages "${missing[@]}" "$default_clang"
  # What one round installs can show that more is needed, as Bazel 7 does.
  while list_missing "$@" && ((${#missing[@]})); do
    for package in "${missing[@]}"; do
      [[ $tried != *" $package "* ]] ||
        give_up "$package is installed, but what it brings is not found. Is another copy earlier on PATH?"
    done
    tried+="${missing[*]} "
    echo "run: installing ${missing[*]}${as_root[*]:+, with sudo}" >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null ||
      give_up "could not install them${as_root[*]:+ with sudo}, for the reason above." \
        "${as_root[*]:+If sudo refused, have root run: apt-get install ${missing[*]}$'\n'}docs/install.md lists the systems that work."
    hash -r
    find_clang
  done
  # A Bazel server cannot start programs once apt has upgraded the Java beneath it.
  (cd "${BASH_SOURCE[0]%/*}/.." && bazel shutdown) >/dev/null 2>&1 </dev/null || true
}
