#!/usr/bin/env bash
# release.sh [CONFIG...]: builds the last release from git's history, once, for the given hosts (by
# default, for one of each major version), and prints the folder to put on TCLLIBPATH for it.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"

VERSION=1.3.0 COMMIT=4754f6a19216b0b8e3cf011c72987841937b22e7
SOURCES=$ROOT/target/listx-$VERSION
PACKAGE=$SOURCES/target/pkg/listx$VERSION

if [[ ! -d $SOURCES ]]; then
    git cat-file -e $COMMIT || die "git's history here lacks listx $VERSION, which is commit $COMMIT"
    mkdir -p "$SOURCES.new"
    git archive $COMMIT | tar -xf - -C "$SOURCES.new"
    mv "$SOURCES.new" "$SOURCES"
fi

(($#)) || { read_hosts < <(all_hosts | one_per_major); set -- "${hosts[@]}"; }
for config; do
    reuse_build "$SOURCES/target/build/tcl$(major "$config")"
    [[ -f $(staged_library "$config") ]] || "$SOURCES/tools/build.sh" "$config" >&2
done
echo "${PACKAGE%/*}"
