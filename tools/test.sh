#!/usr/bin/env bash
# Tests the staged package. A brief suite has a sample of the long tests.
#
#   test.sh check        the brief suite, less the limits, and the C cases, on one host of each major version
#   test.sh quick        fetches and builds for those hosts first, and tries Python's tkinter too
#   test.sh exhaustive   what those leave out: the whole suite, plain mode and all the checks of C, on all hosts
#   test.sh CONFIG...    everything, on the given hosts
#
# With SHORT=1, a second release of one major version gets the brief suite, less the limits.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"
. tools/tally.sh
. tools/callers.sh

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
    library=$(staged_library "$1")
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

# start_other_c TITLE CONFIG
start_other_c() {
    start "$1: C program in plain mode" plainly cases_linked "$2"
    start "$1: header as C99 and C++" header_compiles "$2"
    start "$1: header, symbols and stubs table agree" interface_agrees "$2"
    start "$1: static library" static_library "$2"
    start "$1: Tcl finalised and loaded again" survives_reloading "$2"
    start "$1: Tcl finalised and loaded again, in plain mode" plainly survives_reloading "$2"
    start "$1: C examples" c_examples "$2"
    start "$1: C example in the manual" manual_c_example "$2"
}

if [[ ${1:?} == quick ]]; then
    # A major version that the machine lacks is fetched. Without it the rest still runs.
    majors=$(system_hosts | while read -r config; do major "$config"; done)
    for name in 8.6 9.0; do
        [[ $majors == *${name%.*}* ]] || tools/hosts.sh $name || untested "Debian 13's Tcl $name, which could not be fetched"
    done
    tools/build.sh
    if python=$(python_with_tcl); then
        start "Python's tkinter" env TCLLIBPATH="{${PACKAGE%/*}}" "$python" tests/hosts/tkinter_host.py
    else
        untested "Python's tkinter, which is not installed"
    fi
fi

# The host that stands for each major version.
firsts=$(all_hosts | one_per_major)
case $1 in
    check | quick) read_hosts < <(grep . <<<"$firsts") ;;
    exhaustive) read_hosts < <(all_hosts) ;;
    *) hosts=("$@") ;;
esac

for config in "${hosts[@]}"; do
    tcl="Tcl $(patchlevel "$config")"
    if [[ $1 == check || $1 == quick ]]; then
        start "$tcl: brief suite, less the limits" briefly suite "$config" -notfile 'limits/*'
        start_c_cases "$tcl" "$config"
        continue
    fi
    [[ $1 == exhaustive && $firsts == *"$config"* ]] || start_c_cases "$tcl" "$config"
    if [[ -n ${SHORT:-} && $firsts != *"$config"* ]]; then
        start "$tcl: brief suite, less the limits" briefly suite "$config" -notfile 'limits/*'
        start "$tcl, plain mode: brief suite, less the limits" plainly briefly suite "$config" -notfile 'limits/*'
    else
        start "$tcl: suite" suite "$config"
        start "$tcl, plain mode: suite, less the limits" plainly suite "$config" -notfile 'limits/*'
        start "$tcl, plain mode: the limits in brief" plainly briefly suite "$config" -file 'limits/*.test'
    fi
    start_other_c "$tcl" "$config"
done
finish
