#!/usr/bin/env bash
# The long comparison with the model: CALLS calls on each host, from the seed SEED.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"

calls=${CALLS:-10000000} seed=${SEED:-$(($(date +%s) % 100000000))}
say "Running $calls calls on each host, from seed $seed"

runs=()
while read -r config; do
    on_host "$config" "$(tclsh_of "$config")" tests/model/random.tcl "$seed" "$calls" </dev/null |
        sed "1s/^/# Tcl $(patchlevel "$config")\\n/" &
    runs+=($!)
    # An episode has 40 calls, so each host gets episodes of its own.
    seed=$((seed + calls / 40 + 1))
done < <(all_hosts)

status=0
for run in "${runs[@]}"; do wait "$run" || status=1; done
exit $status
