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
