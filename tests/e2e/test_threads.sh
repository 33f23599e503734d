#!/usr/bin/env bash
# Jobs generate, validate and confirm side by side. `make test-threads` runs this under ThreadSanitizer.
# shellcheck source=tests/e2e/till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
for jobs in 1 3; do
    on_till 0 repair --jobs $jobs --patches 2 --long-shots --format json
    assert_lacks "$ERR" ThreadSanitizer
    jq '.patches' "$OUT" >"$WORK/patches-$jobs"
done
assert_json '.[0].code == "if (price >= limit)"' "$WORK/patches-3"
cmp "$WORK/patches-1" "$WORK/patches-3" || fail "the patches depend on --jobs"
