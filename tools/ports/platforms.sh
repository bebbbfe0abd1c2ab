# shellcheck shell=bash disable=SC2034 # its variables are for the scripts that source it
# The other platforms: what each is built with and for.

PORTS=$ROOT/target/ports
# Those whose libraries are run, and so are handed out. That of macos is only linked.
TESTED=(x86_64 i386 arm64 windows)

# platform NAME: sets these, and points `cc` at the platform's C compiler.
#   PLATFORM   its folder, in target/ports/lib/ and in the archive
#   TARGET   Rust's name for it, then any version of glibc to link for
#   BUILDS   the hosts in target/hosts/ that its libraries are built for
platform() {
    case $1 in
        x86_64) PLATFORM=linux-x86_64 TARGET='' BUILDS=(8.6 9.0) COMPILER=(gcc) ;;
        i386) PLATFORM=linux-i386 TARGET=i686-unknown-linux-gnu.2.17 BUILDS=(i386-{8.6,9.0}) COMPILER=(i686-linux-gnu-gcc) ;;
        arm64) PLATFORM=linux-arm64 TARGET=aarch64-unknown-linux-gnu.2.17 BUILDS=(arm64-8.6) COMPILER=(aarch64-linux-gnu-gcc) ;;
        windows) PLATFORM=windows-x86_64 TARGET=x86_64-pc-windows-gnu BUILDS=(windows-{8.6,9.0}) COMPILER=(x86_64-w64-mingw32-gcc) ;;
        macos) PLATFORM=macos-arm64 TARGET=aarch64-apple-darwin BUILDS=(macos-{8.6,9.0}) COMPILER=(zig cc -target aarch64-macos) ;;
        *) die "no such platform: $1 (there are ${TESTED[*]} macos)" ;;
    esac
}

cc() { "${COMPILER[@]}" "$@"; }

# cross COMMAND CONFIG [OPTION...]: runs a command of cargo's for the platform and one of its hosts.
cross() {
    local rustc clang=(/usr/lib/llvm-*/lib/clang/*)
    rustc=$(tools/ports/rust.sh "${TARGET%%.*}")
    # Without clang itself, libclang does not find its own headers for another target.
    RUSTC=$rustc TCL_CONFIG=$2 BINDGEN_EXTRA_CLANG_ARGS="-resource-dir ${clang[-1]}" \
        cargo "$1" --locked --quiet --target "$TARGET" "${@:3}"
}

# build_platform NAME: after `platform NAME`, sets up, builds its libraries and stages them in target/ports/lib/.
build_platform() {
    local folder=$PORTS/lib/$PLATFORM command=zigbuild host config built
    rm -rf "$folder" && mkdir -p "$folder"
    case $1 in
        x86_64) cp "$DIST_PACKAGE"/{lib,libtcl9}"listx$VERSION.so" "$folder"; return ;;
        windows) command=build; tools/setup.sh windows ;;
        *) . tools/zig.sh ;;
    esac
    tools/hosts.sh "${BUILDS[@]}"
    for host in "${BUILDS[@]}"; do
        config=$HOSTS/$host/tclConfig.sh
        built=$PORTS/build/tcl$(major "$config")
        reuse_build "$built"
        cross "$command" "$config" --release --target-dir "$built"
        cp "$built/${TARGET%%.*}/release/$(library_file "$config" listx)" "$folder/$(staged_name "$config")"
        say "Built $PLATFORM/$(staged_name "$config") against Tcl $(patchlevel "$config")"
    done
}
