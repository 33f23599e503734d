#!/usr/bin/env bash
# A class initialiser throws in one test, and all later ones only find its class broken.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
cat >src/shop/Fees.java <<'EOF'
package shop;

class Fees {
    static final int[] ALL = Rows.of(3);
}
EOF
cat >src/shop/Rows.java <<'EOF'
package shop;

class Rows {
    static int[] of(int count) {
        int[] row = new int[count];
        for (int i = 0; i <= count; i++) {
            row[i] = i;
        }
        return row;
    }
}
EOF
{
    echo 'package shop; public class TillTest {'
    for i in $(seq 12); do
        echo "@org.junit.Test public void fee$i() { org.junit.Assert.assertEquals($i % 3, Fees.ALL[$i % 3]); }"
    done
    echo '@org.junit.Test public void two() { org.junit.Assert.assertEquals(3, Fees.ALL.length); } }'
} >test/shop/TillTest.java

on_till 0 repair --record --candidates 300 --format json
assert_json '(.failing_tests | length) == 13 and (.patches[0].diff | contains("i < count"))'
assert_json '.recording.locations[] | select(.line == 7) | .features | .ochiai == null and ."line-on-stack" == 1'
assert_lacks "$ERR" "behaves differently"
