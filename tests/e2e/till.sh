# shellcheck shell=bash
# A tiny project with one wrong operator, for the tests of repair, locate and explain.
# shellcheck source=lib.sh
source "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

TILL=src/shop/Till.java

# make_till FOLDER VERSION: makes the project with tests in that version of JUnit, enters it, and sets PROJECT to
# the flags that describe it.
make_till() {
    local pom parent="" mark="" assertions
    case $2 in
    3) pom=frameworks/junit3.pom parent="extends junit.framework.TestCase" assertions=junit.framework.Assert ;;
    4) pom=bench/pom.xml mark=@org.junit.Test assertions=org.junit.Assert ;;
    5) pom=suites/jupiter/pom.xml mark=@org.junit.jupiter.api.Test assertions=org.junit.jupiter.api.Assertions ;;
    esac
    cp -r "$ROOT/tests/projects/till" "$WORK/$1"
    cd "$WORK/$1" || return
    mkdir -p test/shop
    cat >test/shop/TillTest.java <<EOF
package shop;

public class TillTest $parent {
    $mark public void testAtLimit() {
        $assertions.assertEquals(0, Till.fee(10, 10));
    }

    $mark public void testAbove() {
        $assertions.assertEquals(0, Till.fee(11, 10));
    }

    $mark public void testBelow() {
        $assertions.assertEquals(5, Till.fee(9, 10));
        $assertions.assertEquals(5, Till.fee(10, 70));
    }
}
EOF
    PROJECT=(--src src --tests test --classpath "$("$ROOT/scripts/classpath.sh" "$ROOT/tests/$pom")")
}

# on_till CODE COMMAND ARGUMENT...: runs jelixir on the project, which must exit with CODE.
on_till() {
    expect "$@" "${PROJECT[@]}"
}

assert_is_fix() {
    assert_equal "+        if (price >= limit) {" "$(grep '^+ ' "$1")"
}

assert_is_fixed() {
    sed 's/price > limit/price >= limit/' "$ROOT/tests/projects/till/$TILL" | cmp - "$TILL" || fail "$TILL is not fixed"
}
