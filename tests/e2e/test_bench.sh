#!/usr/bin/env bash
# bench: verdicts, labels, a crash, an interruption, and results that must not mix.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

junit=$("$ROOT/scripts/classpath.sh" "$ROOT/tests/bench/pom.xml")
mkdir -p 'set/a box'/{src,test} set/{stuck,empty}
cat >'set/a box/src/Box.java' <<'JAVA'
public class Box {
    static int second(int a, int b) {
        return a;
    }
}
JAVA
cat >'set/a box/test/BoxTest.java' <<'JAVA'
public class BoxTest {
    @org.junit.Test public void second() {
        org.junit.Assert.assertEquals(17, Box.second(40, 17));
        org.junit.Assert.assertEquals(23, Box.second(5, 23));
    }
}
JAVA
# reference TEXT: a fix that puts TEXT in place of the return statement.
reference() {
    printf '%s\n' '--- a/src/Box.java' '+++ b/src/Box.java' '@@ -3 +3 @@' '-        return a;' "+$1" >set/box.diff
}
reference 'return   b ; // the second'
printf '%s\n' --classpath "$junit" >set/box.flags
# A repair waits for ever for this report.
mkfifo set/never.txt
printf '%s\t%s\t%s\t%s\t%s\t%s\t%s\n' name project folder flags flags_file reference report \
    box/1 shop 'a box' '--src src --tests "test"' box.flags box.diff - \
    stuck shop stuck - - - never.txt \
    empty other empty - - - - >set/bugs.tsv
bench=(bench set/bugs.tsv --results out --preset paper --jobs 1)

stuck_repair() {
    pgrep -f "^$(realpath "$JELIXIR") repair $(realpath "$WORK")/set/stuck " >stuck.pid
}
# start: runs the benchmark in the background up to the repair that waits.
start() {
    "$JELIXIR" "${bench[@]}" --format json >"$OUT" 2>"$ERR" &
    eventually stuck_repair
}

start
kill -TERM $!
wait $! || STATUS=$?
assert_status 143
assert_equal "box%2F1.json" "$(ls out)"
assert_equal "" "$(ls "$TMPDIR")"
assert_lacks out/box%2F1.json box.diff

start
kill -KILL "$(<stuck.pid)"
wait $! || fail "one crash ended the benchmark"
assert_lacks "$ERR" "Repairing box/1"
assert_json '[.bugs[].outcome] == ["repaired", "crashed", "error"]'
assert_json '.bugs[0] | .verdict == "identical" and .correct_rank == 1 and .stats.validated > 0'
assert_json '.projects.shop.correct == 1 and .total.failed == 2 and .schemas["change-return"].correct == 1'
patch=$(jq -r '.bugs[0].fingerprint' "$OUT")

reference 'return b + 0;'
expect 0 "${bench[@]}" --only shop --format json
assert_json '.total.bugs == 2 and .total.unlabelled == 1'
printf 'name\tfingerprint\tlabel\treason\nbox/1\t%s\tcorrect\tadding 0 changes nothing\n' "$patch" >labels.tsv
expect 0 bench set/bugs.tsv --results out --summary --labels labels.tsv --shard 1/2
grep -qE '^total +2 +1 +0 +0 +0 +1 +0$' "$OUT" || fail "the totals are wrong"
printf 'Our labels\r\nName;Fingerprint;Label;Reason\r\nBox/1;%s;Wrong;"adding 0 changes nothing"\r\n' "${patch^^}" >labels.tsv
expect 0 bench set/bugs.tsv --results out --summary --labels labels.tsv --format json
assert_json '.total.wrong == 1 and .bugs[0].reason == "adding 0 changes nothing"'

# refused TEXT ARGUMENT...
refused() {
    expect 2 "${bench[@]}" "${@:2}"
    assert_contains "$ERR" "$1"
}
refused "other flags" --patches 2
refused "--apply" -- --apply
refused "1/4" --shard 3/2
refused "shpo" --only shpo
sed -i 's/Wrong/maybe/' labels.tsv
refused "labels.tsv:3" --labels labels.tsv
echo '{"version": 2}' >out/empty.json
refused "empty.json is from a newer"
echo '{"vers' >out/empty.json
refused "empty.json is damaged"
expect 0 "${bench[@]}" --only empty --again
sed -i 's/return a/return z/' set/box.diff
refused "bugs.tsv:2"
