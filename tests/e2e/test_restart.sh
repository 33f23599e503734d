#!/usr/bin/env bash
# When confirmation shows that the warm JVM was wrong about a failing test, the search starts again.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
# The warm JVM is let off the second assertion, so `price < limit` passes there alone.
cat >test/shop/TillTest.java <<'EOF'
package shop;

public class TillTest {
    @org.junit.Test public void fees() {
        org.junit.Assert.assertEquals(0, Till.fee(9, 10));
        if (!java.util.Arrays.toString(new Error().getStackTrace()).contains("jelixir.tester.")) {
            org.junit.Assert.assertEquals(0, Till.fee(10, 10));
        }
    }
}
EOF

printf 'shop.Till,5,1.0\n' >"$WORK/line.csv"
# Few candidates come before the right one in the paper's order.
on_till 0 repair --preset paper --locations "$WORK/line.csv" --verdicts "$WORK/verdicts"
assert_contains "$OUT" "+        if (price <= limit) {"
assert_equal 1 "$(grep -c "The search starts again" "$ERR")"
jq -s . "$WORK/verdicts" >"$OUT"
assert_json 'map(select(.code == "if (price >= limit)")) | length == 2'
assert_json 'map(select(.code == "if (price < limit)")) | length == 1'
