#!/usr/bin/env bash
# test.sh [CONFIG...]: runs every test on the given hosts, against the staged package.
# By default that is all hosts, and in CI each of 8.6 and 9 must be among them.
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

hosts=("$@")
if ((${#hosts[@]} == 0)); then
    while read -r config; do hosts+=("$config"); done < <(all_hosts)
    for name in 8.6 9.0; do
        [[ -z $(unpacked $name) ]] || continue
        echo "UNTESTED: Debian 13's Tcl $name, which \`make hosts\` could not fetch"
        [[ -z ${CI:-} ]] || FAILED=$((FAILED + 1))
    done
    if python=$(python_with_tcl); then
        start "Python's tkinter" env TCLLIBPATH="{${PACKAGE%/*}}" "$python" tests/hosts/tkinter_host.py
    else
        echo "UNTESTED: Python's tkinter, which is not installed"
        [[ -z ${CI:-} ]] || FAILED=$((FAILED + 1))
    fi
fi

# Plain mode knows no host's layouts, so its slowest tests run once for each major version.
firsts=$(printf '%s\n' "${hosts[@]}" | one_per_major)
for config in "${hosts[@]}"; do
    tcl="Tcl $(patchlevel "$config")"
    start "$tcl: suite" suite "$config"
    if grep -qxF "$config" <<<"$firsts"; then
        start "$tcl: suite in plain mode" plainly suite "$config"
    else
        start "$tcl: brief suite in plain mode" briefly plainly suite "$config"
    fi
    start "$tcl: header as C99 and C++" header_compiles "$config"
    start "$tcl: header, symbols and stubs table agree" interface_agrees "$config"
    start "$tcl: C program" cases_linked "$config"
    start "$tcl: C program in plain mode" plainly cases_linked "$config"
    start "$tcl: C extension" cases_by_stubs "$config"
    start "$tcl: C threads" in_threads "$config"
    start "$tcl: static library" static_library "$config"
    start "$tcl: Tcl finalised and loaded again" survives_reloading "$config"
    start "$tcl: Tcl finalised and loaded again, in plain mode" plainly survives_reloading "$config"
    start "$tcl: C examples" c_examples "$config"
    start "$tcl: C example in the manual" manual_c_example "$config"
done
finish
