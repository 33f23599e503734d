#!/usr/bin/env bash
# Java as it is written: each installed JDK with its newest syntax, TestNG, and a source that is awkward as bytes.
# shellcheck source=lib.sh
source "$(dirname "$0")/lib.sh"

testng=$("$ROOT/scripts/classpath.sh" "$ROOT/tests/suites/testng/pom.xml")
mkdir -p src/geo test/geo
cat >test/geo/ShapesTest.java <<'EOF'
package geo;

import static org.testng.Assert.assertEquals;

import org.testng.annotations.*;

public class ShapesTest {
    @DataProvider Object[][] boxes() {
        return new Object[][] {{3, 5, 15}, {7, 2, 14}, {4, 4, 16}};
    }

    @Test(dataProvider = "boxes") public void area(int width, int height, int area) {
        assertEquals(Shapes.area(new Shapes.Box(width, height)), area);
    }

    @Test public void note() {
        assertEquals(Shapes.NOTE.codePointAt(0), 0x1F4D0);
    }
}
EOF

# A chain of calls this long needs more stack than javac has by default.
echo "package geo; class Chain { Object all = new StringBuilder()$(printf '.append(1)%.0s' {1..3000}); }" >test/geo/Chain.java

# write_source JDK-VERSION SECOND-FACTOR: with tabs, CRLF, and a character outside the BMP before the fault.
write_source() {
    local body="shape instanceof Box box ? /* 📐 */ box.width() * box.$2() : 0"
    (($1 < 21)) || body="switch (shape) { case Box box when box.width() > 0 -> /* 📐 */ box.width() * box.$2(); case Box _ -> 0; }"
    (($1 != 21)) || body=${body/Box _/Box other}
    printf '%s\r\n' 'package geo;' 'public class Shapes {' $'\tsealed interface Shape permits Box {}' \
        $'\trecord Box(int width, int height) implements Shape {}' $'\tstatic final String NOTE = """' \
        $'\t\t📐 ruler""";' $'\tstatic int area(Shape shape) {' $'\t\treturn '"$body;" $'\t}' '}'
}

tried=0
while read -r home; do
    version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$home/release")
    ((version >= 17)) || continue
    echo "JDK $version"
    write_source "$version" width >src/geo/Shapes.java
    JAVA_HOME=$home expect 0 repair --src src --tests test --classpath "$testng" --apply --format json
    assert_json '.failing_tests == ["geo.ShapesTest#area[0]", "geo.ShapesTest#area[1]"]'
    # Either factor may become the height.
    write_source "$version" height >expected
    sed 's/box.height() \* box.width()/box.width() * box.height()/' src/geo/Shapes.java | cmp - expected ||
        fail "other bytes changed"
    tried=$((tried + 1))
done < <(realpath --quiet "$(command -v javac)" /usr/lib/jvm/*/bin/javac | sed 's|/bin/javac$||' | sort -u)
((tried > 0)) || fail "no JDK was found"
