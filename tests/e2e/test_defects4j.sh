#!/usr/bin/env bash
# A checkout in Defects4J's form is built from its properties, whatever other build files it has.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

cp -r "$ROOT/tests/projects/defects4j/." .
echo "not a POM" >pom.xml
export D4J_HOME=$SANDBOX/absent

# Its history holds the fix, and is not read.
git init -q
git add .
git -c user.name=t -c user.email=t@example.org commit -qm Fixed
echo "class Unused {}" >>code/days/Span.java

expect 0 repair --format json
assert_json '.failing_tests == ["days.TestSpan#testLonger"] and .change == null'
assert_json '.patches[0].diff | contains("a/code/days/Span.java")'
assert_contains "$ERR" "Set D4J_HOME"

# A Defects4J with three versions of a library. The middle one is first in no order but the revision's.
D4J_HOME=$SANDBOX/d4j
cp -r "$ROOT/tests/projects/defects4j-home" "$D4J_HOME"
# make_jar PATH RESOURCE TEXT
make_jar() {
    local jar=$D4J_HOME/framework/projects/Days/lib/$1
    mkdir -p "${jar%/*}"
    echo "$3" >"$SANDBOX/$2"
    jar cf "$jar" -C "$SANDBOX" "$2"
}
for version in 1.0 1.5 2.0; do
    make_jar "org/clock/$version/clock-$version.jar" clock.txt "$version"
done
make_jar org/clock/1.5/clock-1.5-native.jar unnamed.txt unnamed
cp -r "$ROOT/tests/projects/defects4j-revision/." .

# By Ant, the POM being of another version; then by the POM alone.
expect 0 repair --format json
assert_json '.failing_tests == ["days.TestSpan#testLonger", "failing.SpanCheck#testLonger"]'
assert_lacks "$ERR" "Set D4J_HOME"
rm build.xml
sed -i 's/>2.0</>1.5</' pom.xml
expect 0 repair --format json
assert_json '.failing_tests == ["days.TestSpan#testLonger", "failing.SpanCheck#testLonger"]'

# The build file is an input of the cached build.
sed -i '/Check.java/d' "$D4J_HOME/framework/projects/Days/Days.build.xml"
expect 0 repair --format json
assert_json '.failing_tests == ["days.TestSpan#testLonger"]'

echo "d4j.project.id=Days" >defects4j.build.properties
expect 2 locate
assert_contains "$ERR" "lacks d4j.dir.src.classes"
