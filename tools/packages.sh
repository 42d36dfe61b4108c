# shellcheck shell=bash
# The Debian packages that each job needs, and their installation.

# JOBS PACKAGE PROBE: the probe is a command, a header or a file pattern that shows it is there.
PACKAGES='
build       bazel-bootstrap       bazel
build       default-jdk-headless  javac
build       clang-19              clang-19
build       libclang-rt-19-dev    /usr/lib*/clang/19/lib/*/libclang_rt.fuzzer*.a
build       lld-19                ld.lld-19
build       llvm-19               llvm-cov-19
build       binutils              ar
build       libflint-dev          flint/flint.h
build       libgmp-dev            gmp.h
build       libmpfr-dev           mpfr.h
build       libjansson-dev        jansson.h
build       gnuplot-nox           gnuplot
test,bench  python3               python3
test        libcriterion-dev      criterion/criterion.h
test        coq                   coqc
test        nodejs                node
test        libssl-dev            openssl/bn.h
test        libtommath-dev        tommath.h
test        chromium              chromium
test        pkgconf               pkg-config
test        git                   git
test        zip                   zip
test        unzip                 unzip
test        python3-jsonschema    /usr/lib/python3*/*-packages/jsonschema
test        python3-yaml          /usr/lib/python3*/*-packages/yaml
test,package dpkg-dev             dpkg-shlibdeps
lint        clang-format-19       clang-format-19
lint        clang-tidy-19         clang-tidy-19
lint        shellcheck            shellcheck
lint        flake8                flake8
lint        mypy                  mypy
lint        npm                   npm
'

is_present() {
  case $1 in
    /*) compgen -G "$1" >/dev/null ;;
    *.h)
      [[ -f /usr/include/$1 || -f /usr/local/include/$1 || -f ${FLINT_PREFIX-/usr}/include/$1 ]] ||
        compgen -G "/usr/include/*-linux-gnu/$1" >/dev/null
      ;;
    # Bazel's actions see the system's folders alone, so a Python from pyenv does not count.
    python3 | node) command -p -v "$1" >/dev/null || [[ -x /usr/local/bin/$1 ]] ;;
    *) command -v "$1" >/dev/null ;;
  esac
}

# Installs what the given jobs lack. Exits with 3 if it cannot.
require_packages() {
  local jobs package probe job missing=() as_root=()
  while read -r jobs package probe; do
    for job in "$@"; do
      if [[ ,$jobs, == *,$job,* ]] && ! is_present "$probe"; then
        missing+=("$package")
        break
      fi
    done
  done <<<"$PACKAGES"
  ((${#missing[@]})) || return 0

  if ! command -v apt-get >/dev/null; then
    echo "run: there is no apt here. Install these Debian packages, or their like, and try again:"
    printf '  %s\n' "${missing[@]}"
    exit 3
  fi >&2
  (($(id -u) == 0)) || as_root=(sudo)
  echo "run: installing ${missing[*]}${as_root[*]:+, with sudo}" >&2
  "${as_root[@]}" apt-get update -qq >&2 </dev/null || true # one dead source need not stop the rest
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null || {
    echo "run: could not install them. As root, run: apt-get install ${missing[*]}" >&2
    exit 3
  }
}
