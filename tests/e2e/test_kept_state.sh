#!/usr/bin/env bash
# What the JDK keeps from one run of a test to the next must not reject the right patch.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
GATE=src/shop/Gate.java
printf 'package shop;\nclass Gate {\n    static boolean fits(int load) {\n        return load < 5;\n    }\n}\n' >$GATE
sed 's/</<=/' $GATE | diff -u $GATE --label $GATE --label $GATE - >"$WORK/right" || true
sed 's/</>/' $GATE | diff -u $GATE --label $GATE --label $GATE - >"$WORK/wrong" || true

# judges_with BODY: the failing test has that body, and only the right patch passes.
judges_with() {
    cat >test/shop/TillTest.java <<EOF
package shop;

public class TillTest {
    @org.junit.Test public void atLimit() throws Exception { $1 }
}
EOF
    on_till 0 check --jobs 2 --format json "$WORK/wrong" "$WORK/right"
    assert_json '[.patches[].verdict] == ["plausible", "still_fails"]'
}

judges_with 'java.util.logging.Logger log = java.util.logging.Logger.getGlobal();
    if (log.getFilter() == null) { boolean fits = Gate.fits(5); log.setFilter(record -> fits); }
    org.junit.Assert.assertTrue(log.getFilter().isLoggable(null));'
assert_contains "$ERR" "runs some code only once in a JVM"

# The failure leaves the port open. It is below those that the system hands out.
judges_with "var server = new java.net.ServerSocket($((20000 + $$ % 10000)), 1, java.net.InetAddress.getLoopbackAddress());
    org.junit.Assert.assertTrue(Gate.fits(5));
    server.close();"
assert_contains "$ERR" "behaves differently in a JVM that is kept warm"

# A lone patch is compiled without a switch, so no unpatched run shares its class loader.
passes_alone_with() {
    judges_with "$1"
    on_till 0 check --jobs 1 "$WORK/right"
}

passes_alone_with 'java.util.Map<Object, Object> kept = java.security.Security.getProviders()[0];
    kept.putIfAbsent("gate", Gate.class);
    org.junit.Assert.assertSame(Gate.class, kept.get("gate"));
    org.junit.Assert.assertTrue(Gate.fits(5));'
assert_contains "$ERR" "behaves differently in a JVM that is kept warm"

# A class loader of the project remembers what it has defined for one patch, though its fields are put back.
cat >src/shop/Generator.java <<'EOF'
package shop;

class Generator extends ClassLoader {
    private static final Generator ONLY = new Generator();
    private static Class<?> made;

    static Class<?> generate() throws Exception {
        if (made == null) {
            byte[] code = getSystemResourceAsStream("org/junit/Rule.class").readAllBytes();
            made = ONLY.defineClass(null, code, 0, code.length);
        }
        return made;
    }
}
EOF
cp "$WORK/wrong" "$WORK/never-fits"
sed 's/</>=/' $GATE | diff -u $GATE --label $GATE --label $GATE - >"$WORK/wrong" || true
judges_with 'Class.forName("shop.Generator");
    org.junit.Assert.assertTrue(Gate.fits(5));
    Generator.generate();
    org.junit.Assert.assertFalse(Gate.fits(6));'
rm src/shop/Generator.java
mv "$WORK/never-fits" "$WORK/wrong"

# Objenesis, which makes mocks, is tied to the first loader in the same way, but need not cost new JVMs.
PROJECT[-1]+=:$("$ROOT/scripts/classpath.sh" "$ROOT/tests/suites/jupiter/pom.xml" | tr : '\n' | grep /objenesis-)
passes_alone_with 'Gate gate = org.objenesis.ObjenesisHelper.newInstance(Gate.class);
    org.junit.Assert.assertTrue(Gate.fits(5));'
assert_lacks "$ERR" "behaves differently"

# Only the first test of a class makes its static fixture, so the others fail without running the faulty line.
rm test/shop/TillTest.java
for class in A B C D E F G H I; do
    echo "package shop; public class ${class}Test {
    @org.junit.Test public void atLimit() { org.junit.Assert.assertEquals(0, Till.fee(10, 10)); } }" >test/shop/${class}Test.java
done
echo 'package shop; public class ZTest {
    static final int[] FEES = {Till.fee(7, 7)};
    @org.junit.Test public void first() { org.junit.Assert.assertEquals(0, FEES[0]); }
    @org.junit.Test public void second() { org.junit.Assert.assertEquals(0, FEES[0]); }
    @org.junit.Test public void others() { org.junit.Assert.assertEquals(5, Till.fee(9, 10) + Till.fee(11, 10)); }
}' >test/shop/ZTest.java
on_till 0 repair --candidates 20 --long-shots --format json
assert_json '.patches[0] | (.diff | contains("price >= limit")) and .parts == null'
