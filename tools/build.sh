#!/usr/bin/env bash
# build.sh [CONFIG...]: builds the library for the given hosts (by default, for
# all that there are) and stages the package in target/pkg/.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"

hosts=$(if (($#)); then printf '%s\n' "$@"; else all_hosts; fi | one_per_major)
[[ -n $hosts ]] || die "found no Tcl 8.6 or 9: install tcl-dev, or set TCL_CONFIG to a tclConfig.sh"

mkdir -p "$PACKAGE"
while read -r config; do
    folder=target/build/tcl$(major "$config")
    TCL_CONFIG=$config cargo build --release --locked --quiet --target-dir "$folder"
    # A new file, not new contents: a running process may have the old one mapped.
    staged=$PACKAGE/$(library_file "$config" "$(library_stem "$config")")
    cp "$folder/release/$(library_file "$config" listx)" "$staged.new"
    mv "$staged.new" "$staged"
    say "Built ${staged#"$ROOT/"} against Tcl $(patchlevel "$config")"
done <<<"$hosts"
sed "s/@VERSION@/$VERSION/g" pkgIndex.tcl.in >"$PACKAGE/pkgIndex.tcl"
