#!/usr/bin/env bash
# Looks for memory errors and leaks: with valgrind on the -DPURIFY build of Tcl 8.6, and
# by reference counts and resident memory on Tcl 9.
# memcheck.sh CONFIG: with valgrind alone, on another -DPURIFY build.
# With SHORT=1, valgrind gets only the tests of the evaluator and the edits.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"
. tools/tally.sh
. tools/callers.sh

PURIFY=${1:-$HOSTS/purify/tclConfig.sh} NINE=$HOSTS/9.0/tclConfig.sh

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

# under_valgrind TITLE FILES...: a check for each pattern of test files.
under_valgrind() {
    local files
    for files in "${@:2}"; do start "$1: $files" watched briefly suite "$PURIFY" -file "$files"; done
}

# Valgrind cannot run within the limits of memory and time.
direct=()
for folder in tests/*/; do
    files=("$folder"*.test)
    [[ ${#files[@]} == 0 || $folder == tests/limits/ ]] || direct+=("${folder#tests/}*.test")
done
plain=("${direct[@]}")
[[ -z ${SHORT:-} ]] || direct=({commands,model,fuzz}/'*.test' hosts/traces.test)
# The model's calls reach each place where plain mode reads a list or a dict in its own way.
[[ -z ${SHORT:-} && $# == 0 ]] || plain=(model/'*.test')

tcl="valgrind, Tcl $(patchlevel "$PURIFY")"
[[ -z ${SHORT:-} ]] || export LISTX_MODEL_CALLS=2000
under_valgrind "$tcl" "${direct[@]}"
plainly under_valgrind "$tcl, plain mode" "${plain[@]}"
start_c_cases "$tcl" "$PURIFY" watched
start_c_cases "$tcl, plain mode" "$PURIFY" plainly watched
if (($# == 0)); then
    start "Tcl 9: 250,000 calls of each kind" test_script "$NINE" limits/leaks.tcl 250000
    [[ -n ${SHORT:-} ]] || start "Tcl 9, plain mode: the same" plainly test_script "$NINE" limits/leaks.tcl 250000
    start "reads allocate nothing" reads_allocate_nothing
fi
finish
