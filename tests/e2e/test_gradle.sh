#!/usr/bin/env bash
# A Gradle build with the bug in one subproject and the test in another, which fails unless it runs with
# the test task's settings.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

export GRADLE_USER_HOME=$SANDBOX/gradle
cp -r "$ROOT/tests/projects/gradle" "room meter"
mkdir "room meter/lib"
classpath=$("$ROOT/scripts/classpath.sh" "$ROOT/tests/projects/gradle-libraries.xml")
IFS=: read -ra jars <<<"$classpath"
cp "${jars[@]}" "room meter/lib"
before=$(fingerprint "room meter")

expect 0 repair "room meter" --format json
assert_json '.failing_tests == ["meter.RoomSpec#hasAVolume"]'
assert_json '.patches[0].diff | contains("a/units/src/main/java/units/Area.java")'
assert_json '.patches[0].diff | test("\\+ +return .*height")'
assert_equal "$before" "$(fingerprint "room meter")"
