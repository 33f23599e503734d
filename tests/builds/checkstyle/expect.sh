# shellcheck shell=bash
# Only the build knows that this project forbids the likeliest patch.
run repair --long-shots
assert_status 0
assert_contains "$ERR" "the build refuses it"
assert_lacks "$OUT" "load <= limit"

# A checker that is red already does not stand in the way of a repair.
sed -i 's/load &lt;= limit/class Gate/' checks.xml
repairs_to 'load <= limit' shop.GateTest#atLimit
assert_contains "$ERR" "maven-checkstyle-plugin fails without any patch"

rm pom.xml
needs "${GRADLE:-gradle9}"
git checkout --quiet checks.xml
sed -i 's/load < limit/load <= limit/' src/main/java/shop/Gate.java
git diff src >"$SANDBOX/forbidden.diff"
git checkout --quiet src
unchanged 1 check --format json "$SANDBOX/forbidden.diff"
assert_json '.patches[0].verdict == "does_not_compile"'
assert_contains "$OUT" "\"Execution failed for task ':checkstyleMain'"
