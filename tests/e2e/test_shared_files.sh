#!/usr/bin/env bash
# Tests that write the same file take turns, in new JVMs too; and --no-cache keeps nothing.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
cat >test/shop/ReceiptTest.java <<'EOF'
package shop;

import java.nio.file.*;

public class ReceiptTest {
    @org.junit.Test public void holdsItsFile() throws Exception {
        Path receipt = Files.createFile(Paths.get("receipt"));
        Thread.sleep(1000);
        org.junit.Assert.assertEquals(0, Till.fee(10, 10));
        Files.delete(receipt);
    }
}
EOF
fixes=('price >= limit' 'limit <= price' 'price + 1 > limit')
for i in "${!fixes[@]}"; do
    sed "s/price > limit/${fixes[i]}/" $TILL | diff -u $TILL --label $TILL --label $TILL - >"$WORK/$i.diff" || true
done

on_till 0 check --validator plain --jobs 3 --no-cache --format json "$WORK"/*.diff
assert_json '[.patches[].verdict] == ["plausible", "plausible", "plausible"]'
assert_equal "" "$(find "$XDG_CACHE_HOME" -type f)"

on_till 0 locate
on_till 0 locate
assert_lacks "$ERR" "Running the tests"
on_till 0 locate --no-cache
assert_contains "$ERR" "Running the tests"
