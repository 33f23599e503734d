#!/usr/bin/env bash
# A fix that does far more work than the failing run did is stopped, put off, and found after all.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till shop 4
cat >$TILL <<'JAVA'
package shop;

public class Till {
    public static long sum(int count, int limit) {
        long sum = 0;
        if (count < limit) {
            for (int i = 0; i < 400000; i++) {
                sum += i % 3;
            }
        }
        return sum;
    }
}
JAVA
cat >test/shop/TillTest.java <<'JAVA'
package shop;

public class TillTest {
    @org.junit.Test public void atLimit() {
        org.junit.Assert.assertTrue(Till.sum(1, 1) > 100);
    }

    @org.junit.Test public void above() {
        org.junit.Assert.assertEquals(0, Till.sum(2, 1));
    }
}
JAVA

# A search that is cut short says what it has left undecided.
on_till 1 repair --at $TILL:6 --candidates 5 --verdicts "$WORK/verdicts" --format json
assert_json '.stats | .generated == 5 and .stopped > 0'
assert_contains "$ERR" "ran too long"
assert_equal true "$(jq 'select(.code == "if (count <= limit)") | .stopped' "$WORK/verdicts")"

on_till 0 repair --at $TILL:6 --verdicts "$WORK/verdicts"
assert_contains "$OUT" "+        if (count <= limit) {"
assert_equal plausible "$(jq -r 'select(.code == "if (count <= limit)") | .verdict' "$WORK/verdicts")"
cp "$OUT" "$WORK/fix.diff"
on_till 0 check "$WORK/fix.diff"

# In a class initialiser too, a first try has little patience, beyond what the initialiser took without a patch.
cat >$TILL <<'JAVA'
package shop;

public class Till {
    static long total;

    static {
        int limit = 1;
        for (int i = 0; i < 200000; i++) {
            total += i % 1;
        }
        if (total + 1 < limit) {
            for (int i = 0; i < 2000000; i++) {
                total += i % 3;
            }
        }
    }

    public static long sum(int count, int limit) {
        return count > limit ? 0 : total;
    }
}
JAVA
sed '/other-locations/d; s/statement-size.*/statement-size\t-1.5/' "$ROOT/data/default.weights" >"$WORK/unlikely.weights"
on_till 1 repair --at $TILL:11 --candidates 5 --weights "$WORK/unlikely.weights" --verdicts "$WORK/verdicts"
jq --slurp . "$WORK/verdicts" >"$WORK/all"
assert_json 'any(.stopped) and any(.stopped | not)' "$WORK/all"
# A likely candidate does not wait for its second.
on_till 0 repair --at $TILL:11 --candidates 5
assert_contains "$OUT" "-        if (total + 1 < limit) {"

# The fault skips all work. With the fix, one test goes on asserting for long, and a passing one computes.
cat >$TILL <<'JAVA'
package shop;

public class Till {
    public static long sum(int turns) {
        long sum = 0;
        for (int i = 0; i > turns; i++) {
            sum++;
        }
        return sum;
    }
}
JAVA
cat >test/shop/TillTest.java <<'JAVA'
package shop;

public class TillTest {
    @org.junit.Test public void often() {
        for (int i = 0; i < 400; i++) {
            org.junit.Assert.assertEquals(1000000, Till.sum(1000000));
        }
    }

    @org.junit.Test public void atLength() {
        Till.sum(100000000);
    }
}
JAVA
sed 's/i > turns/i < turns/' $TILL | diff -u $TILL --label $TILL --label $TILL - >"$WORK/fix.diff" || true
on_till 0 check "$WORK/fix.diff"
