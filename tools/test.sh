#!/usr/bin/env bash
# Tests the staged package. A brief suite has a sample of the long tests.
#
#   test.sh check        the brief suite, less the limits, and a C program, on one host of each major version
#   test.sh quick        builds for those hosts, and runs that suite and the C cases by each way in
#   test.sh exhaustive   what `quick` leaves out: the whole suite, plain mode and all the checks of C, on all hosts
#   test.sh CONFIG...    everything, on the given hosts
#
# With SHORT=1, plain mode and a second release of one major version get the brief suite.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"
. tools/tally.sh
. tools/callers.sh

plainly() { LISTX_PLAIN=1 "$@"; }
briefly() { LISTX_BRIEF=1 "$@"; }

header_compiles() {
    local stubs include
    include=$(setting "$1" TCL_INCLUDE_SPEC)
    for stubs in -U -D; do
        cc "${STRICT[@]}" "$include" "${stubs}USE_LISTX_STUBS" -fsyntax-only -include include/listx.h -xc /dev/null
        c++ -std=c++11 "${STRICT[@]:1}" "$include" "${stubs}USE_LISTX_STUBS" -fsyntax-only -include include/listx.h -xc++ /dev/null
    done
}

# The header's prototypes, its macros, its table, the library's table and the library's
# symbols all name the same functions, and released entries have kept their places.
interface_agrees() {
    local library declared entries
    library=$PACKAGE/$(library_file "$1" "$(library_stem "$1")")
    declared=$(c_functions | sort)
    entries=$(sed -En 's/^    int \(\*([A-Za-z]+)\).*/\1/p' include/listx.h)

    prints "$declared" sort <(nm -D --defined-only "$library" | awk '{ print $3 }')
    prints "$(sort <<<"$entries")" sed -En '/Init|Unload/!s/^Listx_//p' <<<"$declared"
    prints "$entries" sed -En 's/^#define Listx_([A-Za-z]+)\(...\) LISTX_STUB\(\1,.*/\1/p' include/listx.h
    prints "$(cat tests/c/released-stubs.txt)" head -n "$(wc -l <tests/c/released-stubs.txt)" <<<"$entries"
    prints "" awk '/NEEDED.*libtcl/' <(readelf -d "$library")

    awk '{ print "ENTRY(" $0 ")" }' <<<"$entries" >"$SCRATCH/entries.h"
    compile_program "$1" "$SCRATCH/table" -I"$SCRATCH" tests/c/table.c
    on_host "$1" "$SCRATCH/table"
}

c_examples() {
    compile_program "$1" "$SCRATCH/example" examples/embed.c
    prints $'port: 8080\nhost = example.org\nport = 8080\nalias = www\nalias = web\nadmins: ann eve' \
        on_host "$1" "$SCRATCH/example"
    compile_extension "$1" "$SCRATCH/setting.so" examples/extension/*.c
    prints "8080 none" on_host "$1" "$(tclsh_of "$1")" <<<"load {$SCRATCH/setting.so} Setting
        puts [list [setting {server {port 8080}} server port] [setting {server {}} server port]]"
}

# The archive defines the header's functions and nothing else, and serves the example and the C cases.
static_library() {
    local archive flags
    archive=$PACKAGE/lib$(library_stem "$1").a
    prints "$(c_functions | sort)" sort <(nm -g --defined-only "$archive" | awk 'NF == 3 { print $3 }')
    # The linker then finds the archive first, as it does with pkg-config --static.
    ln -s "$archive" "$SCRATCH"
    read -ra flags <<<"-L$SCRATCH -l$(library_stem "$1") $STATIC_LIBS"
    compile_program "$1" "$SCRATCH/static" examples/static.c "${flags[@]}"
    has_listx_built_in "$1" "$SCRATCH/static"
    compile_program "$1" "$SCRATCH/embed" tests/c/embed.c tests/c/cases.c "${flags[@]}"
    PACKAGES=$SCRATCH/nowhere on_host "$1" "$SCRATCH/embed"
}

# The program in the manual prints what the page shows after it.
manual_c_example() {
    block() { awk -v fence="\`\`\`$1" '/^## Examples/ { there = 1 } /^```/ { on = there && $0 == fence; next } on' docs/c-api.md; }
    block c >"$SCRATCH/manual.c"
    compile_program "$1" "$SCRATCH/manual" "$SCRATCH/manual.c"
    prints "$(block text)" on_host "$1" "$SCRATCH/manual"
}

# untested WHAT: in CI, that is a failure.
untested() {
    echo "UNTESTED: $1"
    [[ -z ${CI:-} ]] || FAILED=$((FAILED + 1))
}

# Fetches each major version of Tcl that the machine lacks. Without it the rest still runs.
fetch_missing_hosts() {
    local name config majors
    majors=$(system_hosts | while read -r config; do major "$config"; done)
    for name in 8.6 9.0; do
        [[ $majors == *${name%.*}* ]] || tools/hosts.sh $name || untested "Debian 13's Tcl $name, which could not be fetched"
    done
}

# Most of a build keeps only one core busy, so each major version gets its own. The other crates are
# compiled first, and once. The last build only stages the package, or shows what went wrong.
build_side_by_side() {
    local config folder
    for config; do
        folder=target/build/tcl$(major "$config")
        reuse_build "$folder"
        [[ -d $folder ]] || TCL_CONFIG=$config cargo check --release --locked --quiet --target-dir "$folder"
    done
    for config; do (trap - INT; tools/build.sh "$config" &>/dev/null) & done
    wait
    tools/build.sh "$@"
}

# each FUNCTION CONFIG...: calls it for each host, with `tcl` naming that in the titles of checks.
each() {
    local config tcl
    for config in "${@:2}"; do
        tcl="Tcl $(patchlevel "$config")"
        "$1" "$config"
    done
}

start_brief_suite() { start "$tcl: brief suite, less the limits" briefly suite "$1" -notfile 'limits/*'; }

# Plain mode knows no host's layouts, so its slowest tests run once for each major version.
# A brief suite here makes as many random calls as the whole.
start_suites() {
    if [[ -n ${SHORT:-} ]] && ! is_first "$1"; then
        LISTX_MODEL_CALLS=20000 start "$tcl: brief suite" briefly suite "$1"
    else
        start "$tcl: suite" suite "$1"
    fi
    if [[ -z ${SHORT:-} ]] && is_first "$1"; then
        start "$tcl: suite in plain mode" plainly suite "$1"
    else
        LISTX_MODEL_CALLS=20000 start "$tcl: brief suite in plain mode" briefly plainly suite "$1"
    fi
}

start_c_program() { start "$tcl: C program" cases_linked "$1"; }

start_c_cases() {
    start_c_program "$1"
    start "$tcl: C extension" cases_by_stubs "$1"
    start "$tcl: C threads" in_threads "$1"
}

start_other_c() {
    start "$tcl: C program in plain mode" plainly cases_linked "$1"
    start "$tcl: header as C99 and C++" header_compiles "$1"
    start "$tcl: header, symbols and stubs table agree" interface_agrees "$1"
    start "$tcl: static library" static_library "$1"
    start "$tcl: Tcl finalised and loaded again" survives_reloading "$1"
    start "$tcl: Tcl finalised and loaded again, in plain mode" plainly survives_reloading "$1"
    start "$tcl: C examples" c_examples "$1"
    start "$tcl: C example in the manual" manual_c_example "$1"
}

start_tkinter() {
    local python
    if python=$(python_with_tcl); then
        start "Python's tkinter" env TCLLIBPATH="{${PACKAGE%/*}}" "$python" tests/hosts/tkinter_host.py
    else
        untested "Python's tkinter, which is not installed"
    fi
}

is_first() { printf '%s\n' "${hosts[@]}" | one_per_major | grep -xF "$1" >/dev/null; }

[[ ${1:?} != quick ]] || fetch_missing_hosts

hosts=()
while read -r config; do hosts+=("$config"); done < <(case $1 in
    (check | quick) all_hosts | one_per_major ;;
    (exhaustive) all_hosts ;;
    (*) printf '%s\n' "$@" ;;
esac)
((${#hosts[@]})) || die "found no Tcl 8.6 or 9: install tcl-dev, or set TCL_CONFIG to a tclConfig.sh"

case $1 in
    check)
        each start_brief_suite "${hosts[@]}"
        each start_c_program "${hosts[@]}"
        ;;
    quick)
        build_side_by_side "${hosts[@]}"
        each start_brief_suite "${hosts[@]}"
        each start_c_cases "${hosts[@]}"
        start_tkinter
        ;;
    *)
        each start_suites "${hosts[@]}"
        for config in "${hosts[@]}"; do
            if [[ $1 != exhaustive ]] || ! is_first "$config"; then each start_c_cases "$config"; fi
        done
        each start_other_c "${hosts[@]}"
        ;;
esac
finish
