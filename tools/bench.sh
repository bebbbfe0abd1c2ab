#!/usr/bin/env bash
# The benchmark, on one host of each major version. It prints Markdown tables. bench/driver.tcl describes a case.
#
#   bench.sh [all [PATTERN]]    count and time together
#   bench.sh count [PATTERN]    instructions, by callgrind
#   bench.sh time [PATTERN]     time and memory
#   bench.sh profile PATTERN    count, and where listx's instructions go; the profiles stay in target/bench
#   bench.sh brief [PATTERN]    only that the sides of each case agree
#   bench.sh median FILE...     the tables again, with the medians of several runs' figures
#   bench.sh manual FILE...     writes those medians into docs/performance.md
#
# PATTERN is a regular expression that matches any part of "FILE: TITLE", such as 'trees: .*incr'.
#
#   FIGURES    the file that a run leaves its figures in (target/bench/figures)
#   MAJOR      8 or 9, to run on that host alone
#   PACKAGES   the folder of the build to measure (the staged one)
#   RELEASE    the folder of the build that the cases on text are held against (the last release)
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"
. tools/tally.sh
. tools/callers.sh

mode=${1:-all} pattern=${2:-} status=0 hosts=()
while read -r config; do
    [[ ${MAJOR:-} && $(major "$config") != "$MAJOR" ]] || hosts+=("$config")
done < <(all_hosts | one_per_major)
((${#hosts[@]})) || die "found no host to run on"

export PROFILES=$ROOT/target/bench RELEASE
mkdir -p "$PROFILES"
figures=${FIGURES:-$PROFILES/figures}

# drive CONFIG MODE: prints one host's figures.
drive() {
    local folder wrapper=()
    folder=$SCRATCH/$(major "$1")
    mkdir -p "$folder"
    compile_extension "$1" "$folder/floor.so" bench/floor.c
    if [[ $2 == count || $2 == profile ]]; then
        compile_extension "$1" "$folder/callgrind.so" bench/callgrind.c
        wrapper=(valgrind --quiet --tool=callgrind --instr-atstart=no --callgrind-out-file="$folder/callgrind.out")
    fi
    on_host "$1" "${wrapper[@]}" "$(tclsh_of "$1")" bench/driver.tcl "$folder" "$2" "$pattern"
}

# in_turn MODE: one host at a time, as timing needs.
in_turn() {
    local config
    for config in "${hosts[@]}"; do drive "$config" "$1" || status=1; done
}

# at_once MODE: all hosts together.
at_once() {
    local i jobs=()
    for i in "${!hosts[@]}"; do
        drive "${hosts[i]}" "$1" >"$SCRATCH/output.$i" &
        jobs+=($!)
    done
    for i in "${jobs[@]}"; do wait "$i" || status=1; done
    cat "$SCRATCH"/output.*
}

report() { on_host "${hosts[0]}" "$(tclsh_of "${hosts[0]}")" bench/report.tcl "$@"; }

case $mode in all | time | brief) RELEASE=${RELEASE:-$(tools/release.sh)} ;; esac
case $mode in all | time) tools/hosts.sh sqlite || say "The cases against SQLite are left out." ;; esac

case $mode in
    all) { at_once count; in_turn time; } >"$figures" ;;
    count) at_once count >"$figures" ;;
    time | profile) in_turn "$mode" >"$figures" ;;
    brief) at_once brief; exit $status ;;
    median) report tables "${@:2}"; exit ;;
    manual) report manual "${@:2}"; exit ;;
    *) die "no such mode: $mode" ;;
esac
report tables "$figures"
exit $status
