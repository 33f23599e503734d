#!/usr/bin/env bash
# Patches are judged by the values that they take, say why they should be believed, and are only guesses if the tests say little.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
on_till 0 repair
assert_is_fix "$OUT"
assert_contains "$ERR" "TillTest#testAtLimit expected <0> and got <5>."
assert_contains "$ERR" "In that test \`price > limit\` was false, and \`price >= limit\` is true."
assert_contains "$ERR" "2 passing tests run it, and the edit made no difference."

rm $TILL test/shop/TillTest.java
cat >src/shop/Bag.java <<'EOF'
package shop;

import java.util.HashSet;
import java.util.Set;

public class Bag {
    public static int count(int[] items) {
        int count = 0;
        for (int item : items) {
            if (item == 0) {
                break;
            }
            count++;
        }
        return count;
    }

    public static String distinct(String letters) {
        Set<Character> seen = new HashSet<>();
        for (char letter : letters.toCharArray()) {
            seen.add(letter);
        }
        return seen.toString();
    }

    public static boolean isOpen(int hour, boolean isHoliday) {
        if (hour > 20) {
            return true;
        }
        return !isHoliday;
    }

    public static int charge(int weight) {
        int cents = 0;
        if (weight > 0) {
            cents += weight;
        }
        cents += 7;
        return cents;
    }

    public static void admit(int age, int height, int weight, int shoes) {
        throw new IllegalStateException();
    }
}
EOF
cat >test/shop/BagTest.java <<'EOF'
package shop;

import static org.junit.Assert.*;

public class BagTest {
    @org.junit.Test public void countsZeros() {
        assertEquals(3, Bag.count(new int[] {4, 0, 4}));
    }

    @org.junit.Test public void counts() {
        assertEquals(2, Bag.count(new int[] {4, 5}));
    }

    @org.junit.Test public void keepsOrder() {
        assertEquals("[z, a, m]", Bag.distinct("zamaz"));
        assertEquals("[m, z, a]", Bag.distinct("mzaa"));
    }

    @org.junit.Test public void closesLate() {
        assertFalse(Bag.isOpen(22, false));
    }

    @org.junit.Test public void chargesByWeight() {
        assertEquals(3, Bag.charge(3));
        assertEquals(4, Bag.charge(4));
    }

    @org.junit.Test public void admits() {
        Bag.admit(30, 180, 80, 44);
    }

    @org.junit.Test(expected = IllegalStateException.class) public void refuses() {
        Bag.admit(0, 0, 0, 0);
    }
}
EOF

on_till 0 repair --test '*#countsZeros' --at src/shop/Bag.java:10 --record --candidates 600 --weights "$ROOT/data/prior.weights" --format json
features() {
    jq -c --arg code "$1" '[.recording.patches[] | select(.code == $code) | .features | keys[] | select(test("branch|narrows|decision|disguise"))]' "$OUT"
}
assert_equal '["shuts-branch"]' "$(features 'if (item == 1)')"
assert_equal '["shuts-branch"]' "$(features 'if (item < 0)')"
assert_equal '["narrows-to-nothing"]' "$(features 'if (item == 0 && count == 0)')"
assert_json '.patches[0].code | test("item == 1|item < 0") | not'

on_till 0 repair --test '*#closesLate' --at src/shop/Bag.java:28 --record --candidates 75 --format json
assert_equal '["constant-in-disguise"]' "$(features 'return isHoliday;')"
assert_json '.patches[0].code == "return false;"'
on_till 0 repair --test '*#chargesByWeight' --at src/shop/Bag.java:35 --record --candidates 200 --format json
assert_json '[.recording.patches[] | select(.schema == "change-branch" and (.diff | contains("} else {"))) | .features["shuts-branch"]] == [1]'

on_till 0 repair --test '*#keepsOrder'
assert_equal "import java.util.LinkedHashSet; Set<Character> seen = new LinkedHashSet<>();" "$(grep '^+[^+]' "$OUT" | cut -c2- | xargs)"

# Any of four arguments tells the two calls apart.
on_till 1 repair --test '*#admits' --out ../guessed
[[ ! -s $OUT ]] || fail "a guess was printed"
assert_contains "$ERR" "Guesses, with their chance of being right:"
assert_json '.patches == [] and (.guesses | length == 3 and all(.score < 0.5 and .diff != ""))' ../guessed/report.json
assert_contains ../guessed/report.md "Guesses"
assert_contains ../guessed/report.html "Guesses"
on_till 0 repair --test '*#admits' --long-shots --format json
assert_equal "$(jq .guesses[0].diff ../guessed/report.json)" "$(jq .patches[0].diff "$OUT")"
for shard in 1 2; do
    run repair --test '*#admits' --shard $shard/2 --format json "${PROJECT[@]}"
    cp "$OUT" ../$shard.json
done
expect 1 merge ../1.json ../2.json --format json
assert_json ".guesses[0].score - $(jq .guesses[0].score ../guessed/report.json) | fabs < 0.0001"
