#!/usr/bin/env bash
# A Maven project with the bug in one module and the test in another: Lombok, module-info.java, Latin-1,
# -Werror, JaCoCo, and a test that fails unless it runs with every one of Surefire's settings.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

project="$WORK/café's \$shop & co"
item=core/src/main/java/shop/core/Item.java
cp -r "$ROOT/tests/projects/maven" "$project"
before=$(fingerprint "$project")

expect 0 repair "$project" --format json
assert_json '.failing_tests == ["shop.app.BillCheck#addsTheLines"]'
assert_json '.patches[0].diff | contains("a/'$item'") and test("\\+ +return getPrice.*(getCount|\\bcount)")'
# What Lombok generates borrows the place of its field, and is no location.
assert_json '[.locations[].code] | index("int price;") == null'
assert_equal "$before" "$(fingerprint "$project")"

# The cached build, whose filtered resources named the first scratch folder, serves a second run.
expect 0 repair "$project" --apply --at "$item:13"
assert_lacks "$ERR" "testing with Maven"
assert_contains "$project/$item" $'caf\xe9s'

# Arguments reach Maven, through the wrapper. This profile makes the other test fail.
printf '#!/bin/sh\nexec mvn -Psouth "$@"\n' >"$project/mvnw"
expect 1 repair "$project" --format json --build-arg=--offline
assert_json '.failing_tests == ["shop.app.BillCheck#runsAsSurefireWouldRunIt"]'

# Surefire's -Dtest takes single methods.
expect 3 repair "$project" --build-arg=--offline '--build-arg=-Dtest=BillCheck#adds*'

# A wrapper that cannot start gives way to the installed Maven, whose error names the user's file.
printf '#!/bin/sh\nexit 1\n' >"$project/mvnw"
echo "class Broken { int }" >"$project/core/src/main/java/shop/core/Broken.java"
expect 2 locate "$project"
assert_contains "$ERR" "The Maven wrapper did not start"
assert_contains "$ERR" "$project/core/src/main/java/shop/core/Broken.java:[1,"
assert_lacks "$ERR" "$TMPDIR"
