#!/usr/bin/env bash
# stage.sh SOURCE HEADERS DEST: links the part of FLINT's source that is to be instrumented into
# DEST/division and DEST/beneath, and its headers into DEST/include. Prints the compiler flags that
# it needs. HEADERS are those of the installed FLINT, which must be of the same version.
set -euo pipefail
shopt -s nullglob extglob
here=$(realpath "$(dirname "$0")") source=$(realpath "$1") headers=$2
mkdir -p "$3/include"
dest=$(realpath "$3")

bash "$here/version.sh" "$headers" "$source" >/dev/null
[[ ! -d $source/src ]] || source+=/src
cd "$source"

# link PART FILE...
link() {
  local file files=()
  for file in "${@:2}"; do
    [[ ! -f $file || -e $dest/division/$file ]] || files+=("$file")
  done
  for file in "${files[@]}"; do
    mkdir -p "$dest/$1/${file%/*}"
    ln -sf "$source/$file" "$dest/$1/$file"
  done
}

# What the tables in oracle/ call. From version 3, FLINT divides polynomials in gr_poly.
link division fmpz/{?(?)div!(isor*|ides_mod_list*),mod,smod,mul*tdiv*,preinvn*,sqrt,sqrtrem,invmod}.c \
  fmpz_mod_poly/{div,div_*,divrem*,divides*,rem,rem_*,inv_series*,?(inv)sqrt_series*}.c \
  mpn_extras/{div*,*preinv*}.c \
  ulong_extras/{div*,?(ll?(l)_|mul)mod?(2)_pre*,preinvert_limb,sqrt,sqrtrem,is_square,binvert,invmod,gcdinv}.c \
  nmod_poly/{div*,rem,rem_*,inv_series*,?(inv)sqrt_series*,@(log|exp)_series*}.c \
  gr_poly/{div,div_*,divrem*,divexact*,inv_series*,?(r)sqrt_series*,@(log|exp)_series*}.c
link beneath fmpz/{mul,mul_2exp,mul_[su]i,add,sub,aors*}.c mpn_extras/{mul,mul_n,sqr}.c \
  nmod_poly/{mul,mul_*,mullow*,mulhigh*,mulmid*,KS2*,bit_*pack,reverse,add,sub,shift*}.c \
  nmod_poly/{derivative,integral,fit_length,realloc}.c nmod_vec/{add,sub,neg,dot*,reduce,scalar*}.c gr/nmod.c

flags="-std=gnu11 -O2 -w"
if grep -qE '^#define FLINT_HAVE_FFT_SMALL' "$headers/flint-config.h"; then
  link beneath fft_small/*.c
  flags+=" -march=native"
fi

# The installed headers win, since configure made some of them. The build sets FLINT_WANT_ASSERT.
find . -name '*.h' ! -path '*/test/*' ! -path './build/*' -printf '%P\0' |
  xargs -0 cp --parents -t "$dest/include"
cp -RL --remove-destination "$headers"/. "$dest/include"
cp "$here/checked_gmp.h" "$dest/include/gmp.h"
sed -i '/define FLINT_WANT_ASSERT/d' "$dest/include/flint-config.h"
# From 3.3, the macros that steer the compiler's warnings and optimiser are in a header that configure
# makes and Debian does not install. They change no result, so they are left empty.
{ grep -RohE '\b(DIAGNOSTIC_[A-Z_]+|(PUSH|POP)_OPTIONS|OPTIMIZE_[A-Z0-9_]+)\b' "$dest"/{division,beneath} || true; } |
  sort -u | sed 's/^/#define /' >>"$dest/include/flint-config.h"
# NMOD_RED2 shifts its high word by up to 63 places, and is often given the int 0. An ignorelist
# could only name all those callers.
sed -i 's/((a_hi)<<(mod).norm)/((ulong) (a_hi)<<(mod).norm)/' "$dest/include/nmod.h"
echo "$flags"
