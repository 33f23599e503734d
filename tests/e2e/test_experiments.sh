#!/usr/bin/env bash
# Experiments tell apart statements that the same tests run, and a constant that they read is a location.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
rm $TILL test/shop/TillTest.java
cat >src/shop/Post.java <<EOF
package shop;

public class Post {
    private static final String STAMP = "Frist class";
    private static final String UNUSED = "Second class";
    private int log;

    public int price(int grams, int[] rates) {
        int zone = 1;
        int price = rates[zone];
        int fee = grams / 10;
        if (grams > 100) {
            price = price * 20;
        }
$(for i in {1..16}; do echo "        log += $i;"; done)
        return price + fee;
    }

    public String stamp() {
        return STAMP;
    }

    public int weigh(int... parcels) {
$(for i in {1..18}; do echo "        log -= $i;"; done)
        for (int grams : parcels) {
            if (grams != 0) {
                throw new IllegalArgumentException();
            }
        }
        return parcels.length;
    }
}
EOF
cat >test/shop/PostTest.java <<'EOF'
package shop;

import static org.junit.Assert.assertEquals;

public class PostTest {
    @org.junit.Test public void heavy() {
        assertEquals(150, new Post().price(100, new int[] {0, 7, 9}));
    }

    @org.junit.Test public void weighed() {
        assertEquals(2, new Post().weigh(5, 6));
    }

    @org.junit.Test public void stamped() {
        assertEquals("First class", new Post().stamp());
    }
}
EOF

# response_at TEXT: the feature that experiments gave the statement.
response_at() {
    jq -r --arg code "$1" '.locations[] | select(.code | startswith($code)) | .shares | keys[]
        | select(test("^(no-response|only-breaks|changes-failure|gets-test|passes-by)"))' "$OUT"
}
on_till 0 locate --test '*#heavy' --order repair --format json --weights "$ROOT/data/prior.weights"
assert_json '.locations[0].code == "if (grams > 100) {"'
assert_equal passes-by-decision "$(response_at 'if (grams')"
assert_equal changes-failure "$(response_at 'int fee')"
assert_equal no-response "$(response_at 'log += 3;')"

# The test dies at the first parcel, and must be let past the second too.
on_till 0 locate --test '*#weighed' --order repair --format json
assert_equal passes-by-decision "$(response_at 'if (grams != 0')"

on_till 0 locate --test '*#stamped' --format json
assert_json '[.locations[].line] | sort == [4, 35]'
on_till 0 repair --test '*#stamped' --long-shots
assert_equal '+    private static final String STAMP = "First class";' "$(grep '^+ ' "$OUT")"
