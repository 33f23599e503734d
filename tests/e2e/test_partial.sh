#!/usr/bin/env bash
# Several failing tests: a patch for those that can be mended, and one of two edits for two faults.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
cat >src/shop/Greeting.java <<'EOF'
package shop;

public class Greeting {
    public static String of(String name) {
        return "Helo, " + name;
    }
}
EOF
cat >test/shop/GreetingTest.java <<'EOF'
package shop;

public class GreetingTest {
    @org.junit.Test public void greets() {
        org.junit.Assert.assertEquals("Hello, Ann", Greeting.of("Ann"));
    }
}
EOF

# Two tests that nothing mends. One comes first and runs none of the code, and one runs the faulty statement.
cat >test/shop/AaTest.java <<'EOF'
package shop;

public class AaTest {
    @org.junit.Test public void later() {
        org.junit.Assert.fail("not written yet");
    }

    @org.junit.Test public void wish() {
        Till.fee(11, 10);
        org.junit.Assert.fail("not written yet");
    }
}
EOF
before=$(fingerprint .)
on_till 1 repair --apply --out "$WORK/out"
assert_equal "$before" "$(fingerprint .)"
cmp "$OUT" "$WORK/out/partial.diff" || fail "--out has another patch"
assert_contains "$OUT" "+        if (price >= limit) {"
assert_contains "$ERR" "Partly repaired"
assert_equal 2 "$(grep -A2 'Still failing' "$ERR" | grep -c shop.AaTest)"
assert_json '.outcome == "no_patch" and .patches == [] and (.partial_patch | .parts == 2 and
    (.mends | sort) == ["shop.GreetingTest#greets", "shop.TillTest#testAtLimit"] and
    (.still_failing | sort) == ["shop.AaTest#later", "shop.AaTest#wish"])' "$WORK/out/report.json"
assert_json '.runs[0].results | length == 1 and .[0].ruleId == "partial-patch" and (.[0].fixes | length) == 1' \
    "$WORK/out/report.sarif"
assert_contains "$WORK/out/report.html" "Tests that still fail"
assert_contains "$WORK/out/report.md" "**Still failing**"

# A verdict by one failing test alone is not held against that of all.
on_till 1 repair --at src/shop/Greeting.java:5 --audit 8
assert_contains "$ERR" "mends shop.GreetingTest#greets alone"
assert_lacks "$ERR" ", but is "

jq '.shard = {index: 1, count: 1, patches: 1, run: "x"}' "$WORK/out/report.json" >"$WORK/shard.json"
expect 1 merge "$WORK/shard.json"
cmp "$OUT" "$WORK/out/partial.diff" || fail "merge has another patch"
assert_contains "$ERR" "shop.AaTest#wish"

rm test/shop/AaTest.java
on_till 0 repair --apply --out "$WORK/out"
assert_is_fixed
assert_contains src/shop/Greeting.java 'return "Hello, " + name;'
assert_contains "$ERR" "It joins 2 edits"
assert_json '.patches[0].score > 0.5 and (has("partial_patch") | not)' "$WORK/out/report.json"
[[ ! -e $WORK/out/partial.diff ]] || fail "the partial patch of the earlier run is left"
