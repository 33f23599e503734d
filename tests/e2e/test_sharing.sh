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

# An edit that is repeated in its method answers to the tests of every place, not only to those of its location.
cat >src/shop/Queue.java <<'EOF'
package shop;

public class Queue {
    public static boolean isLate(boolean isExpress, int wait, int most) {
        if (isExpress) {
            return wait > most;
        }
        return wait > most;
    }
}
EOF
cat >test/shop/QueueTest.java <<'EOF'
package shop;

public class QueueTest {
    @org.junit.Test public void express() { org.junit.Assert.assertTrue(Queue.isLate(true, 4, 4)); }
    @org.junit.Test public void ordinary() { org.junit.Assert.assertFalse(Queue.isLate(false, 4, 4)); }
}
EOF
on_till 0 repair --exhaustive --at src/shop/Queue.java:6 --verdicts "$verdicts"
jq --slurp 'map(select(.code == "return wait >= most;") | [.edits, .verdict]) | sort' "$verdicts" >"$WORK/all"
assert_json '. == [[1, "plausible"], [2, "breaks_test"]]' "$WORK/all"
