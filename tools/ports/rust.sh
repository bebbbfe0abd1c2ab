#!/usr/bin/env bash
# rust.sh TARGET: prints the path of a rustc that has the standard library for a target.
# That is the machine's own if rustup has added the target. Otherwise it runs that one with a
# sysroot in target/ports/, where the library is compiled from Debian's source of the same version.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/../common.sh"
. tools/apt.sh

TARGET=$1
OWN=$(rustc --print sysroot)
RELEASE=$(rustc -vV | sed -n 's/^release: //p')
SYSROOT=$ROOT/target/ports/rust-$RELEASE
SOURCE=$SYSROOT/lib/rustlib/src/rust/library

make_sysroot() {
    say "Fetching the source of Rust $RELEASE's library"
    use_suite deb trixie-backports
    (cd "$SCRATCH" && private_apt download "rust-src=$RELEASE+*") ||
        die "Debian has no rust-src $RELEASE: run rustup target add $TARGET"
    dpkg-deb --fsys-tarfile "$SCRATCH"/rust-src_*.deb | tar -x -C "$SCRATCH" --wildcards './usr/src/*/library'
    rm -rf "$SYSROOT" && mkdir -p "${SOURCE%/*}" "$SYSROOT/bin"
    ln -s "$OWN/lib/rustlib/$(rustc --print host-tuple)" "$SYSROOT/lib/rustlib"
    printf '#!/usr/bin/env bash\nexec %q --sysroot %q "$@"\n' "$OWN/bin/rustc" "$SYSROOT" >"$SYSROOT/bin/rustc"
    chmod +x "$SYSROOT/bin/rustc"
    mv "$SCRATCH"/usr/src/*/library "${SOURCE%/*}"
}

# Cargo compiles the library only as a part of some crate, so it is given an empty one.
compile_library() {
    say "Compiling Rust's library for $TARGET"
    export RUSTC=$SYSROOT/bin/rustc RUSTC_BOOTSTRAP=1
    cargo new --quiet --lib --vcs none "$SCRATCH/empty"
    RUSTFLAGS=-Cembed-bitcode=yes cargo build --quiet --release -Zbuild-std=std,panic_unwind --target "$TARGET" \
        --manifest-path "$SCRATCH/empty/Cargo.toml" --target-dir "$SCRATCH/built"
    mkdir -p "$SCRATCH/$TARGET/lib"
    cp "$SCRATCH/built/$TARGET"/release/deps/*.{rlib,rmeta} "$SCRATCH/$TARGET/lib"
    if [[ $TARGET == *windows-gnu ]]; then
        for name in rsbegin rsend; do
            "$RUSTC" --target "$TARGET" --emit obj -o "$SCRATCH/$TARGET/lib/$name.o" "$SOURCE/rtstartup/$name.rs"
        done
    fi
    mv "$SCRATCH/$TARGET" "$SYSROOT/lib/rustlib"
}

if [[ -d $OWN/lib/rustlib/$TARGET ]]; then
    echo "$OWN/bin/rustc"
    exit
fi
# The sysroot holds its own address, so one that was moved is made again.
if [[ ! -d $SOURCE ]] || ! grep -qF "$SYSROOT" "$SYSROOT/bin/rustc"; then make_sysroot; fi
[[ -d $SYSROOT/lib/rustlib/$TARGET ]] || compile_library
echo "$SYSROOT/bin/rustc"
