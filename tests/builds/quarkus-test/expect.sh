# shellcheck shell=bash
repairs_to 'load <= limit' shop.GateTest#atLimit
assert_contains "$ERR" "has a library load the project's classes by itself"
