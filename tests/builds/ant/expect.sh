# shellcheck shell=bash
mkdir lib
IFS=: read -ra jars < <("$ROOT/scripts/classpath.sh" "$ROOT/tests/projects/gradle-libraries.xml" && echo)
cp "${jars[@]}" lib

repairs_to 'load <= limit' shop.GateTest#atLimit --test-command 'ant -Dfork=true -Dlines=true'
stays_warm
# In Ant's own JVM, and without line numbers, as it is by default.
repairs_to 'load <= limit' shop.GateTest#atLimit --test-command 'ant -Dfork=false -Dlines=false'

unchanged 2 repair --test-command 'ant nothing'
assert_contains "$ERR" 'Target "nothing" does not exist'
unchanged 2 repair --test-command 'ant compile'
assert_contains "$ERR" "ran no JUnit or TestNG test"

# A class file that the agent cannot read is an error, not a test without lines.
unchanged 2 repair --test-command "ant compile && printf '\\377' |
    dd of=out/main/shop/Gate.class bs=1 seek=7 conv=notrunc && ant -Dfork=true"
assert_contains "$ERR" "compiled for Java 211"

# A library that only the compiler gets is not seen in any test JVM.
mkdir tools
echo 'package marks; public @interface Pure {}' >tools/Pure.java
javac -d tools tools/Pure.java
sed -i 's/public static/@marks.Pure &/' src/main/java/shop/Gate.java
sed -i 's/destdir="out\/main"/& classpath="tools"/' build.xml
command=(--no-history --test-command 'ant -Dfork=true -Dlines=true')
unchanged 2 repair "${command[@]}"
assert_contains "$ERR" "Gate.java does not compile outside the build, even without a patch (compiler.err.doesnt.exist at line 4)"
repairs_to 'load <= limit' shop.GateTest#atLimit "${command[@]}" --classpath tools
