#!/usr/bin/env bash
# Patches of several edits, grown from candidates that came close.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
rm "$TILL" test/shop/TillTest.java

# with_bug CLASS MEMBERS TEST...: makes that the project's only class, with one test for each body.
with_bug() {
    local number=0 body
    rm -f src/shop/*.java test/shop/*.java
    printf 'package shop;\n\npublic class %s {\n%s\n}\n' "$1" "$2" >"src/shop/$1.java"
    {
        printf 'package shop;\n\nimport static org.junit.Assert.*;\n\npublic class %sTest {\n' "$1"
        for body in "${@:3}"; do
            printf '    @org.junit.Test public void case%d() { %s }\n' $((++number)) "$body"
        done
        echo '}'
    } >"test/shop/$1Test.java"
}

added_lines() {
    jq -r '.patches[0].diff' "$OUT" | sed -n 's/^+  *//p' | paste -sd' '
}

# Two assignments, of which the first gets the one test past its first assertion.
with_bug Parcel '    int width;
    int height;
    int depth;

    Parcel copy() {
        Parcel copy = new Parcel();
        copy.width = width;
        return copy;
    }' \
    'Parcel p = new Parcel(); p.height = 7; p.depth = 9; assertNotSame(p, p.copy()); assertEquals(7, p.copy().height); assertEquals(9, p.copy().depth);' \
    'Parcel p = new Parcel(); p.width = 3; assertEquals(3, p.copy().width); assertNotSame(p, p.copy());' \
    'Parcel p = new Parcel(); assertEquals(0, p.copy().depth);'
on_till 0 repair --long-shots --format json --jobs 1
assert_contains "$ERR" "Joining edits that came close"
assert_contains "$ERR" "One of them alone only gets a failing test further"
assert_equal "copy.height = height; copy.depth = depth;" "$(added_lines)"
alone=$(jq -c '[.patches[] | .diff, .score]' "$OUT")
on_till 0 repair --long-shots --format json --jobs 2
assert_equal "$alone" "$(jq -c '[.patches[] | .diff, .score]' "$OUT")"

# Weights that have no place for such patches turn them off.
grep -v first-edit "$ROOT/data/default.weights" >"$WORK/single.weights"
on_till 1 repair --weights "$WORK/single.weights"
assert_lacks "$ERR" "Joining edits"

# Two arguments of one call.
with_bug Frame '    static int[] inner(int width, int height) {
        return pair(width + 1, height + 1);
    }

    private static int[] pair(int first, int second) {
        return new int[] {first, second};
    }

    static int[] outer(int width, int height) {
        return pair(width, height);
    }' \
    'assertEquals(39, Frame.inner(40, 20)[0]); assertEquals(19, Frame.inner(40, 20)[1]);' \
    'assertArrayEquals(new int[] {4, 2}, Frame.outer(4, 2));'
on_till 0 repair --format json --long-shots --at src/shop/Frame.java:5
assert_equal "return pair(width - 1, height - 1);" "$(added_lines)"

# Two clauses, of which each mends the failing test and breaks another.
with_bug Gate '    static boolean opens(boolean ticket, boolean staff, boolean badge) {
        return ticket;
    }' \
    'assertTrue(Gate.opens(false, true, true));' \
    'assertFalse(Gate.opens(false, true, false));' \
    'assertFalse(Gate.opens(false, false, true));' \
    'assertTrue(Gate.opens(true, false, true)); assertTrue(Gate.opens(true, true, false)); assertFalse(Gate.opens(false, false, false));'
on_till 0 repair --format json --long-shots
assert_contains "$ERR" "several changes to a condition"
[[ $(added_lines) =~ ^return\ ticket\ \|\|\ (staff\ \&\&\ badge|badge\ \&\&\ staff)\;$ ]] || fail "it adds $(added_lines)"

# Three clauses, of which no two are enough.
with_bug Vault '    static boolean opens(boolean owner, boolean staff, boolean badge, boolean escorted) {
        return owner;
    }' \
    'assertTrue(Vault.opens(false, true, true, true));' \
    'assertFalse(Vault.opens(false, true, true, false)); assertFalse(Vault.opens(false, true, false, true)); assertFalse(Vault.opens(false, false, true, true));' \
    'assertTrue(Vault.opens(true, false, false, false));'
on_till 0 repair --format json --long-shots
[[ $(added_lines) =~ ^return\ owner\ \|\|\ [a-z]+\ \&\&\ [a-z]+\ \&\&\ [a-z]+\;$ ]] || fail "it adds $(added_lines)"

# A condition that needs both another operator and one more clause.
with_bug Stock '    static boolean isLow(int count, int least, boolean recalled) {
        return count < least;
    }' \
    'assertTrue(Stock.isLow(5, 5, false)); assertTrue(Stock.isLow(9, 5, true));' \
    'assertFalse(Stock.isLow(6, 5, false)); assertFalse(Stock.isLow(9, 5, false)); assertTrue(Stock.isLow(4, 5, false));'
on_till 0 repair --format json --long-shots
assert_equal "return count <= least || recalled;" "$(added_lines)"
