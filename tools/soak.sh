#!/usr/bin/env bash
# The four random checks, side by side, for MINUTES minutes from the seed SEED.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"
. tools/tally.sh
. tools/callers.sh

minutes=${MINUTES:-10} first_seed=${SEED:-$(($(date +%s) % 100000000))}
[[ $minutes =~ ^[1-9][0-9]*$ && $first_seed =~ ^(0|[1-9][0-9]*)$ ]] || die "MINUTES and SEED must be whole numbers"

# soak BATCH COMMAND...: until the time is up, runs a command with a new first seed and the size of a
# batch, which is a few seconds' worth.
soak() {
    local round
    for ((round = 0; SECONDS < minutes * 60; round++)); do "${@:2}" $((first_seed + round * $1)) "$1"; done
    ((round > 0))
    echo "ok      $round batches of $1"
}

# in_turn FOLDER SEED BATCH: the hosts take turns, and every fourth turn of each is in plain mode.
in_turn() {
    local config=${hosts[round % ${#hosts[@]}]} plain=$((round / ${#hosts[@]} % 4 == 3))
    echo "Tcl $(patchlevel "$config"), LISTX_PLAIN=$plain: tests/$1/random.tcl $2 $3"
    LISTX_PLAIN=$plain test_script "$config" "$1/random.tcl" "$2" "$3"
}

# scanner SEED BATCH
scanner() {
    LISTX_SEED=$1 LISTX_SEEDS=$2 cargo test --locked --quiet --lib --config profile.dev.package.listx.opt-level=1 \
        random_texts -- --nocapture | awk '{ print } / texts agree$/ { ran = 1 } END { exit !ran }'
}

say "Running for $minutes min, from seed $first_seed"
export LANES=4
start "the scanner against a reading byte by byte" soak 200000 scanner
read_hosts < <(all_hosts)
start "calls against the model" soak 10000 in_turn model
start "reads of text against the parsed value and the host" soak 10000 in_turn text
read_hosts < <(unpacked purify purify-9.0)
start "random words as paths, under valgrind" soak 1000 watched in_turn fuzz
finish
