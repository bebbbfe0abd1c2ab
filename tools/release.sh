#!/usr/bin/env bash
# release.sh [CONFIG...]: builds the last release from git's history, once, for the given hosts (by
# default, for one of each major version), and prints the folder to put on TCLLIBPATH for it.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"

sources=$ROOT/target/listx-$LAST_RELEASE

if [[ ! -d $sources ]]; then
    has_release || die "git's history here lacks listx $LAST_RELEASE, which is commit $LAST_COMMIT"
    unpack_release "$sources.new"
    mv "$sources.new" "$sources"
fi

while read -r config; do
    [[ ! -f $sources/target/pkg/listx$LAST_RELEASE/$(library_file "$config" "$(VERSION=$LAST_RELEASE library_stem "$config")") ]] || continue
    reuse_build "$sources/target/build/tcl$(major "$config")"
    "$sources/tools/build.sh" "$config" >&2
done < <(if (($#)); then printf '%s\n' "$@"; else all_hosts | one_per_major; fi)
echo "$sources/target/pkg"
