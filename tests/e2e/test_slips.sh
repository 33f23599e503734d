#!/usr/bin/env bash
# Slips in code that is new, where the old version has nothing to give; and an undoing that is only a guess.
# shellcheck source=coupons.sh
source "$(dirname "$0")/coupons.sh"

cp -r "$ROOT/tests/projects/coupons" shop
cd shop
git init -qb main && git add . && git commit -qm "Take coupons"

# A method was left empty, so it has no statement for the spectrum to suspect.
cat >src/shop/Wallet.java <<'END'
package shop;

import java.util.HashSet;
import java.util.Set;

public class Wallet {
    private final Set<String> codes = new HashSet<>();

    public void keep(String code) {
        codes.add(code);
    }

    public void spend(String code) {
    }

    public boolean has(String code) {
        return codes.contains(code);
    }
}
END
sed -i '$d' $TESTS
cat >>$TESTS <<'END'
    @Test
    public void aSpentCouponIsGone() {
        Wallet wallet = new Wallet();
        wallet.keep("SAVE10");
        wallet.keep("SAVE20");
        wallet.spend("SAVE10");
        assertEquals(false, wallet.has("SAVE10"));
        assertEquals(true, wallet.has("SAVE20"));
    }
}
END
repair 0 --format json
assert_json '.change.status == "new_tests" and (.patches[0] | .line == 14 and (.diff | contains("{\n+        codes.remove(code);\n     }")))'
assert_contains "$ERR" "It uses a variable that nothing read."

# The tests were compiled against a new overload. Without it they call the old one, and pass.
git checkout -q . && git clean -qfd
sed -i '$d' $CODE
echo 'public static int fee(long cents) { return (int) (cents / 10); } }' >>$CODE
sed -i '$d' $TESTS
echo '@Test public void chargesATenth() { assertEquals(7, Coupons.fee(70)); } }' >>$TESTS
git commit -qam "Charge a fee"
sed -i '$ s|}$|\npublic static int fee(int cents) { return cents % 10; } }|' $CODE
repair 0 --format json --long-shots --candidates 50
assert_json '.change.status == "found" and (.patches[0].diff | contains("return cents / 10;"))'
git reset -q --hard HEAD~1

# javac writes no code for a condition of constants, so no test is seen to run it.
sed -i '$d' $CODE
cat >>$CODE <<'END'
    static final int MOST = 9;

    public static int capped(int count) {
        if (MOST > MOST) {
            return MOST;
        }
        return count;
    }
}
END
sed -i '$d' $TESTS
echo '@Test public void capsTheCount() { assertEquals(9, Coupons.capped(12)); assertEquals(4, Coupons.capped(4)); } }' >>$TESTS
repair 0 --format json --long-shots
assert_json '.patches[0].diff | contains("+        if (count > MOST) {")'

# Tidied imports are nothing to keep, so the one other token is taken back like any slip.
git checkout -q . && git clean -qfd
sed -i 's/^package shop;/&\nimport java.util.List;/; s/percent(code) \/ 100/percent(code) % 100/' $CODE
sed -i '$d' $TESTS
echo '@Test public void takesOffATenth() { assertEquals(180, Coupons.price(200, "SAVE10")); } }' >>$TESTS
repair 0 --format json
assert_json '.change.hunks == 2 and (.patches[0].diff | contains("percent(code) / 100") and (contains("-import") | not))'

# A test that was red before does not keep those that the change broke from their patch.
git checkout -q . && git clean -qfd
sed -i '$d' $TESTS
cat >>$TESTS <<'END'
    @Test
    public void aRedOne() {
        assertEquals("red", "green");
    }

    @Test
    public void takesOffATenth() {
        assertEquals(180, Coupons.price(200, "SAVE10"));
    }
}
END
git commit -qam "Add tests"
sed -i 's|cents - cents \* percent|cents + cents * percent|' $CODE
repair 1 --format json
assert_json '.change.red_before == ["shop.CouponsTest#aRedOne"] and .partial_patch.still_failing == .change.red_before'
assert_json '.partial_patch.diff | contains("+        return cents - cents * percent")'
assert_contains "$ERR" "tests that the change broke"
git reset -q --hard HEAD~1

# Only undoing two distant hunks together mends the tests. That drops much, so it is no patch unless asked for.
git checkout -q . && git clean -qfd
sed -i 's/return code.trim().toUpperCase();/return new StringBuilder(code).reverse().toString().concat("?");/
    s|cents - cents \* percent(code) / 100|Math.max(Math.floorMod(cents, 7), code.length())|
    s/= 50;/= 25 + 25;/' $CODE
repair 1 --format json --candidates 1
assert_json '.patches == [] and (.guesses[0] | .schema == "undo-hunks" and .score < 0.5) and (.change.cause | length) == 2'
repair 0 --format json --candidates 1 --long-shots
assert_json '.patches[0].schema == "undo-hunks"'

# A fix that is half done leaves its test red in a new way, and is still the first suspect.
git checkout -q . && git clean -qfd
sed -i 's/Math.min(\(Integer.parseInt(name.substring(4))\), MOST_PERCENT)/\1/' $CODE
git commit -qam "Lose the cap"
sed -i 's/return \(Integer.parseInt(name.substring(4))\);/return Math.min(\1, MOST_PERCENT + 1);/' $CODE
repair 0 --long-shots --format json
assert_json '.change | .status == "red_before" and .alters_failure'
assert_json '.patches[0] | .edits_change and (.code | endswith(", MOST_PERCENT);"))'
assert_contains "$ERR" "the change is still a suspect"
