#!/usr/bin/env bash
# A rival comes with a test that tells it from the patch, and adding that test settles the matter.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
cat >test/shop/TillTest.java <<'EOF'
package shop;

import static org.junit.Assert.*;

public class TillTest {
    @org.junit.Test public void atLimit() {
        // The literals of this line cannot vary.
        byte[] constants = {1, 2};
        assertEquals(0, Till.fee(10, 10));
    }

    @org.junit.Test public void below() {
        assertEquals(5, Till.fee(9, 10));
    }
}
EOF
# With the usual margin, `==` is too unlikely to be a rival.
sed 's/rival-margin\t.*/rival-margin\t5/' "$ROOT/data/prior.weights" >"$WORK/wide.weights"
PROJECT+=(--weights "$WORK/wide.weights")
before=$(fingerprint .)
on_till 0 repair --at $TILL:5 --long-shots --format json --out "$WORK/out"
assert_json '.patches[0].code == "if (price >= limit)"'
# shellcheck disable=SC2016 # the backquotes are text
sentence='A test to add: TillTest#atLimit with `assertEquals(0, Till.fee(11, 10));` at line 9. With the patch it passes; with this edit it gets <5>.'
assert_equal "$sentence" "$(jq -r '.rivals[] | select(.code == "if (price == limit)") | .test_to_add' "$OUT")"
assert_contains "$ERR" "$sentence"
assert_contains "$WORK/out/report.html" "Till.fee(11, 10)"
assert_equal "$before" "$(fingerprint .)"
assert_contains "$WORK/out/report.md" "  - A test to add: TillTest#atLimit with \`assertEquals(0, Till.fee(11, 10));\` at line 9."

sed -i 's/assertEquals(0, Till.fee(10, 10));/& assertEquals(0, Till.fee(11, 10));/' test/shop/TillTest.java
on_till 0 repair --at $TILL:5 --long-shots --format json
assert_json 'all(.rivals[]; .code != "if (price == limit)")'
