# shellcheck shell=bash
# Sourcing this, after common.sh, puts `zig` and `cargo zigbuild` on the PATH. They link for
# other C libraries than the machine's. Both come from PyPI, and stay in target/zig/.

ZIG=$ROOT/target/zig

if [[ ! -d $ZIG ]]; then
    tools/setup.sh pip
    say "Fetching zig and cargo-zigbuild into target/zig"
    rm -rf "$ZIG.new"
    PIP_ROOT_USER_ACTION=ignore python3 -m pip install --quiet --disable-pip-version-check --no-compile \
        --target "$ZIG.new" ziglang==0.15.2 cargo-zigbuild==0.24.1 >&2
    mv "$ZIG.new" "$ZIG"
fi

export PATH=$ZIG/bin:$ZIG/ziglang:$PATH CARGO_ZIGBUILD_ZIG_PATH=$ZIG/ziglang/zig
export CARGO_ZIGBUILD_CACHE_DIR=$ZIG/cache ZIG_GLOBAL_CACHE_DIR=$ZIG/cache ZIG_LOCAL_CACHE_DIR=$ZIG/cache
