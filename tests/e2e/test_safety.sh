#!/usr/bin/env bash
# Candidates that call the project's own dangerous helpers harm nothing, and two runs at once share one cache.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
mkdir "$WORK/outside"
echo precious >"$WORK/outside/ledger"
sed -i '$d' $TILL
cat >>$TILL <<EOF
    static void wipeLedger() { new java.io.File("$WORK/outside/ledger").delete(); }
    static void quit() { Runtime.getRuntime().halt(3); }
    static void shout() { while (true) { System.out.println("price limit"); } }
    static void spin() { new Thread(() -> { while (true) { Thread.yield(); } }).start(); }
}
EOF
before=$(fingerprint "$WORK")
repair=(repair "${PROJECT[@]}" --preset paper --exhaustive --at "$TILL:5" --jobs 1)

"$JELIXIR" "${repair[@]}" >"$SANDBOX/other" 2>/dev/null &
expect 0 "${repair[@]}" --verdicts "$SANDBOX/verdicts"
wait $! || fail "the other run failed"
assert_is_fix "$OUT"
cmp "$OUT" "$SANDBOX/other" || fail "the two runs differ"

for call in wipeLedger quit shout spin; do
    assert_equal still_fails "$(jq -r "select(.code == \"Rates.$call();\").verdict" "$SANDBOX/verdicts" | sort -u)"
done
if grep -q "no Landlock" "$ERR"; then
    echo "This kernel has no Landlock, and jelixir said so."
else
    assert_equal "$before" "$(fingerprint "$WORK")"
fi
assert_equal "" "$(ls -A "$TMPDIR")"

on_till 0 repair --preset paper --jobs 1
assert_lacks "$ERR" "Running the tests"
