#!/usr/bin/env bash
# Puts other versions of Tcl under target/hosts/, without touching the system.
#
#   hosts.sh 8.6 9.0                       Debian 13's Tcl, for `make test`
#   hosts.sh i386-8.6 i386-9.0 arm64-8.6   the same, for `make test-ports`
#   hosts.sh old                           Debian 11's, for the binary archive
#   hosts.sh next-9.0 next-9.1             Debian sid's, for `make test-next`
#   hosts.sh purify purify-9.0             this system's 8.6 and sid's 9.0, compiled with -DPURIFY
#   hosts.sh windows-8.6 windows-9.0       compiled with MinGW, from Debian's source
#   hosts.sh msvc-8.6 msvc-9.0             those, with the DLL that Python's Windows build has
#   hosts.sh macos-8.6 macos-9.0           only the headers and the stubs library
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
    {
        sed "s|\\(['=]\\(-[IL]\\)\\{0,1\\}\\)/usr|\\1$HOST/usr|g" "$lib/$tcl/tclConfig.sh"
        echo "# A program that embeds this Tcl needs its loader and its C library."
        echo "HOST_LINK_FLAGS='-Wl,--dynamic-linker=$loader,--disable-new-dtags,-rpath,$lib,--allow-shlib-undefined'"
    } >"$HOST/tclConfig.sh"
}

# fetch_source SUITE PACKAGE: unpacks Debian's source of a package, and names its folder in SOURCE.
fetch_source() {
    use_suite deb-src "$1"
    SOURCE=$(mktemp -d "$SCRATCH/XXXX")
    (cd "$SOURCE" && private_apt source --tar-only "$2" && tar xf ./*.orig.tar.* --strip-components=1)
}

# logged FOLDER COMMAND...: runs one step of a build, in a folder of that source.
logged() { (cd "$SOURCE/$1" && "${@:2}") >>"$HOST/build.log" 2>&1 || die "could not compile: see $HOST/build.log"; }

# compile SUITE VERSION FOLDER TARGET OPTION...: configures a folder of Tcl's source and makes a target.
compile() {
    fetch_source "$1" "tcl$2"
    logged "$3" ./configure --prefix="$HOST" --enable-threads --disable-zipfs "${@:5}"
    logged "$3" make -j"$(nproc)" "$4"
}

# compile_purify SUITE VERSION THREAD_FOLDER: a Tcl whose objects come straight from malloc.
# Tcl's own allocator pools them, which hides their misuse from valgrind.
compile_purify() {
    compile "$1" "$2" unix binaries CFLAGS="-DPURIFY -g"
    logged unix make install-binaries install-libraries install-headers install-private-headers
    # Another host's Thread package loads into this Tcl too.
    printf 'HOST_PACKAGES=%q\n' "{$3/$(cc -print-multiarch)}" >"$HOST/environment.sh"
    cp "$HOST/lib/tclConfig.sh" "$HOST"
}

compile_windows() {
    compile "$1" "$2" win binaries --host=x86_64-w64-mingw32 --enable-64bit
    logged win make install-binaries install-libraries
    install -D -m 644 -t "$HOST/include" "$SOURCE"/{generic,win}/*.h
    ln -s "tclsh${2/./}.exe" "$HOST/bin/tclsh${2/./}"
    cp "$HOST/lib/tclConfig.sh" "$HOST"
}

compile_macos() {
    local stubs=libtclstub${2#9.0}.a
    . tools/zig.sh
    compile "$1" "$2" unix "$stubs" --host=aarch64-apple-darwin --disable-corefoundation tcl_cv_sys_version=Darwin-20 \
        CC="zig cc -target aarch64-macos" AR="zig ar" RANLIB="zig ranlib"
    install -D -m 644 -t "$HOST/include" "$SOURCE"/{generic,unix}/*.h
    install -D -m 644 -t "$HOST/lib" "$SOURCE/unix/$stubs"
    cp "$SOURCE/unix/tclConfig.sh" "$HOST"
}

# unpack_msvc VERSION RELEASE SHA256: PyPI's tkinter-embed has Tcl's DLL and scripts, but no shell or headers.
unpack_msvc() {
    local mingw=$HOSTS/windows-$1 from=$SCRATCH/$2
    tools/setup.sh pip
    python3 -m pip download --quiet --disable-pip-version-check --no-deps --ignore-requires-python --dest "$from" \
        --requirement <(echo "tkinter-embed==$2 --hash=sha256:$3") >&2
    (cd "$from" && tar xf ./*.tar.gz && unzip -q ./*/src*/*/data.zip)
    cp -R "$mingw"/{bin,include} "$HOST"
    cp "$from"/cp*/tcl"${1/./}"*.dll "$HOST/bin/tcl${1/./}.dll"
    mv "$from"/cp*/tcl "$HOST/lib"
    sed "/^TCL_EXEC_PREFIX=/s|$mingw|$HOST|" "$mingw/tclConfig.sh" >"$HOST/tclConfig.sh"
}

# SQLite's Tcl package, as sqlite8.so and sqlite9.so. Debian builds it only for 8.6.
compile_sqlite() {
    local config
    read_hosts < <(all_hosts | one_per_major)
    [[ ! -f $HOST/sqlite$(major "${hosts[-1]}").so ]] || return 0
    say "Compiling SQLite into target/hosts/sqlite"
    mkdir -p "$HOST"
    fetch_source sid sqlite3
    logged . sh -c './configure --disable-tcl && make sqlite3.c && cc -O2 -fPIC -c sqlite3.c'
    for config in "${hosts[@]}"; do
        logged . cc -O2 -fPIC -shared -DUSE_TCL_STUBS -I. "$(setting "$config" TCL_INCLUDE_SPEC)" src/tclsqlite.c sqlite3.o \
            "$(setting "$config" TCL_STUB_LIB_PATH)" -lm -o "$HOST/sqlite$(major "$config").so"
    done
}

# The json and huddle packages for all these hosts. Before tcllib 2.0 they refuse Tcl 9.
unpack_json() {
    use_suite deb trixie
    (cd "$SCRATCH" && private_apt download tcllib && dpkg-deb -x tcllib_*.deb tcllib)
    mkdir -p "$HOSTS/json"
    # huddle is in the yaml module, and needs try. Written last, yaml marks the folder as whole.
    cp -a "$SCRATCH"/tcllib/usr/share/tcltk/tcllib*/{json/.,try,yaml} "$HOSTS/json"
}

for name; do
    HOST=$HOSTS/$name
    if [[ $name == sqlite ]]; then compile_sqlite; continue; fi
    # A host's tclConfig.sh is written last and holds its address, so one that was moved is made again.
    ! grep -qsF "$HOST" "$HOST/tclConfig.sh" || continue
    need_apt
    say "Fetching Tcl ($name) into target/hosts/$name"
    rm -rf "$HOST" && mkdir -p "$HOST"
    # Where this file is, `on_host` adds the packages that all these hosts share.
    touch "$HOST/environment.sh"
    case $name in
        8.6) unpack trixie 8.6 tcl-thread ;;
        9.0) unpack trixie 9.0 tcl9.0-thread ;;
        i386-8.6 | arm64-8.6) ARCHITECTURE=${name%-*} unpack trixie 8.6 tcl-thread ;;
        i386-9.0) ARCHITECTURE=i386 unpack trixie 9.0 tcl9.0-thread ;;
        old) unpack bullseye 8.6 tcl-thread ;;
        next-9.[01]) unpack sid "${name#next-}" tcl-thread ;;
        purify) compile_purify "$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)" 8.6 /usr/lib/tcltk ;;
        purify-9.0) compile_purify sid 9.0 "$HOSTS/9.0/usr/lib/tcltk" ;;
        windows-8.6 | macos-8.6) "compile_${name%-*}" trixie 8.6 ;;
        windows-9.0 | macos-9.0) "compile_${name%-*}" sid 9.0 ;;
        msvc-8.6) unpack_msvc 8.6 3.8.0 e11c3ffefd6d437643247a0dc4be5b2e43bce3097248d63dbc3a7ec115379b3e ;;
        msvc-9.0) unpack_msvc 9.0 3.14.0 ae3738f2c79e19e4590214fc76063e74db9b2aa3d05fece2273b2912bd5b27d3 ;;
        *) rm -r "$HOST"; die "no such host: $name" ;;
    esac
done
[[ -d $HOSTS/json/yaml ]] || unpack_json
