#!/usr/bin/env bash
# make_deb.sh TREE FOLDER: packs an installed tree as a Debian package under /usr, puts that in the
# folder, and prints its path. DEBFULLNAME and DEBEMAIL name its maintainer.
set -euo pipefail
tree=$1
version=$(sed -n 's/^Version: //p' "$tree/lib/pkgconfig/quorem.pc")
architecture=$(dpkg --print-architecture)
output=$2/quorem_${version}_$architecture.deb
maintainer="${DEBFULLNAME:-The quorem authors} <${DEBEMAIL:-quorem@example.org}>"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
usr=$work/package/usr

# A library from outside the system's folders, such as FLINT_PREFIX, goes into the package.
carry_libraries() {
  local program name path private=$usr/lib/quorem
  for program in "${programs[@]}"; do
    while read -r name _ path _; do
      [[ $path != /* || $path == /lib* || $path == /usr/lib* || -e $private/$name ]] && continue
      install -D -m 644 "$path" "$private/$name"
      strip --strip-unneeded "$private/$name"
      # shellcheck disable=SC2016 # the loader expands $ORIGIN
      patchelf --set-rpath '$ORIGIN' "$private/$name"
      echo $'\n'"/usr/lib/quorem/$name is not part of quorem, and is under its own licence." \
        >>"$usr/share/doc/quorem/copyright"
    done < <(ldd "$program")
    [[ ! -d $private ]] ||
      patchelf --set-rpath "\$ORIGIN/$(realpath --relative-to="${program%/*}" "$private")" "$program"
  done
}

umask 022
mkdir -p "$work/package/DEBIAN" "$work/debian"
cp -RL --no-preserve=mode "$tree" "$usr"
chmod -R a+x "$usr/bin" "$usr/libexec"
mapfile -t programs < <(find "$usr/bin" "$usr/libexec" -type f ! -name '*.sh')
strip "$usr/bin/quorem"
carry_libraries
gzip -9n "$usr"/share/man/man1/*
gzip -9n >"$usr/share/doc/quorem/changelog.gz" <<EOF
quorem ($version) unstable; urgency=medium

  * Package quorem $version.

 -- $maintainer  $(date -R ${SOURCE_DATE_EPOCH:+-d "@$SOURCE_DATE_EPOCH"})
EOF
install -D -m 644 /dev/stdin "$usr/share/lintian/overrides/quorem" <<EOF
# A sanitizer's report takes its functions and lines from the fuzzer's symbols.
quorem: unstripped-binary-or-object [usr/libexec/quorem/*]
EOF

# dpkg-shlibdeps works only beside a debian/control.
touch "$work/debian/control"
libraries=$(cd "$work" && find "$usr/bin" "$usr/libexec" "$usr/lib" -type f ! -name '*.sh' \( -perm -u+x -o -name '*.so*' \) \
  -exec dpkg-shlibdeps --warnings=0 --ignore-missing-info -O {} +)
# The reports are symbolized, and coverage is read, by the tools of the LLVM that built the fuzzers.
llvm=$(readelf -p .comment "$usr"/libexec/quorem/address/* | sed -n 's/.*clang version \([0-9]*\).*/\1/p' | sort -nu | tail -n 1)

cat >"$work/package/DEBIAN/control" <<EOF
Package: quorem
Version: $version
Architecture: $architecture
Section: devel
Priority: optional
Maintainer: $maintainer
Installed-Size: $(du -sk "$usr" | cut -f1)
Depends: ${libraries#shlibs:Depends=}, gnuplot-nox | gnuplot, llvm-$llvm
Description: verification and fuzzing harness for division
 quorem checks routines that divide integers or polynomials. It constructs
 operands that reach their rare branches, judges each result by its defining
 identity, and shrinks and explains what it finds.
EOF
(cd "$work/package" && find usr -type f -exec md5sum {} + | sort -k 2 >DEBIAN/md5sums)
dpkg-deb --root-owner-group -Zxz -z1 --build "$work/package" "$output" >/dev/null
echo "$output"
