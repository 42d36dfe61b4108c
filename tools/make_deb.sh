#!/usr/bin/env bash
# make_deb.sh TREE VERSION OUTPUT: packs an installed tree as a Debian package under /usr.
set -euo pipefail
tree=$1 version=$2 output=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
usr=$work/package/usr

umask 022
mkdir -p "$work/package/DEBIAN" "$work/debian"
cp -RL --no-preserve=mode "$tree" "$usr"
chmod -R a+x "$usr/bin" "$usr/libexec"
gzip -9n "$usr"/share/man/man1/*

# dpkg-shlibdeps works only beside a debian/control. A FLINT from FLINT_PREFIX is in no package.
touch "$work/debian/control"
libraries=$(cd "$work" && find "$usr/bin" "$usr/libexec" -type f -exec dpkg-shlibdeps --warnings=0 --ignore-missing-info -O {} +)

cat >"$work/package/DEBIAN/control" <<EOF
Package: quorem
Version: $version
Architecture: $(dpkg --print-architecture)
Section: devel
Priority: optional
Maintainer: The quorem authors
Installed-Size: $(du -sk "$usr" | cut -f1)
Depends: ${libraries#shlibs:Depends=}, gnuplot-nox | gnuplot, llvm-19
Description: verification and fuzzing harness for division
 quorem checks routines that divide integers or polynomials. It constructs
 operands that reach their rare branches, judges each result by its defining
 identity, and shrinks and explains what it finds.
EOF
dpkg-deb --root-owner-group -Zxz -z1 --build "$work/package" "$output" >/dev/null
