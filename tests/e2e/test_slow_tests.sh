#!/usr/bin/env bash
# Slow tests are cut short for coverage, yet a slow target is found, and the others still judge the patch.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
rm test/shop/TillTest.java
cat >test/shop/ALateTest.java <<'EOF'
package shop;

public class ALateTest {
    /** After this the run is in a hurry. */
    @org.junit.Test public void waits() throws Exception {
        if (new java.io.File("waited").createNewFile()) {
            Thread.sleep(15000);
        }
    }
}
EOF
cat >test/shop/SlowTest.java <<'EOF'
package shop;

import static org.junit.Assert.*;

public class SlowTest {
    static void compute() {
        java.lang.management.ThreadMXBean threads = java.lang.management.ManagementFactory.getThreadMXBean();
        for (long end = threads.getCurrentThreadCpuTime() + 900_000_000; threads.getCurrentThreadCpuTime() < end;) {
        }
    }

    @org.junit.Test public void atLimit() { compute(); assertEquals(0, Till.fee(10, 10)); }
    @org.junit.Test public void above() { compute(); assertEquals(0, Till.fee(11, 10)); }
    @org.junit.Test public void brokenAllAlong() { compute(); fail(); }
}
EOF
for operator in '>=' '=='; do
    sed "s/price > limit/price $operator limit/" $TILL | diff -u $TILL --label $TILL --label $TILL - >"$WORK/$operator" || true
done

on_till 0 check --test '*#atLimit' --format json "$WORK/==" "$WORK/>="
assert_contains "$ERR" "2 slow tests were cut short"
assert_json '[.patches[] | [.verdict, .test]] == [["plausible", null], ["breaks_test", "shop.SlowTest#above"]]'
