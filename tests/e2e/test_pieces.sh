#!/usr/bin/env bash
# Two faults with a failing test each get one patch of two edits.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
cat >src/shop/Greeting.java <<'EOF'
package shop;

public class Greeting {
    public static String of(String name) {
        return "Helo, " + name;
    }
}
EOF
cat >test/shop/GreetingTest.java <<'EOF'
package shop;

public class GreetingTest {
    @org.junit.Test public void greets() {
        org.junit.Assert.assertEquals("Hello, Ann", Greeting.of("Ann"));
    }
}
EOF

on_till 0 repair --apply
assert_is_fixed
assert_contains src/shop/Greeting.java 'return "Hello, " + name;'
assert_contains "$ERR" "It joins 2 edits"
