#!/usr/bin/env bash
# The plugin that `make install-maven-plugin` put into the local repository, on a POM that does not name it.
# shellcheck source=../e2e/lib.sh
source "$(dirname "$0")/../e2e/lib.sh"

export MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}"

GOAL=$(grep -o 'jelixir:jelixir-maven-plugin:[^`]*' "$ROOT/README.md")

# goal CODE ARGUMENT...
goal() {
    STATUS=0
    mvn --batch-mode "$GOAL" "${@:2}" >"$OUT" 2>"$ERR" || STATUS=$?
    assert_status "$1"
}

cp -r "$ROOT/examples/hotel" "my hotel"
cd "my hotel"
rm -rf target
# It builds only if jelixir's own run of Maven gets the profile and the property.
# shellcheck disable=SC2016 # Maven's syntax
sed -i 's|<properties>|&<level>none</level>|; s|<maven.compiler.release>[0-9]*|<maven.compiler.release>${level}|
    s|</project>|<profiles><profile><id>own</id><properties><level>${given}</level></properties></profile></profiles>&|' pom.xml
assert_contains pom.xml '{level}<'
before=$(fingerprint src)

MAVEN_OPTS="$MAVEN_OPTS -Dos.arch=sparc" goal 1
assert_contains "$OUT" "carries jelixir for Linux on $(uname -m), but this is Linux on sparc"
goal 1 -Djelixir.flags=--patchs
assert_contains "$OUT" "--patchs"
assert_contains "$OUT" "could not run (exit code 2)"
assert_equal "$before" "$(fingerprint src)"

goal 0 -Pown -Dgiven=17 -Djelixir.apply "-Djelixir.flags=--report '$PWD/bug-report.txt'"
assert_contains "$OUT" "+        calendar.release(booking);"
assert_contains target/jelixir/patch-1.diff "+        calendar.release(booking);"
assert_contains src/main/java/hotel/FrontDesk.java "calendar.release(booking);"
assert_equal 1 "$(find "$XDG_CACHE_HOME/jelixir/programs" -mindepth 1 -maxdepth 1 | wc -l)"
echo "Repaired the example with the Maven plugin."
