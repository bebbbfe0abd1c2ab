#!/usr/bin/env bash
# The two random comparisons, side by side, for about MINUTES minutes from the seed SEED: calls
# against the model, and reads of text against the parsed value and the host.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"
. tools/tally.sh
. tools/callers.sh

minutes=${MINUTES:-10} first_seed=${SEED:-$(($(date +%s) % 100000000))}
[[ $minutes =~ ^[1-9][0-9]*$ && $first_seed =~ ^(0|[1-9][0-9]*)$ ]] || die "MINUTES and SEED must be whole numbers"
# The calls that one process makes: a few seconds' worth.
BATCH=20000

hosts=()
while read -r config; do hosts+=("$config"); done < <(all_hosts)
((${#hosts[@]})) || die "found no Tcl 8.6 or 9: install tcl-dev, or set TCL_CONFIG to a tclConfig.sh"
for host in "${!hosts[@]}"; do compile_extension "${hosts[host]}" "$SCRATCH/fixtures$host.so" tests/c/fixtures.c; done

# soak FOLDER CALLS_PER_SEED: the hosts take turns, with seeds of their own. Every fourth round is in plain mode.
soak() {
    local script=tests/$1/random.tcl seed=$first_seed rounds=0 host config plain output
    while ((SECONDS < minutes * 60)); do
        plain=$((++rounds % 4 == 0))
        for host in "${!hosts[@]}"; do
            config=${hosts[host]}
            if ! output=$(LISTX_PLAIN=$plain LISTX_FIXTURES=$SCRATCH/fixtures$host.so \
                on_host "$config" "$(tclsh_of "$config")" "$script" "$seed" $BATCH 2>&1 </dev/null); then
                printf '%s\n' "FAILED  Tcl $(patchlevel "$config"), LISTX_PLAIN=$plain: $script $seed $BATCH" "$output"
                return 1
            fi
            seed=$((seed + BATCH / $2 + 1))
        done
    done
    echo "ok      $script: $((rounds * BATCH)) calls agree on each of ${#hosts[@]} hosts"
}

say "Running for $minutes min, from seed $first_seed"
SECONDS=0 status=0
# In the background, bash would ignore Ctrl-C.
(trap - INT; soak model 40) &
soak text 10 || status=1
wait $! || status=1
exit $status
