#!/usr/bin/env bash
# Candidates that give the same values share a verdict, and it is the one that each would get by itself.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
rm $TILL test/shop/TillTest.java
cat >src/shop/Queue.java <<'EOF'
package shop;

public class Queue {
    private static int served;

    static int next() {
        return ++served;
    }

    /** Every turn of the loop sees other values, so equivalent candidates part at different visits. */
    public static int countFrom(int[] waits, int least) {
        int count = 0;
        for (int wait : waits) {
            if (wait > least) {
                count += 1;
            }
        }
        return next() * 100 + count + served;
    }
}
EOF
cat >test/shop/QueueTest.java <<'EOF'
package shop;

public class QueueTest {
    @org.junit.Test public void countsTheLeastToo() {
        org.junit.Assert.assertEquals(104, Queue.countFrom(new int[] {9, 1, 7, 4, 2}, 4));
    }
}
EOF

verdicts=$WORK/verdicts
on_till 0 repair --exhaustive --verdicts "$verdicts"
jq --slurp . "$verdicts" >"$WORK/all"
assert_json '(map(select(.shared)) | length) > length / 5' "$WORK/all"
assert_json 'map(select(.shared)) | all(.verdict == "still_fails")' "$WORK/all"

# assert_plausible CODE...
assert_plausible() {
    local code
    for code; do
        assert_json "any(.code == \"$code\" and .verdict == \"plausible\")" "$WORK/all"
    done
}

# These equal many conditions that fail, on every turn but the fourth.
assert_plausible 'if (wait >= least)' 'if (wait > least - 1)' 'if (wait + 1 > least)'
# Before the statement `served` is 0, like other terms that fail. After the call it is 1.
assert_plausible 'return next() * 100 + (count + served) + served;'
