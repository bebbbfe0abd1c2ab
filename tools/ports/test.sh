#!/usr/bin/env bash
# test.sh [PLATFORM...]: packs the libraries of the given platforms (by default, of all), unpacks
# the archive as a user would, and runs the tests against it on each of the platforms' hosts.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/../common.sh"
. tools/tally.sh
. tools/callers.sh
. tools/ports/platforms.sh

LOGS=$SCRATCH/logs
mkdir "$LOGS"
export WINEPREFIX=$PORTS/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='

set_up_wine() {
    local prng=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
    [[ ! -f $WINEPREFIX/ready ]] || return 0
    # With a driver that wants a display, Tcl gets no sockets.
    wine reg add 'HKCU\Software\Wine\Drivers' /v Graphics /d null /f &>/dev/null
    [[ -f $prng ]] || cc -shared -o "$prng" tools/ports/prng.c
    touch "$WINEPREFIX/ready"
}

in_wine() { WINEPATH="$HOSTS/$host/bin;$PACKAGE" wine "$1.exe" "${@:2}" 2>&1 | tr -d '\r'; }

# The program takes a script for its own file, so that it can start itself again.
in_qemu() {
    printf '#!/usr/bin/env bash\nexec qemu-aarch64 -L %q -0 %q %q "$@"\n' \
        "$HOSTS/arm64-8.6" "$SCRATCH/emulated" "$1" >"$SCRATCH/emulated"
    chmod +x "$SCRATCH/emulated"
    "$SCRATCH/emulated" "${@:2}"
}

archive_works() { suite "$1" -testdir tools/ports; }

# logged_suite CONFIG NAME
logged_suite() { suite "$1" -verbose 'body error skip' | tee "$LOGS/$2"; }

# The tests that each suite skipped, under the constraint that they lacked.
list_skipped() {
    local log
    for log in "$LOGS"/*; do
        awk -v suite="${log##*/}" '$1 == "++++" && $3 == "SKIPPED:" { names[$4] = names[$4] " " $2 }
            END { for (lacked in names) print "skipped " suite ", needing " lacked ":" names[lacked] }' "$log" | sort
    done
}

# test_host HOST: plain mode differs only in how a list, a dict or a source line is read, so the limits are not repeated in it.
test_host() {
    local host=$1 config=$HOSTS/$1/tclConfig.sh
    start "$host: suite" logged_suite "$config" "$host"
    start "$host, plain mode: brief suite, less the limits" plainly briefly suite "$config" -notfile 'limits/*'
    start "$host: archive" archive_works "$config"
    start_c_cases "$host" "$config"
    start "$host, plain mode: C program" plainly cases_linked "$config"
}

import_library_fits() {
    prints "$(staged_name "$1")" x86_64-w64-mingw32-dlltool --identify "$PORTS/build/tcl$(major "$1")/$TARGET/release/liblistx.dll.a"
}

# The tclConfig.sh that Microsoft's tools wrote, in a Tcl that has been moved, and with no sh to run.
reads_msvc_config() {
    ln -s /bin/false "$SCRATCH/sh"
    PATH=$SCRATCH:$PATH cross check "$HOSTS/msvc-9.0/lib/tclConfig.sh" --target-dir "$PORTS/build/msvc"
}

# A program links with the library, and would look for it under its staged name.
links_on_macos() {
    cc -xc - -o "$SCRATCH/program" -L"$PORTS/lib/$PLATFORM" -l"$(library_stem "$1")" \
        <<<'int Listx_Init(void *); int main(void) { return Listx_Init(0); }'
    grep -qaF "@rpath/$(staged_name "$1")" "$SCRATCH/program"
}

test_x86_64() {
    for host in "${BUILDS[@]}"; do check "x86_64-$host: archive" archive_works "$HOSTS/$host/tclConfig.sh"; done
}

test_i386() {
    tools/setup.sh i386
    check "i386: needs no glibc after 2.17" fits_old_glibc "$PACKAGE"/*.so
    for host in "${BUILDS[@]}"; do test_host "$host"; done
}

test_arm64() {
    # A processor with no pointer authentication, which qemu is very slow at.
    local -x LISTX_BRIEF=1 QEMU_CPU=cortex-a72
    local WRAPPER=(in_qemu)
    tools/setup.sh arm64
    check "arm64: needs no glibc after 2.17" fits_old_glibc "$PACKAGE"/*.so
    test_host arm64-8.6
}

test_windows() {
    local -x LISTX_BRIEF=1
    # shellcheck disable=SC2034 # for callers.sh
    local WRAPPER=(in_wine)
    tools/setup.sh wine
    tools/hosts.sh msvc-{8.6,9.0}
    set_up_wine
    for host in "${BUILDS[@]}"; do check "$host: import library" import_library_fits "$HOSTS/$host/tclConfig.sh"; done
    check "msvc-9.0: its tclConfig.sh is understood" reads_msvc_config
    for host in {windows,msvc}-{8.6,9.0}; do test_host "$host"; done
}

test_macos() {
    build_platform macos
    for host in "${BUILDS[@]}"; do check "$host: links (it cannot be run here)" links_on_macos "$HOSTS/$host/tclConfig.sh"; done
}

packed=()
for name; do
    platform "$name"
    [[ $name == macos ]] || packed+=("$name")
done
export PACKAGES=$SCRATCH/unpacked LISTX_ARCHIVE LISTX_PLATFORM
if [[ $* != macos ]]; then
    LISTX_ARCHIVE=$(tools/ports/pack.sh "${packed[@]}")
    python3 -m zipfile --extract "$LISTX_ARCHIVE" "$PACKAGES"
fi

(($#)) || set -- "${TESTED[@]}" macos
for name; do
    platform "$name"
    LISTX_PLATFORM=$PLATFORM PACKAGE=$PACKAGES/listx$VERSION/$PLATFORM
    "test_$name"
done
settle
list_skipped
finish
