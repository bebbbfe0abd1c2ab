#!/usr/bin/env bash
# Writes the source archive and the binary archive to target/dist/.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"
. tools/layout.sh

read_hosts < <(all_hosts | one_per_major)
((${#hosts[@]} == 2)) || die "the binary archive needs Tcl 8.6 and Tcl 9: run make hosts"

use_scratch
mkdir -p target/dist

# archive FOLDER NAME
archive() {
    tar -C "$SCRATCH" --owner=0 --group=0 -czf "target/dist/$2.tar.gz" "$1"
    say "Wrote target/dist/$2.tar.gz"
}

# Cargo knows the project's files, with or without git. It adds two of its own.
mkdir "$SCRATCH/listx-$VERSION"
cargo package --list --locked --allow-dirty --quiet | grep -vxF -e .cargo_vcs_info.json -e Cargo.toml.orig |
    tar -cf - -T - | tar -xf - -C "$SCRATCH/listx-$VERSION"
archive "listx-$VERSION" "listx-$VERSION-src"

# The oldest C library that Rust supports, and that of Red Hat Enterprise Linux 7.
if [[ $(uname) == Linux ]]; then
    GLIBC=2.17 tools/build.sh "${hosts[@]}"
    PACKAGE=$DIST_PACKAGE
fi
name=listx-$VERSION-$(uname -s | tr '[:upper:]' '[:lower:]')-$(uname -m)
export DESTDIR=$SCRATCH/$name PREFIX='' LIBDIR=/lib
lay_out "${hosts[@]}"
lay_out_manual
cp README.md CHANGELOG.md LICENSE "$SCRATCH/$name"
archive "$name" "$name"
