# shellcheck shell=bash
needs "${GRADLE:-gradle9}"
printf '#!/bin/sh\nexit 1\n' >gradlew
is_green
assert_contains "$ERR" "The Gradle wrapper did not start"
assert_contains "$ERR" "checkstyleMain fails without any patch"
