#!/usr/bin/env bash
# From a history to weights: mine, bench with a recording, and train.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till shop 4
TEST=test/shop/TillTest.java

# commit MESSAGE
commit() {
    git add .
    git -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit -qm "$1"
}

# add_test NAME PRICE LIMIT FEE
add_test() {
    sed -i "\$i @org.junit.Test public void $1() { org.junit.Assert.assertEquals($4, Till.fee($2, $3)); }" $TEST
}

echo 'package shop;
public class TillTest {
}' >$TEST
add_test below 9 10 5
echo 'package shop; public class OtherTest { @org.junit.Test public void red() { throw new Error(); } }' >test/shop/OtherTest.java
echo 'package shop; public class BrokenTest extends missing.Library {}' >test/shop/BrokenTest.java
git init -q
commit Start
sed -i 's/return 5;/return 4 + 1;/' $TILL
commit "No test"
sed -i 's/return 4 + 1;/return 5;/' $TILL
add_test farBelow 1 10 5
commit "No bug"
sed -i 's/return 0;/return 0 + 0;/' $TILL
echo 'package shop; class Helper {}' >test/shop/Helper.java
commit "Only a helper"
sed -i 's/return 0 + 0;/return 0;/' $TILL
commit "No test again"
sed -i 's|^public class Till|// A till.\n&|' $TILL
add_test nothing 0 10 5
commit "No code"
sed -i 's/^class Rates {/&\n    static int tax;/' $TILL
sed -i '$i @org.junit.Test public void tax() { Rates.tax++; }' $TEST
commit "A feature"
sed -i 's/price > limit/price >= limit/' $TILL
add_test atLimit 10 10 0
commit "SHOP-7 The limit counts"
bug=shop-$(git rev-parse --short=8 HEAD)
add_test above 11 10 0
commit "A later test"
sed -i '$i @org.junit.Test public void later() { Later.run(); }' $TEST
echo 'package shop; class Later { static void run() {} }' >src/shop/Later.java
printf '%s\n' '    static int '{a,b,c,d,e,f}';' | sed -i '/^class Rates/r /dev/stdin' $TILL
commit "Too large"
cd "$WORK"
mkdir reports empty
echo "Postage is due at the limit" >reports/SHOP-7.md
echo "Another" >reports/SHOP-70.md
before=$(fingerprint shop)

expect 0 mine empty shop --out bugs --reports reports --format json -- "${PROJECT[@]}"
assert_json '.bugs == 1 and (.projects[0].error | contains("history of empty"))'
assert_json '.projects[1] | .with_held_out_tests == 1 and .skipped == {"its change is too large": 1,
    "it changes only tests": 1, "it does not build": 1, "it changes no code": 1, "its tests pass without the fix": 1,
    "it changes no test": 2, "no test runs the test files that it changes": 1}'
assert_contains "bugs/$bug/buggy/$TILL" "price > limit"
assert_json '.removed_tests == 1' "bugs/$bug/outcome.json"
assert_contains "bugs/$bug/report.md" "at the limit"
assert_equal "shop.TillTest#atLimit" "$(grep -A 1 -x -- --test "bugs/$bug/flags" | tail -n +2)"
assert_lacks "bugs/$bug/buggy/$TEST" above
assert_contains "bugs/$bug/later/$TEST" above
assert_is_fix "bugs/$bug/fix.diff"

cp bugs/manifest.tsv first.tsv
expect 0 mine shop --out bugs -- "${PROJECT[@]}"
assert_lacks "$ERR" Trying
assert_contains "$OUT" "jelixir bench bugs/manifest.tsv"
cmp bugs/manifest.tsv first.tsv || fail "the manifest changed"
expect 1 mine shop --out bugs --commit HEAD~3 -- "${PROJECT[@]}"
assert_contains "$OUT" "cannot find symbol"
expect 0 mine shop --out quick --commit "${bug#shop-}" --no-held-out --format json -- "${PROJECT[@]}"
assert_json '.bugs == 1 and .projects[0].with_held_out_tests == 0'
expect 2 mine shop --commit nowhere
expect 2 mine shop -- --test shop.TillTest
assert_contains "$ERR" "does not describe the project"

# `==` passes the tests of the day, and only the later one tells it from the fix.
expect 0 bench bugs/manifest.tsv --format json -- --record --candidates 150
assert_json '.total.correct == 1'
# shellcheck disable=SC2016
assert_json '.held_out.rejected as $rejected | .repair.recording.patches |
    map({key: .code, value: $rejected[.fingerprint]}) | from_entries |
    .["if (price == limit)"] == "shop.TillTest#above" and has("if (price >= limit)") and .["if (price >= limit)"] == null' \
    "bench-results/$bug.json"
assert_json '.repair.stats.generated == 150' "bench-results/$bug.json"

expect 0 train --scorer --manifest bugs/manifest.tsv --save-table runs.table --out own.weights --format json
assert_json '.given.total | .bugs == 1 and .correct_at_rank_one == 1 and .correct == 1'
assert_equal "1 1" "$(grep -c '^fault' runs.table) $(grep -c '^run' runs.table)"
assert_contains runs.table wrong
assert_lacks runs.table price
# The replay gives the score that the repair gave.
assert_json "[.given.calibration[].expected] | add - $(jq '.repair.patches[0].score' "bench-results/$bug.json") | fabs < 0.002"
expect 0 train --scorer --table runs.table --out again.weights
cmp own.weights again.weights || fail "the table gives other weights"
expect 0 train --scorer --table runs.table --weights own.weights

echo '{' >"bench-results/$bug.json"
expect 0 train --scorer --manifest bugs/manifest.tsv --table runs.table
assert_contains "$ERR" "$bug.json is damaged"
assert_contains "$OUT" "Skipped 1"
sed -i '$d' runs.table
expect 2 train --scorer --table runs.table
assert_contains "$ERR" "the run-table is damaged"

assert_equal "$before" "$(fingerprint shop)"
rm shop/test/shop/BrokenTest.java
before=$(fingerprint shop)
expect 2 mine shop --inject 2 --out faults -- "${PROJECT[@]}"
assert_contains "$OUT" "shop.OtherTest#red fails already"
expect 0 mine shop --inject 2 --out faults -- "${PROJECT[@]}" --exclude-test OtherTest
faults=(faults/shop-fault-*)
assert_equal 2 ${#faults[@]}
expect 0 check --project "${faults[0]}/buggy" "${faults[0]}/fix.diff" --no-confirm "${PROJECT[@]}" --exclude-test OtherTest
for fault in "${faults[@]}"; do
    (cd "$fault/buggy" && git apply ../fix.diff)
    diff -r shop/src "$fault/buggy/src" || fail "the reference does not undo $fault"
done
assert_equal "$before" "$(fingerprint shop)"
