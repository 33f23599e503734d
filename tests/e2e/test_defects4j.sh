#!/usr/bin/env bash
# A checkout in Defects4J's form is built from its properties, whatever other build files it has.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

cp -r "$ROOT/tests/projects/defects4j/." .
echo "not a POM" >pom.xml

expect 0 repair --format json
assert_json '.failing_tests == ["days.TestSpan#testLonger"]'
assert_json '.patches[0].diff | contains("a/code/days/Span.java")'

echo "d4j.project.id=Days" >defects4j.build.properties
expect 2 locate
assert_contains "$ERR" "lacks d4j.dir.src.classes"
