#!/usr/bin/env bash
# The benchmark, on one host of each major version.
#
#   bench.sh [full [TITLE]]     ratios; TITLE is a pattern that picks cases
#   bench.sh brief              only that both sides of each case agree
#   bench.sh count TITLE PEER   instructions per call by callgrind, and where ours go
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"
. tools/tally.sh
. tools/callers.sh

mode=${1:-full} title=${2:-}
CALLS=100000

# instructions SIDE CALLS
instructions() {
    on_host "$config" valgrind --tool=callgrind --callgrind-out-file="$SCRATCH/profile" \
        "$tclsh" bench/bench.tcl "$SCRATCH/floor.so" count "$title" "$1" "$2" 2>&1 | sed -n 's/.*Collected : //p'
}

per_call() {
    local idle
    idle=$(instructions "$1" 0)
    echo $((($(instructions "$1" $CALLS) - idle) / CALLS))
}

while read -r config; do
    tclsh=$(tclsh_of "$config")
    compile_extension "$config" "$SCRATCH/floor.so" bench/floor.c
    if [[ $mode == count ]]; then
        echo "Tcl $(patchlevel "$config"): $3 $(per_call "$3"), listx $(per_call ours) instructions per call"
        callgrind_annotate --auto=no "$SCRATCH/profile" | sed -En 's/ \[.*//; /file:function/,+15p'
        continue
    fi
    on_host "$config" "$tclsh" bench/bench.tcl "$SCRATCH/floor.so" "$mode" "$title"
    echo
    [[ -n $title ]] || { on_host "$config" "$tclsh" bench/growth.tcl "$mode"; echo; }
done < <(all_hosts | one_per_major)
