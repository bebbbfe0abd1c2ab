#!/usr/bin/env bash
# Checks that the compiler refuses each misuse in tests/misuse/, with the error that is named there.
# shellcheck source=tools/common.sh
. "$(dirname "$0")/common.sh"

expected=$(grep -n '// E[0-9]*$' tests/misuse/mod.rs | sed 's/:.* / /')
messages=$(cargo rustc --locked --quiet --lib --profile check --message-format short -- --cfg misuse 2>&1) || true
found=$(sed -n 's/^.*misuse.mod\.rs:\([0-9]*\):[0-9]*: error\[\(E[0-9]*\)\].*/\1 \2/p' <<<"$messages" | sort -n)
[[ -n $expected && $found == "$expected" ]] || die "expected these errors, by line:"$'\n'"$expected"$'\n'"$messages"
