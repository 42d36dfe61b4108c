# shellcheck shell=bash
# Debian systems in scratch folders, made from the mirror that apt is set up with. It needs root.

mirror() {
  # shellcheck disable=SC2016 # apt expands it
  apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p | grep . ||
    give_up "apt knows no Debian mirror. Run apt-get update first."
}

# make_system FOLDER SUITE: a bare system, unless the folder holds one already.
make_system() {
  [[ ! -e $1/etc/apt/apt.conf.d/50host ]] || return 0
  local url
  url=$(mirror)
  rm -rf --one-file-system "$1"
  unshare --mount debootstrap --variant=minbase "$2" "$1" "$url" >"$1.log" 2>&1 ||
    give_up "debootstrap failed: $(tail -n 3 "$1.log")"
  cp /etc/hosts "$1/etc"
  echo force-unsafe-io >"$1/etc/dpkg/dpkg.cfg.d/scratch"
  apt-config dump --no-empty | sed -nE '/^Acquire::(Check-|https?::|Retries)/p' >"$1/etc/apt/apt.conf.d/50host"
}

# inside FOLDER SCRIPT: runs a script as that system's root. No mount or process outlives it.
inside() {
  # shellcheck disable=SC2016 # the inner shells expand these
  unshare --mount --pid --fork --kill-child bash -ec '
    mount --bind "$0" "$0" && mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev"
    chroot "$0" env -i HOME=/root PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 bash -ec "cd; $1"
    exit' "$@" </dev/null
}

# copy_checkout FROM TO: the files that git knows or could add, as they are now.
copy_checkout() {
  rm -rf "$2"
  mkdir -p "$2"
  git -C "$1" ls-files -z --cached --others --exclude-standard |
    tar -C "$1" --null --ignore-failed-read -T - -c | tar -C "$2" -x
}

# make_sysroot FOLDER ARCHITECTURE PACKAGE...: unpacks this system's libraries for another processor.
make_sysroot() {
  local deb link state=$1.apt
  [[ ! -f $state/done || $(<"$state/done") != "$*" ]] || return 0
  local options=(-qq -o "APT::Architecture=$2" -o "APT::Architectures=$2" -o "Dir::State::Lists=$state/lists"
    -o "Dir::State::status=$state/status" -o "Dir::Cache=$state" -o APT::Sandbox::User=root)
  mkdir -p "$state"/{lists,archives}/partial "$1"/usr/lib
  ln -sfn usr/lib "$1/lib"
  touch "$state/status"
  apt-get "${options[@]}" update || true # a source may lack that processor
  apt-get "${options[@]}" install -y --download-only --no-install-recommends "${@:3}" >/dev/null
  for deb in "$state"/archives/*.deb; do
    dpkg-deb --fsys-tarfile "$deb" | tar -C "$1" -x --keep-directory-symlink
  done
  find "$1" -lname '/*' | while read -r link; do ln -sfn "$1$(readlink "$link")" "$link"; done
  echo "$*" >"$state/done"
}

# unpack_flint FOLDER SUITE: that suite's FLINT into FOLDER/usr, and its source into FOLDER/source.
# The source is upstream's, since not every mirror keeps Debian's patches.
unpack_flint() (
  local deb url library
  url=$(mirror)
  mkdir -p "$1"/{source,apt/{parts,lists/partial}}
  cd "$1/apt" || exit
  printf '%s [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] %s %s main\n' \
    deb "$url" "$2" deb-src "$url" "$2" >sources.list
  local options=(-qq -o "Dir::Etc::SourceList=$PWD/sources.list" -o "Dir::Etc::SourceParts=$PWD/parts"
    -o "Dir::State::Lists=$PWD/lists" -o Dir::State::status=/dev/null -o "Dir::Cache=$PWD" -o "APT::Sandbox::User=$(id -un)")
  apt-get "${options[@]}" update
  library=$(apt-cache "${options[@]}" depends libflint-dev | grep -oE 'libflint[0-9]\S*')
  apt-get "${options[@]}" download libflint-dev "$library"
  apt-get "${options[@]}" source --download-only --tar-only flint
  for deb in *.deb; do
    dpkg-deb --extract "$deb" ..
  done
  tar -xf flint_*.orig.tar.* --strip-components=1 -C ../source
)
