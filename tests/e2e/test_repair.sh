#!/usr/bin/env bash
# What repair prints, writes and exits with, under each JUnit.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till junit3 3
on_till 0 repair --preset paper
git apply <"$OUT"
assert_is_fixed
on_till 3 repair --format json
assert_json '.outcome == "nothing_to_repair" and .failing_tests == [] and .patches == []'
# A class that is not called like a test is one if --test names it, whatever the cache holds.
echo 'package shop; public class Issue7 extends junit.framework.TestCase {
    public void testFree() { assertEquals(0, Till.fee(9, 10)); } }' >test/shop/Issue7.java
on_till 3 locate --test 'shop.TillTest'
on_till 0 locate --test 'shop.Issue7#testFree'

make_till junit5 5
on_till 0 repair --preset paper --without context --apply
assert_is_fixed

make_till junit4 4
before=$(fingerprint .)
on_till 0 repair --format json --at $TILL:5 --patches 3 --jobs 1 --out "$WORK/out"
assert_json '.version == 1 and .outcome == "repaired" and .failing_tests == ["shop.TillTest#testAtLimit"]'
assert_json '[.patches[].rank] == [1, 2, 3] and ([.patches[].diff] | unique | length == 3)'
assert_json 'all(.patches[]; (.schema | type) == "string" and .score >= 0 and .score <= 1)'
assert_json '.stats | .generated >= .validated + .rejected_by_compiler and .validated > .plausible and .plausible >= 3'
assert_json '[.stats.seconds | .build, .locate, .search, .confirm | numbers] | length == 4'
patches=$(jq .patches "$OUT")
assert_equal "$patches" "$(jq .patches "$WORK/out/report.json")"
assert_equal 3 "$(grep -rl '^diff --git' "$WORK/out" --exclude 'report.*' | wc -l)"
on_till 0 repair --format json --at $TILL:5 --patches 3 --jobs 2
assert_equal "$patches" "$(jq .patches "$OUT")"

# The failing test never gets to this line.
on_till 1 repair --preset paper --at $TILL:6 --apply
assert_equal "" "$(cat "$OUT")"
assert_contains "$ERR" "Till.java:6"

# Every candidate by a new javac would take minutes. On a busy machine the time may end before the search starts.
run repair "${PROJECT[@]}" --validator plain --exhaustive --at $TILL:8 --timeout 4s --format json
assert_json '.patches == [] and (.outcome == "no_patch" and .out_of_time or (.error // "" | test("time")))'
assert_equal "$before" "$(fingerprint .)"
assert_equal "" "$(ls -A "$TMPDIR")"
