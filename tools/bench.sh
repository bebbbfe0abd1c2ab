#!/usr/bin/env bash
# The benchmark, on one host of each major version. It prints Markdown tables.
#
#   bench.sh [full [PATTERN]]   count, time and growth together
#   bench.sh count [PATTERN]    instructions per call, by callgrind
#   bench.sh time [PATTERN]     time per call
#   bench.sh growth [PATTERN]   time and memory of loops over large data
#   bench.sh profile PATTERN    where listx's instructions go
#   bench.sh brief [PATTERN]    only that both sides of each case agree
#
# PATTERN is a glob that matches any part of "TABLE: TITLE". The tables are:
#
#   count, time   target, coverage, fan call, clause call, query call, directory call
#   count         directory crowd
#   growth        growth, wide, turn, fan loop, clause loop, query loop, directory loop, directory mix,
#                 repeat loop, text
#
# PACKAGES may name another build's folder. If OLDER names one, `count` also compares each
# call with that build's: those that PATTERN picks, or else those of the table target.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"
. tools/tally.sh
. tools/callers.sh

mode=${1:-full} pattern=${2:-} status=0
mapfile -t hosts < <(all_hosts | one_per_major)

# run CONFIG SCRIPT MODE: prints the figures of one script in bench/.
run() {
    local folder wrapper=()
    folder=$SCRATCH/$(major "$1")
    mkdir -p "$folder"
    compile_extension "$1" "$folder/floor.so" bench/floor.c
    if [[ $3 == count || $3 == profile ]]; then
        compile_extension "$1" "$folder/callgrind.so" bench/callgrind.c
        wrapper=(valgrind --quiet --tool=callgrind --instr-atstart=no --callgrind-out-file="$folder/callgrind.out")
    fi
    on_host "$1" "${wrapper[@]}" "$(tclsh_of "$1")" "bench/$2.tcl" "$folder" "$3" "$pattern"
}

# in_turn SCRIPT MODE: one host at a time, as timing needs.
in_turn() {
    local config
    for config in "${hosts[@]}"; do run "$config" "$@" || status=1; done
}

# at_once SCRIPT MODE: all hosts together. The newest has the most cases, so its figures set the order.
at_once() {
    local i jobs=()
    for i in "${!hosts[@]}"; do
        run "${hosts[i]}" "$@" >"$SCRATCH/output.$i" &
        jobs+=($!)
    done
    for i in "${jobs[@]}"; do wait "$i" || status=1; done
    for ((i = ${#hosts[@]} - 1; i >= 0; i--)); do cat "$SCRATCH/output.$i"; done
}

count() {
    at_once calls count
    at_once crowd count
    [[ -z ${OLDER:-} ]] || PACKAGES=$OLDER pattern=${pattern:-target:} at_once calls count | sed 's/^/older /'
}

growth() {
    tools/hosts.sh sqlite || say "The cases against SQLite are left out."
    in_turn growth growth
}

case $mode in
    full) count; in_turn calls time; growth ;;
    count) count ;;
    profile) at_once calls profile ;;
    time) in_turn calls time ;;
    growth) growth ;;
    brief) at_once calls brief; at_once growth brief ;;
    *) die "no such mode: $mode" ;;
esac >"$SCRATCH/figures"

case $mode in
    brief) ;;
    profile) cat "$SCRATCH/figures" ;;
    *) on_host "${hosts[0]}" "$(tclsh_of "${hosts[0]}")" -encoding utf-8 bench/report.tcl <"$SCRATCH/figures" ;;
esac
exit $status
