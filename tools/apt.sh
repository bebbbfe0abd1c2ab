# shellcheck shell=bash
# Fetching Debian's packages of any suite, without touching the system.

use_scratch
KEYRING=/usr/share/keyrings/debian-archive-keyring.gpg

need_apt() { may_use_apt || die "cannot fetch Debian's packages: NO_APT is set, or there is no apt-get"; }

# The Debian mirror that this machine uses, unless DEBIAN_MIRROR names one.
mirror() {
    # shellcheck disable=SC2016 # apt's placeholder, not the shell's
    local found=${DEBIAN_MIRROR:-$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)}
    [[ -n $found ]] || die "apt knows no Debian mirror: run apt-get update, or set DEBIAN_MIRROR"
    echo "$found"
}

# private_apt ARG...: apt-get with the sources, lists and cache in $APT. ARCHITECTURE may name a foreign one.
private_apt() {
    apt-get -qq -o "Dir::Etc::sourcelist=$APT/sources.list" -o Dir::Etc::sourceparts=- \
        -o "Dir::State::lists=$APT/lists" -o "Dir::Cache=$APT/cache" -o Dir::State::status=/dev/null \
        ${ARCHITECTURE:+-o "APT::Architecture=$ARCHITECTURE" -o "APT::Architectures=$ARCHITECTURE"} \
        -o "APT::Sandbox::User=$(id -un)" -o Acquire::Languages=none -o Acquire::Retries=3 "$@" >&2
}

# use_suite TYPE SUITE: points private_apt at a suite's binary (deb) or source (deb-src) packages.
use_suite() {
    local address
    APT=$SCRATCH/$1-$2${ARCHITECTURE:-}
    [[ ! -d $APT ]] || return 0
    need_apt
    address=$(mirror)
    mkdir -p "$APT/lists/partial" "$APT/cache/archives/partial"
    echo "$1 [signed-by=$KEYRING] $address $2 main" >"$APT/sources.list"
    private_apt update
}
