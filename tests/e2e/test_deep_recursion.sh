#!/usr/bin/env bash
# Frames are larger in a warm JVM. That must neither reject the right patch nor hide an overflow.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
CHAIN=src/shop/Chain.java
cat >$CHAIN <<'EOF'
package shop;

class Chain {
    Chain next;

    boolean isLast() { return next == null; }

    int weight() { return 2; }

    int total() {
        if (isLast()) {
            return weight();
        }
        return next.total() - weight();
    }
}
EOF

# test_with_links COUNT...: the test adds up a chain of each length in turn.
test_with_links() {
    cat >test/shop/TillTest.java <<EOF
package shop;

public class TillTest {
    @org.junit.Test public void addsUp() {
        for (int count : new int[] {$(printf '%s, ' "$@")}) {
            Chain first = null;
            for (int i = 0; i < count; i++) {
                Chain link = new Chain();
                link.next = first;
                first = link;
            }
            org.junit.Assert.assertEquals(2 * count, first.total());
        }
    }
}
EOF
}

diff_of() {
    sed "$1" $CHAIN | diff -u $CHAIN --label $CHAIN --label $CHAIN - >"$WORK/$2" || true
}

diff_of 's/total() - /total() + /' sum
diff_of 's/total() - /total() * /' product
diff_of 's/return next.total().*/int sum = 0; for (Chain c = this; c != null; c = c.next) sum += 2; return sum;/' loop

test_with_links 3 7000
on_till 0 repair --candidates 200 --long-shots
assert_contains "$OUT" "next.total() + weight()"
assert_lacks "$ERR" "behaves differently"

test_with_links 200000
on_till 0 check --format json "$WORK/sum" "$WORK/product" "$WORK/loop"
assert_json '[.patches[].verdict] == ["plausible", "still_fails", "still_fails"]'
assert_lacks "$ERR" "behaves differently"
