# shellcheck shell=bash
# Running checks and counting them. A check's output is shown only if it fails.

PASSED=0 FAILED=0 STARTED=0
use_scratch

# check NAME COMMAND...: runs a command. If it ends with tcltest's totals or with
# "N passed, N failed", those are counted; otherwise it counts as one check.
check() {
    local name=$1 log=$SCRATCH/check.log began=$SECONDS status passed failed
    shift
    # Not in a condition, where bash would ignore failures inside the command.
    set +e
    (set -e; "$@") >"$log" 2>&1 </dev/null
    status=$?
    set -e
    read -r passed failed < <(awk '
        /^[0-9]+ passed, [0-9]+ failed$/ { counts = $1 " " $3 }
        $2 == "Total" && $4 == "Passed" { counts = $5 " " $9 }
        END { print counts ? counts : "- 0" }' "$log")
    [[ $passed != - ]] || passed=$((status == 0))
    ((failed > 0 || (status == 0 && passed > 0))) || failed=1
    PASSED=$((PASSED + passed)) FAILED=$((FAILED + failed))
    if ((failed)); then
        cat "$log"
        echo "FAILED  $name"
    else
        echo "ok      $name ($passed, in $((SECONDS - began)) s)"
        # The checks that this one is made of.
        sed -n 's/^ok /    &/p' "$log"
    fi
}

# start NAME COMMAND...: a check that runs beside others, with a SCRATCH of its own.
# It waits for one of the LANES to be free.
start() {
    while (($(jobs -rp | wc -l) >= ${LANES:-2})); do sleep 0.1; done
    STARTED=$((STARTED + 1))
    mkdir "$SCRATCH/$STARTED"
    # What stands unless the check gets to its end.
    echo 0 1 >"$SCRATCH/$STARTED.counts"
    SCRATCH=$SCRATCH/$STARTED PASSED=0 FAILED=0 lane "$@" &
}

lane() {
    # In the background, bash would ignore Ctrl-C.
    trap - INT
    check "$@" >"$SCRATCH.report"
    cat "$SCRATCH.report"
    echo "$PASSED $FAILED" >"$SCRATCH.counts"
}

# settle: waits for the checks that were started, and counts them.
settle() {
    local counts passed failed
    wait
    for counts in "$SCRATCH"/*.counts; do
        read -r passed failed <"$counts"
        PASSED=$((PASSED + passed)) FAILED=$((FAILED + failed))
        rm "$counts"
    done
}

# prints EXPECTED COMMAND...: the command succeeds and prints exactly this.
prints() {
    local actual
    actual=$("${@:2}")
    diff <(echo "$1") <(echo "$actual")
}

# untested WHAT: in CI, that is a failure.
untested() {
    echo "UNTESTED: $1"
    [[ -z ${CI:-} ]] || FAILED=$((FAILED + 1))
}

finish() {
    settle
    echo "$PASSED passed, $FAILED failed"
    ((FAILED == 0))
}
