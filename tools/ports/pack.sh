#!/usr/bin/env bash
# pack.sh [PLATFORM...]: writes an archive of one package folder with the libraries of those
# platforms (by default, of all that are tested), and prints its path.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/../common.sh"
. tools/ports/platforms.sh

archive=$PORTS/some.zip
if (($# == 0)); then
    archive=$ROOT/target/dist/listx-$VERSION-all.zip
    set -- "${TESTED[@]}"
fi

use_scratch
package=$SCRATCH/listx$VERSION libraries=''
mkdir "$package"
for name; do
    platform "$name"
    (build_platform "$name")
    cp -R "$PORTS/lib/$PLATFORM" "$package"
    for host in "${BUILDS[@]}"; do
        config=$HOSTS/$host/tclConfig.sh
        libraries+="\\n    {Tcl $(major "$config") on $PLATFORM} $PLATFORM/$(staged_name "$config")"
    done
done
sed "s/@VERSION@/$VERSION/g; s|@LIBRARIES@|$libraries\\n|" tools/ports/pkgIndex.tcl.in >"$package/pkgIndex.tcl"
cp README.md CHANGELOG.md LICENSE "$package"
python3 -m zipfile --create "$archive" "$package"
echo "$archive"
