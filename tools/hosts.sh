#!/usr/bin/env bash
# Puts other versions of Tcl under target/hosts/, from Debian's packages,
# without touching the system.
#
#   hosts.sh 8.6 9.0                       Debian 13's Tcl, for `make test`
#   hosts.sh i386-8.6 i386-9.0 arm64-8.6   the same, for `make test-ports`
#   hosts.sh old                           Debian 11's, for the binary archive
#   hosts.sh next-9.0 next-9.1             Debian sid's, for `make test-next`
#   hosts.sh purify purify-9.0             this system's 8.6 and sid's 9.0, compiled with -DPURIFY
#   hosts.sh sqlite                        no Tcl, but sid's SQLite for each host, for `make bench`
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"
. tools/apt.sh

# unpack SUITE VERSION THREAD_PACKAGE: a Tcl with its own C library, in $HOST.
unpack() {
    local tcl=tcl$2 deb lib loader scripts
    use_suite deb "$1"
    (cd "$HOST" && private_apt download "$tcl" "lib$tcl" "$tcl-dev" "$3" libc6 libgcc-s1 libtommath1 zlib1g)
    for deb in "$HOST"/*.deb; do dpkg-deb -x "$deb" "$HOST" && rm "$deb"; done
    # Before Debian 13, the C library is outside /usr.
    if [[ -d $HOST/lib ]]; then cp -a "$HOST/lib" "$HOST/usr" && rm -r "${HOST:?}/lib"; fi

    lib=$(dirname "$HOST"/usr/lib/*/"lib$tcl.so")
    loader=$lib/$(basename "$(patchelf --print-interpreter "$HOST/usr/bin/tclsh$2")")
    if [[ ${ARCHITECTURE:-} == arm64 ]]; then
        # qemu refuses what patchelf writes, and is given the folder as a root instead.
        ln -s usr/lib "$HOST/lib"
    else
        patchelf --set-interpreter "$loader" "$HOST/usr/bin/tclsh$2"
        patchelf --force-rpath --set-rpath "$lib" "$HOST/usr/bin/tclsh$2"
    fi

    scripts=$(dirname "$(find "$HOST/usr" -name init.tcl)")
    {
        printf 'export TCL_LIBRARY=%q\n' "$scripts"
        printf 'export TCL%s_TM_PATH=%q\n' "${2/./_}" "$scripts/tcl${2%.*}"
        printf 'HOST_PACKAGES=%q\n' "{$HOST/usr/lib/tcltk/${lib##*/}}"
    } >"$HOST/environment.sh"
    # What Tcl requires privately is for static linking, and is not unpacked.
    sed -i "s|=/usr|=$HOST/usr|; /^Requires.private/d" "$lib/pkgconfig/$tcl.pc"
    # Written last: it marks the host as whole.
    {
        sed "s|\\(['=]\\(-[IL]\\)\\{0,1\\}\\)/usr|\\1$HOST/usr|g" "$lib/$tcl/tclConfig.sh"
        echo "# A program that embeds this Tcl needs its loader and its C library."
        echo "HOST_LINK_FLAGS='-Wl,--dynamic-linker=$loader,--disable-new-dtags,-rpath,$lib,--allow-shlib-undefined'"
    } >"$HOST/tclConfig.sh"
}

# compile_purify SUITE VERSION THREAD_FOLDER: a Tcl whose objects come straight from malloc.
# Tcl's own allocator pools them, which hides their misuse from valgrind.
compile_purify() {
    use_suite deb-src "$1"
    (
        cd "$SCRATCH" && private_apt source --tar-only "tcl$2" && tar xf "tcl$2"_*.orig.tar.* &&
            cd "tcl$2"*/unix && ./configure --prefix="$HOST" --disable-zipfs CFLAGS="-DPURIFY -g" &&
            make -j"$(nproc)" binaries &&
            make install-binaries install-libraries install-headers install-private-headers
    ) >"$HOST/build.log" 2>&1 || die "could not compile Tcl: see $HOST/build.log"
    # Another host's Thread package loads into this Tcl too.
    printf 'HOST_PACKAGES=%q\n' "{$3/$(cc -print-multiarch)}" >"$HOST/environment.sh"
    cp "$HOST/lib/tclConfig.sh" "$HOST/tclConfig.sh"
}

# SQLite's Tcl package, as sqlite8.so and sqlite9.so. Debian builds it only for 8.6.
compile_sqlite() {
    local config configs
    mapfile -t configs < <(all_hosts | one_per_major)
    [[ ! -f $HOST/sqlite$(major "${configs[-1]}").so ]] || return 0
    say "Compiling SQLite into target/hosts/sqlite"
    mkdir -p "$HOST"
    use_suite deb-src sid
    (
        cd "$SCRATCH" && private_apt source --tar-only sqlite3 && tar xf sqlite3_*.orig.tar.* &&
            cd sqlite3-*/ && ./configure --disable-tcl && make sqlite3.c && cc -O2 -fPIC -c sqlite3.c &&
            for config in "${configs[@]}"; do
                cc -O2 -fPIC -shared -DUSE_TCL_STUBS -I. "$(setting "$config" TCL_INCLUDE_SPEC)" src/tclsqlite.c sqlite3.o \
                    "$(setting "$config" TCL_STUB_LIB_PATH)" -lm -o "$HOST/sqlite$(major "$config").so" || exit
            done
    ) >"$HOST/build.log" 2>&1 || die "could not compile SQLite: see $HOST/build.log"
}

# The json and huddle packages for all these hosts. Before tcllib 2.0 they refuse Tcl 9.
unpack_json() {
    use_suite deb trixie
    (cd "$SCRATCH" && private_apt download tcllib && dpkg-deb -x tcllib_*.deb tcllib)
    mkdir -p "$HOSTS/json"
    # huddle is in the yaml module, and needs try. Written last, yaml marks the folder as whole.
    cp -a "$SCRATCH"/tcllib/usr/share/tcltk/tcllib*/{json/.,try,yaml} "$HOSTS/json"
}

SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT

for name; do
    HOST=$HOSTS/$name
    if [[ $name == sqlite ]]; then compile_sqlite; continue; fi
    # A host holds its own address, so one that was moved is made again.
    ! grep -qsF "$HOST" "$HOST/tclConfig.sh" || continue
    need_apt
    say "Fetching Tcl ($name) into target/hosts/$name"
    rm -rf "$HOST" && mkdir -p "$HOST"
    case $name in
        8.6) unpack trixie 8.6 tcl-thread ;;
        9.0) unpack trixie 9.0 tcl9.0-thread ;;
        i386-8.6 | arm64-8.6) ARCHITECTURE=${name%-*} unpack trixie 8.6 tcl-thread ;;
        i386-9.0) ARCHITECTURE=i386 unpack trixie 9.0 tcl9.0-thread ;;
        old) unpack bullseye 8.6 tcl-thread ;;
        next-9.[01]) unpack sid "${name#next-}" tcl-thread ;;
        purify) compile_purify "$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)" 8.6 /usr/lib/tcltk ;;
        purify-9.0) compile_purify sid 9.0 "$HOSTS/9.0/usr/lib/tcltk" ;;
        *) rmdir "$HOST"; die "no such host: $name" ;;
    esac
done
[[ -d $HOSTS/json/yaml ]] || unpack_json
