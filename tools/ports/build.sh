#!/usr/bin/env bash
# build.sh PLATFORM: sets up, builds the platform's libraries and stages them in target/ports/lib/.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/../common.sh"
. tools/ports/platforms.sh

platform "$1"
rm -rf "${PORTS:?}/lib/$PLATFORM" && mkdir -p "$PORTS/lib/$PLATFORM"
command=zigbuild
case $1 in
    x86_64)
        [[ -d target/dist/pkg/listx$VERSION ]] || die "the libraries for x86_64 come from make dist"
        exec cp target/dist/pkg/"listx$VERSION"/*.so "$PORTS/lib/$PLATFORM"
        ;;
    i386 | arm64) tools/hosts.sh "${BUILDS[@]}" ;;
    windows) command=build; tools/setup.sh windows ;;&
    windows | macos) tools/ports/hosts.sh "${BUILDS[@]}" ;;
esac
[[ $command == build ]] || . tools/zig.sh

for host in "${BUILDS[@]}"; do
    config=$HOSTS/$host/tclConfig.sh
    built=$PORTS/build/tcl$(major "$config")
    cross $command "$config" --release --target-dir "$built"
    cp "$built/${TARGET%%.*}/release/$(library_file "$config" listx)" "$PORTS/lib/$PLATFORM/$(staged_name "$config")"
    say "Built $PLATFORM/$(staged_name "$config") against Tcl $(patchlevel "$config")"
done
