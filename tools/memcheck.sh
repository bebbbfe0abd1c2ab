#!/usr/bin/env bash
# Looks for memory errors and leaks: with valgrind on the -DPURIFY build of Tcl 8.6, and
# by reference counts and resident memory on Tcl 9.
# memcheck.sh CONFIG: with valgrind alone, on another -DPURIFY build.
# With SHORT=1, valgrind gets only the files of the suite that work the editor and the traversal hardest,
# and the calls that look for leaks are not repeated in plain mode.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"
. tools/tally.sh
. tools/callers.sh

PURIFY=${1:-$HOSTS/purify/tclConfig.sh} NINE=$HOSTS/9.0/tclConfig.sh

# watched COMMAND...: runs a command that uses WRAPPER, and fails if valgrind says anything.
watched() {
    LOGS=$(mktemp -d "$SCRATCH/valgrind.XXXXXX")
    # In the environment, so that a test can turn it off for a process that it starts.
    export VALGRIND_OPTS=--leak-check=full
    # shellcheck disable=SC2034 # for callers.sh
    WRAPPER=(valgrind --quiet --trace-children=yes --show-leak-kinds=definite
        --num-callers=30 --suppressions="$ROOT/tests/helpers/valgrind.supp" --log-file="$LOGS/%p")
    # Shown after a crash too, which they explain.
    trap 'cat "$LOGS"/*' EXIT
    "$@"
    [[ -n $(ls "$LOGS") && -z $(cat "$LOGS"/*) ]]
}

# brief_suite [FILE]: the suite less FILE, and less the limits of memory and time, which valgrind cannot run within.
brief_suite() {
    local files='*.test' calls=4000
    if [[ -n ${SHORT:-} ]]; then
        files='lpath.test trees.test trees-objects.test wide.test model.test' calls=1500
        ((LISTX_PLAIN)) || files+=' clauses.test fields.test ltake.test map.test residue.test variables.test'
    fi
    LISTX_BRIEF=1 LISTX_MODEL_CALLS=$calls suite "$PURIFY" -file "$files" -notfile "limits/* ${1:-}"
}

# allocations CALLS SCRIPT: how often the heap is used. This Tcl gets every object from it.
allocations() {
    on_host "$PURIFY" valgrind "$(tclsh_of "$PURIFY")" 2>&1 <<EOF | sed -n 's/,//g; s/.*heap usage: \([0-9]*\).*/\1/p'
        package require listx
        load {$SCRATCH/floor.so} Floor
        apply {{} {
            set l {a {b 1 c 2} d {}}
            for {set i 0} {\$i < $1} {incr i} {$2}
        }}
EOF
}

per_thousand() { echo $(($(allocations 2000 "$1") - $(allocations 1000 "$1"))); }

# Tcl makes a new result object for every command, the emptiest too.
reads_allocate_nothing() {
    local floor call
    compile_extension "$PURIFY" "$SCRATCH/floor.so" bench/floor.c
    floor=$(per_thousand 'c_floor x')
    # shellcheck disable=SC2016 # Tcl's variables
    for call in 'lindex2 $l 1 end' 'lindex2 $l {1 0}' 'lindex2 $l 9' 'pair get l a c' 'pair get l {a b}' \
        'pair get -nocase -default x l a z' 'pair exists l a b' 'pair exists l z'; do
        echo "$call"
        (($(per_thousand "$call") <= floor))
    done
    (($(per_thousand 'pair names l') > floor))
}

tcl="valgrind, Tcl $(patchlevel "$PURIFY")"
# The longest first, one in each lane. The traces take as long as all the rest, so they run in one mode.
LISTX_PLAIN=0 start "$tcl, LISTX_PLAIN=0: suite" watched brief_suite
LISTX_PLAIN=1 start "$tcl, LISTX_PLAIN=1: suite" watched brief_suite traces.test
for plain in 0 1; do
    export LISTX_PLAIN=$plain
    (($#)) || [[ -n ${SHORT:-} && $plain == 1 ]] || start "Tcl 9, LISTX_PLAIN=$plain: 250,000 calls of each" \
        on_host "$NINE" "$(tclsh_of "$NINE")" tests/limits/leaks.tcl 250000
    start "$tcl, LISTX_PLAIN=$plain: C program" watched cases_linked "$PURIFY"
    start "$tcl, LISTX_PLAIN=$plain: C extension" watched cases_by_stubs "$PURIFY"
    start "$tcl, LISTX_PLAIN=$plain: C threads" watched in_threads "$PURIFY"
done
unset LISTX_PLAIN
(($#)) || start "reads allocate nothing" reads_allocate_nothing
finish
