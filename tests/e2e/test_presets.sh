#!/usr/bin/env bash
# The paper's presets, and the fast validator against the plain one.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
on_till 0 repair --preset baseline
assert_is_fix "$OUT"

verdicts=$WORK/verdicts
on_till 0 repair --preset random --seed 7 --exhaustive --audit 10 --verdicts "$verdicts"
assert_is_fix "$OUT"
jq --slurp 'map(select(.plain_verdict))' "$verdicts" >"$WORK/audited"
assert_json 'length == 10 and all(.verdict == .plain_verdict)' "$WORK/audited"
assert_json '["breaks_test", "plausible", "still_fails"] - map(.verdict) == []' "$WORK/audited"

selected() {
    on_till 0 explain --at $TILL:5 --format json "$@"
    jq -c '[.candidates[].code]' "$OUT"
}
first=$(selected --preset random --seed 7)
second=$(selected --preset random --seed 8)
[[ $first != "$second" ]] || fail "the seed changes nothing"
assert_equal "$first" "$(selected --preset random --seed 7)"
