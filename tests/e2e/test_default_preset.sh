#!/usr/bin/env bash
# What only the default preset does: one edit in several places, and an exception and a bound taken from the failing test.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
rm $TILL test/shop/TillTest.java
cat >src/shop/Shelf.java <<'EOF'
package shop;

public class Shelf {
    private final int[] slots = new int[8];
    private int size;

    public void add(int item) {
        slots[size++] = item;
    }

    public boolean has(int item) {
        for (int i = 0; i < slots.length; i++) {
            if (slots[i] == item) {
                return true;
            }
        }
        return false;
    }

    public int find(int item) {
        for (int i = 0; i < slots.length; i++) {
            if (slots[i] == item) {
                return i;
            }
        }
        return -1;
    }

    public static String label(String name) {
        return name.trim();
    }

    public static int negate(int count) {
        return -count;
    }
}
EOF
cat >test/shop/ShelfTest.java <<'EOF'
package shop;

import static org.junit.Assert.*;

public class ShelfTest {
    @org.junit.Test public void emptySlotsHoldNothing() {
        Shelf shelf = new Shelf();
        shelf.add(7);
        assertEquals("false -1", shelf.has(0) + " " + shelf.find(0));
    }

    @org.junit.Test public void findsWhatWasAdded() {
        Shelf shelf = new Shelf();
        for (int item : new int[] {7, 3, 0}) {
            shelf.add(item);
            assertTrue(shelf.has(item));
        }
        assertEquals(2, shelf.find(0));
    }

    @org.junit.Test public void negates() {
        assertEquals(-3, Shelf.negate(3));
        assertEquals(70000, Shelf.negate(-70000));
        assertEquals(-Integer.MAX_VALUE, Shelf.negate(Integer.MAX_VALUE));
        assertEquals(Integer.MAX_VALUE, Shelf.negate(-Integer.MAX_VALUE));
        try {
            Shelf.negate(Integer.MIN_VALUE);
            fail();
        } catch (IllegalArgumentException expected) {
        }
    }

    @org.junit.Test public void labelNeedsName() {
        assertEquals("a", Shelf.label(" a "));
        try {
            Shelf.label(null);
            fail();
        } catch (IllegalStateException expected) {
        }
    }
}
EOF

on_till 0 repair --test '*#emptySlotsHoldNothing' --long-shots
assert_equal 2 "$(grep -c '^+ *for (int i = 0; i < size; i++) {$' "$OUT")"

on_till 0 repair --test '*#labelNeedsName'
assert_equal "if (name == null) { throw new IllegalStateException(); }" "$(grep '^+ ' "$OUT" | cut -c2- | xargs)"

on_till 0 repair --test '*#negates'
assert_contains "$OUT" "if (count == Integer.MIN_VALUE) {"
assert_contains "$ERR" "condition for throwing"
