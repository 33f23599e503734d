#!/usr/bin/env bash
# The example as a user meets it: a Maven project below the top of a git repository, under an awkward path, in
# the C locale. Then what a signal leaves behind.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

git init --quiet .
cp -r "$ROOT/examples/hotel" "hôtel \$x"
cd "hôtel \$x"
before=$(fingerprint .)
LC_ALL=C G_MESSAGES_DEBUG=all expect 0 repair --report bug-report.txt --out "$WORK/résultats"
assert_equal "$before" "$(fingerprint .)"
assert_equal "" "$(ls -A "$TMPDIR")"
assert_contains "$ERR" "hotel.FrontDeskTest#cancelledRoomCanBeBookedAgain"
assert_json '.patches[0].schema == "insert-call"' "$WORK/résultats/report.json"
assert_json '.runs[0].results[0].fixes | length == 1' "$WORK/résultats/report.sarif"
assert_contains "$WORK/résultats/report.html" "calendar.release(booking);"
assert_lacks "$OUT" DEBUG
git apply <"$OUT"
assert_equal "        calendar.release(booking);" \
    "$(diff "$ROOT/examples/hotel/src/main/java/hotel/FrontDesk.java" src/main/java/hotel/FrontDesk.java | sed -n 's/^> //p')"

descendants() {
    local pid
    for pid in $(pgrep -P "$1"); do
        echo "$pid"
        descendants "$pid"
    done
}
has_started_jvm() {
    family=$(descendants $! | paste -sd ,)
    [[ -n $family && $(ps -o comm= -p "$family") == *java* ]]
}
# A zombie counts as gone: in a container there may be nobody to reap it.
is_all_gone() {
    [[ ! $(ps -o state= -p "$family") =~ [RSDT] && -z $(ls -A "$TMPDIR") ]]
}

for signal in INT TERM KILL; do
    # Without job control a background command would ignore SIGINT.
    set -m
    "$JELIXIR" repair "$ROOT/examples/hotel" --validator plain --exhaustive >"$OUT" 2>"$ERR" &
    set +m
    eventually has_started_jvm
    kill -"$signal" $!
    STATUS=0
    wait $! 2>/dev/null || STATUS=$?
    assert_status $((128 + $(kill -l "$signal")))
    if [[ $signal == KILL ]]; then
        eventually is_all_gone
    else
        is_all_gone || fail "SIG$signal left a process or a folder behind"
    fi
done
