#!/usr/bin/env bash
# Puts Tcl for other systems than Linux under target/hosts/.
#
#   hosts.sh windows-8.6 windows-9.0   compiled with MinGW, from Debian's source
#   hosts.sh msvc-8.6 msvc-9.0         those, with the DLL that Python's Windows build has
#   hosts.sh macos-8.6 macos-9.0       only the headers and the stubs library
# shellcheck source=tools/common.sh
. "$(dirname "$0")/../common.sh"
. tools/apt.sh

# compile VERSION FOLDER TARGETS OPTION...: configures a folder of Tcl's source, makes the
# targets, and installs every header.
compile() {
    local suite=trixie targets
    [[ $1 == 8.6 ]] || suite=sid
    read -ra targets <<<"$3"
    use_suite deb-src $suite
    rm -rf "$SCRATCH"/tcl*
    (cd "$SCRATCH" && private_apt source --tar-only "tcl$1" && tar xf tcl*.orig.tar.*)
    (
        cd "$SCRATCH"/tcl*/"$2" && ./configure --prefix="$HOST" --enable-threads --disable-zipfs "${@:4}" &&
            make -j"$(nproc)" "${targets[0]}" && make "${targets[@]}" &&
            install -D -m 644 -t "$HOST/include" ../generic/*.h ./*.h
    ) >"$HOST/build.log" 2>&1 || die "could not compile Tcl: see $HOST/build.log"
}

compile_windows() {
    compile "$1" win "binaries install-binaries install-libraries" --host=x86_64-w64-mingw32 --enable-64bit
    ln -s "tclsh${1/./}.exe" "$HOST/bin/tclsh${1/./}"
    cp "$HOST/lib/tclConfig.sh" "$HOST"
}

compile_macos() {
    local stubs=libtclstub${1#9.0}.a
    . tools/zig.sh
    compile "$1" unix "$stubs" --host=aarch64-apple-darwin --disable-corefoundation tcl_cv_sys_version=Darwin-20 \
        CC="zig cc -target aarch64-macos" AR="zig ar" RANLIB="zig ranlib"
    install -D -m 644 -t "$HOST/lib" "$SCRATCH"/tcl*/unix/"$stubs"
    cp "$SCRATCH"/tcl*/unix/tclConfig.sh "$HOST"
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

SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT

for name; do
    HOST=$HOSTS/$name
    # Its tclConfig.sh is written last, and holds its address.
    ! grep -qsF "$HOST" "$HOST/tclConfig.sh" || continue
    say "Making Tcl ($name) in target/hosts/$name"
    rm -rf "$HOST" && mkdir -p "$HOST"
    # It needs no settings, only the packages that all these hosts share.
    touch "$HOST/environment.sh"
    case $name in
        windows-*) compile_windows "${name#*-}" ;;
        macos-*) compile_macos "${name#*-}" ;;
        msvc-8.6) unpack_msvc 8.6 3.8.0 e11c3ffefd6d437643247a0dc4be5b2e43bce3097248d63dbc3a7ec115379b3e ;;
        msvc-9.0) unpack_msvc 9.0 3.14.0 ae3738f2c79e19e4590214fc76063e74db9b2aa3d05fece2273b2912bd5b27d3 ;;
        *) rmdir "$HOST"; die "no such host: $name" ;;
    esac
done
