#!/usr/bin/env bash
# setup.sh PURPOSE...: sees that this machine has what a purpose needs.
# It installs what is missing if it may use apt, as root or through sudo. Otherwise it names that and fails.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"

missing=()
# need PACKAGE CHECK...: the Debian package is missing unless the check passes.
need() { "${@:2}" >/dev/null 2>&1 || missing+=("$1"); }

has_tcl() { [[ -n $(system_hosts) ]]; }
has_tcl_package() { "$(tclsh_of "$(system_hosts | sed -n 1p)")" <<<"exit [catch {package require $1}]"; }
has_libclang() {
    local found=(/usr/{lib/llvm-*,lib/llvm/*,local/llvm*}/lib{,64}/libclang.so* /usr/{,local/}lib{,64}/libclang*.so*
        /{Library/Developer/CommandLineTools,Applications/Xcode*/Contents/Developer/Toolchains/*}/usr/lib/libclang.dyli[b])
    [[ -n ${LIBCLANG_PATH:-} ]] || ((${#found[@]}))
}

for purpose; do
    case $purpose in
        build)
            need_cargo
            need build-essential have cc
            has_tcl || need pkg-config have pkg-config
            need tcl-dev has_tcl
            need libclang-dev has_libclang
            ;;
        hosts)
            may_use_apt || continue
            need patchelf have patchelf
            need debian-archive-keyring test -f /usr/share/keyrings/debian-archive-trixie-automatic.gpg
            ;;
        test)
            need g++ have c++
            need tcl-thread has_tcl_package Thread
            need tcllib has_tcl_package json
            need python3-tk python_with_tcl
            ;;
        installation)
            need pkg-config have pkg-config
            need tcl-vfs has_tcl_package vfs::zip
            ;;
        pip) need python3-pip python3 -m pip --version ;;
        manual) need lowdown have lowdown ;;
        bench) need tclx8.4 has_tcl_package Tclx; need tdom has_tcl_package tdom ;;
        valgrind) need valgrind have valgrind ;;
        lint)
            need shellcheck have shellcheck
            need man-db have man
            { cargo clippy --version && cargo fmt --version; } >/dev/null || rustup component add clippy rustfmt
            ;;
        windows) need gcc-mingw-w64-x86-64-win32 have x86_64-w64-mingw32-gcc ;;
        wine)
            need wine have wine
            need wine64 test -x /usr/lib/wine/wine64
            need unzip have unzip
            ;;
        i386)
            need gcc-i686-linux-gnu have i686-linux-gnu-gcc
            need libc6-dev-i386-cross test -f /usr/i686-linux-gnu/lib/libc.so
            ;;
        arm64)
            need gcc-aarch64-linux-gnu have aarch64-linux-gnu-gcc
            need libc6-dev-arm64-cross test -f /usr/aarch64-linux-gnu/lib/libc.so
            need qemu-user have qemu-aarch64
            ;;
        *) die "no such purpose: $purpose" ;;
    esac
done

# apt_get ARG...: apt-get as root. While another program holds one of its locks, as automatic
# updates do, this tries again for up to APT_WAIT seconds. apt's own DPkg::Lock::Timeout would not
# do: it leaves out the locks on the package lists and the downloads.
apt_get() {
    local root=() patience=${APT_WAIT:-600} start=$SECONDS waiting='' errors status lock
    is_root || root=(sudo)
    while true; do
        status=0
        # The C locale keeps the message about a lock in English.
        errors=$("${root[@]}" env LC_ALL=C DEBIAN_FRONTEND=noninteractive apt-get -qq "$@" 2>&1 >/dev/null) || status=$?
        lock=$(sed -n 's/^E: Could not get lock //p' <<<"$errors")
        [[ $status != 0 && -n $lock ]] || break
        ((SECONDS - start < patience)) ||
            die "gave up after $patience seconds of waiting for $lock. Try again when that has finished, or raise APT_WAIT"
        [[ -n $waiting ]] || say "Waiting up to $patience seconds for the lock $lock"
        waiting=yes
        sleep 2
    done
    [[ -z $errors ]] || say "$errors"
    return "$status"
}

may_install() { may_use_apt && { is_root || have sudo; }; }

if ((${#missing[@]})); then
    if may_install; then
        say "Installing the missing packages: ${missing[*]}"
        apt_get update || say "apt-get update failed; trying the package lists that there are"
        if apt_get install -y --no-install-recommends "${missing[@]}"; then exit; fi
    fi
    [[ ${missing[*]} != *tcl-dev* ]] || say "TCL_CONFIG can name the tclConfig.sh of a Tcl that is elsewhere."
    [[ ${missing[*]} != *libclang* ]] || say "LIBCLANG_PATH can name the folder of a libclang that is elsewhere."
    die "please install these Debian packages, or your system's equivalents: ${missing[*]}"
elif [[ " $* " == *" hosts "* ]] && may_install && [[ -z $(apt-get indextargets) ]]; then
    say "Fetching apt's package lists, which name this machine's mirror"
    apt_get update || say "apt-get update failed"
fi
