#!/usr/bin/env bash
# Bad input is exit 2 with its cause, never "no patch", and changes nothing.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

# refused CAUSE ARGUMENT...
refused() {
    expect 2 repair --apply --format json "${@:2}"
    assert_contains "$ERR" "$1"
    assert_json '.outcome == "error" and .patches == []'
}

make_till till 4
mkdir empty broken
echo 'class Broken { int f() { return missing; } }' >broken/Broken.java
before=$(fingerprint .)

refused "no such folder" absent
refused "has no pom.xml" empty
refused "found no Java sources" --src empty --tests test
refused "found no Java tests" --src src --tests empty
refused "Broken.java:1" "${PROJECT[@]}" --src broken
JAVA_HOME=$PWD/empty refused "not a JDK" "${PROJECT[@]}"
refused "--patchs" --patchs 2
refused "Did you mean 'paper'" --preset papr
refused "--jobs cannot be '0'" --jobs 0
refused "length of time" --timeout soon
refused "absent.txt" "${PROJECT[@]}" --report absent.txt
refused "not inside empty" --paths-from empty
refused "absent.model" --model absent.model
refused "absent.csv" "${PROJECT[@]}" --locations absent.csv
refused "Give FILE:LINE" --at $TILL
refused "no file" --at src/Absent.java:1
refused "has no statement" "${PROJECT[@]}" --at $TILL:2
refused "not among the sources" "${PROJECT[@]}" --at test/shop/TillTest.java:5
refused "matches none" "${PROJECT[@]}" --test 'shop.Absent#*'
expect 2 explain "${PROJECT[@]}"
assert_contains "$ERR" "--at FILE:LINE"

assert_equal "$before" "$(fingerprint .)"
assert_equal "" "$(ls -A "$TMPDIR")"
